import { pick, pickIntegers } from './arrays';

/** Rows that have a time, in rising order of it. All times and durations are in seconds. */
export interface TimedRows {
  /** Since 1970. A time without a zone is taken as UTC, so the machine's zone plays no part. */
  times: Float64Array;
  /** What to add to each time to get the clock as the file wrote it. Null where that is 0 throughout. */
  offsets: Int32Array | null;
  /** Each row's line number in the file. */
  lines: Int32Array;
  /** The times count from the start of the log, so they tell no weekday or time of day. */
  isElapsed?: boolean;
}

export interface VisitEvents extends TimedRows {
  shape: 'visits';
  /** The clock's tick: 60 if every time is a whole minute. */
  resolution: number;
  /** NaN where it is missing or negative, and for a hang-up. It never includes the wait. */
  durations: Float64Array | null;
  /** Numbered from 0, and −1 where unknown. The identifiers themselves go no further than the reader. */
  users: Int32Array | null;
  /** The time in line, and NaN where it is unknown. */
  waits: Float64Array | null;
  /** 1 for a user who left unserved. */
  hungUp: Uint8Array | null;
  /** Whether the times are those at which the waits ended, not began. */
  isTimedAtAnswer: boolean;
}

export const pickTimed = ({ times, offsets, lines, isElapsed }: TimedRows, places: Int32Array): TimedRows => ({
  times: pick(times, places),
  offsets: offsets && pickIntegers(offsets, places),
  lines: pickIntegers(lines, places),
  isElapsed,
});

/** What else a report has for each interval. `handling` is the seconds that the `handled` took, and `waiting` those that the `waited` did. */
export type ReportTotals<T = Float64Array> = Partial<
  Record<'answered' | 'abandoned' | 'handling' | 'handled' | 'waiting' | 'waited', T>
>;

export const mapTotals = <T>(totals: ReportTotals, change: (values: Float64Array) => T): ReportTotals<T> =>
  Object.fromEntries(Object.entries(totals).flatMap(([key, values]) => (values ? [[key, change(values)]] : [])));

export interface CountEvents extends TimedRows {
  shape: 'counts';
  /** Arrivals in the interval that starts at each time. Absent intervals are closed, not empty. */
  counts: Float64Array;
  interval: number;
  /** Of months and the like, whose `interval` is their mean length. */
  lengths: Float64Array | null;
  totals: ReportTotals;
}

export type LogEvents =
  | VisitEvents
  | CountEvents
  /** In the file's order. Zero is a valid gap. */
  | { shape: 'gaps'; gaps: Float64Array }
  /** All above 0. */
  | { shape: 'durations'; durations: Float64Array };
