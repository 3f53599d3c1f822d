import { range } from '../../src-shared/laws/matrix';
import type { CountEvents, TimedRows, VisitEvents } from '../../src-shared/logs/events';
import { sinceFirstMonday, windowLength, type TimeWindow } from '../../src-shared/logs/window';
import { DAY, HOUR, WEEK } from '../../src-shared/time';

const HOURS_IN_WEEK = WEEK / HOUR;

/** The time of a row as the log's own clock showed it. */
export const clockOf = ({ times, offsets }: TimedRows, row: number): number => times[row] + (offsets?.[row] ?? 0);

/** A clock that runs only inside a window, so that no time outside it counts as a gap. */
export class OpenTime {
  private readonly length: number;
  private readonly isOpenOn: boolean[];
  private readonly daysBefore: number[];

  constructor(private readonly window: TimeWindow) {
    this.length = windowLength(window);
    this.isOpenOn = range(7).map((day) => window.days.includes(day));
    this.daysBefore = range(7).map((day) => window.days.filter((open) => open < day).length);
  }

  /** Whether the window holds this moment, and the `span` after it. */
  holds(clock: number, span = 0): boolean {
    const { weekday, sinceOpening } = this.place(clock);
    return this.isOpenOn[weekday] && sinceOpening < this.length && sinceOpening + span <= this.length;
  }

  /** The open seconds from a fixed origin up to this moment. */
  upTo(clock: number): number {
    const { week, weekday, sinceOpening } = this.place(clock);
    const wholeDays = week * this.window.days.length + this.daysBefore[weekday];
    return wholeDays * this.length + (this.isOpenOn[weekday] ? Math.min(sinceOpening, this.length) : 0);
  }

  private place(clock: number): { week: number; weekday: number; sinceOpening: number } {
    const time = sinceFirstMonday(clock) - this.window.from;
    const day = Math.floor(time / DAY);
    const week = Math.floor(day / 7);
    return { week, weekday: day - 7 * week, sinceOpening: time - day * DAY };
  }
}

/** Arrivals per hour, by weekday and hour. An interval of counts is shared out over the hours that it covers. */
export function weeklyProfile(events: VisitEvents | CountEvents): (number | null)[][] {
  const arrivals = new Float64Array(HOURS_IN_WEEK);
  const hoursSeen = new Float64Array(HOURS_IN_WEEK);
  const hourOf = (row: number): number => sinceFirstMonday(clockOf(events, row)) / HOUR;
  const slot = (hour: number): number => ((Math.floor(hour) % HOURS_IN_WEEK) + HOURS_IN_WEEK) % HOURS_IN_WEEK;
  function cover(from: number, to: number, rate: number): void {
    for (let hour = Math.floor(from); hour < to; hour++) {
      const overlap = Math.min(to, hour + 1) - Math.max(from, hour);
      hoursSeen[slot(hour)] += overlap;
      arrivals[slot(hour)] += rate * overlap;
    }
  }
  if (events.shape === 'counts') {
    const hours = events.interval / HOUR;
    events.counts.forEach((count, row) =>
      cover(hourOf(row), hourOf(row) + Math.min(hours, HOURS_IN_WEEK), count / hours),
    );
  } else {
    cover(Math.floor(hourOf(0)), Math.floor(hourOf(events.times.length - 1)) + 1, 0);
    events.times.forEach((_, row) => arrivals[slot(hourOf(row))]++);
  }
  return range(7).map((day) =>
    range(24).map((hour) =>
      hoursSeen[24 * day + hour] ? arrivals[24 * day + hour] / hoursSeen[24 * day + hour] : null,
    ),
  );
}
