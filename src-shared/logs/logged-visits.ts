/** All that replay needs of a log, in rising order of time. It holds nothing about who came. */
export interface LoggedVisits {
  /** In seconds. A time plus its offset is the log's own clock. */
  times: Float64Array;
  offsets: Int32Array;
  durations: Float64Array;
  isReturn: Uint8Array;
  /** The time that the log covers, inside its window if it has one. */
  openSeconds: number;
  /** How many durations were drawn from the rest. */
  drawn: number;
  ceiling: number | null;
}

export const emptyColumns = (count: number): Pick<LoggedVisits, 'times' | 'offsets' | 'durations' | 'isReturn'> => ({
  times: new Float64Array(count),
  offsets: new Int32Array(count),
  durations: new Float64Array(count),
  isReturn: new Uint8Array(count),
});
