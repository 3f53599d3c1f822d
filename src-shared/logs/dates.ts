import { DAY } from '../time';

/** Dates such as 2024-03-13, by the log's own clock. Both days are included, and an absent end is the log's own. */
export interface DateRange {
  from?: string;
  to?: string;
}

/** Days are counted from 1970. */
export const dayOf = (clock: number): number => Math.floor(clock / DAY);
export const formatDay = (day: number): string => new Date(1000 * DAY * day).toISOString().slice(0, 10);

/** NaN unless the text is a date of the calendar, written as 2024-03-13. */
export function parseDay(text: string): number {
  const day = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) / (1000 * DAY) : NaN;
  return Number.isNaN(day) || formatDay(day) !== text ? NaN : day;
}

/** A test of whether a time on the log's clock lies in the range. */
export function withinDates({ from, to }: DateRange = {}): (clock: number) => boolean {
  const [first, last] = [from ? parseDay(from) : -Infinity, to ? parseDay(to) : Infinity];
  return (clock) => dayOf(clock) >= first && dayOf(clock) <= last;
}

/** Times without dates count from 1970, and no such log runs for ten years. */
export const isUndated = (clock: number): boolean => dayOf(clock) < 3650;
