import { DAY, HOUR } from '../../../src-shared/time';
import { monthOf, weekdayOf } from './dates';
import { meaningsOf, plainWords } from './headers';
import type { Table } from './read-table';
import { commonestStep, sampleOf, shareOf } from './tally';

/** 5 January 1970 was a Monday. A weekday without a date is a day of that week. */
export const FIRST_MONDAY = 4;

const WEEK_MARK = /^(?:w|wk|week|kw|cw)$/;
const QUARTER_MARK = /^(?:q|qtr|quarter)$/;

const firstDayOf = (year: number, month: number): number => Date.UTC(year, month - 1, 1) / (1000 * DAY);

/** The first day, since 1970, of a month, quarter or ISO week such as "Jan 2023", "2023-01", "2023 Q1" or "2023-W05". Else NaN. */
export function parsePeriod(text: string): number {
  const spaced = text.replace(
    /^(\p{L}{3,})\.?[-'’](\d\d)$/u,
    (_, month, year) => `${month} ${year < 69 ? 20 : 19}${year}`,
  );
  const tokens: string[] = plainWords(spaced).match(/(?:19|20)\d\d|\d+|\p{L}+/gu) ?? [];
  const at = tokens.findIndex((token) => /^(?:19|20)\d\d$/.test(token));
  if (at < 0 || tokens.length > 4) return NaN;
  const [year, rest] = [Number(tokens[at]), tokens.toSpliced(at, 1)];
  const words = rest.filter((token) => !/\d/.test(token));
  const numbers = rest.filter((token) => /\d/.test(token)).map(Number);
  const named = words.map(monthOf).filter(Boolean);
  if (named.length + numbers.length !== 1) return NaN;
  const [place] = [...named, ...numbers];
  if (words.length && words.every((word) => WEEK_MARK.test(word))) {
    // The first week is the one with 4 January in it.
    const fourth = firstDayOf(year, 1) + 3;
    return place >= 1 && place <= 53 ? fourth - ((((fourth - FIRST_MONDAY) % 7) + 7) % 7) + 7 * (place - 1) : NaN;
  }
  const isQuarter = words.length > 0 && words.every((word) => QUARTER_MARK.test(word));
  const month = isQuarter ? 3 * place - 2 : words.every((word) => word === 'm' || monthOf(word)) ? place : NaN;
  return month >= 1 && month <= 12 ? firstDayOf(year, month) : NaN;
}

/** The starts, in seconds, of columns that name periods or weekdays, and not dates. A bare number is one only under a header that says so. Else null. */
export function readPeriods({ grid, columns: names }: Table, rows: Int32Array, columns: number[]): Float64Array | null {
  const meanings = columns.map((column) => meaningsOf(names[column]));
  const marks = meanings.map((of) => (of.has('week') ? 'w' : of.has('quarter') ? 'q' : of.has('month') ? 'm' : ''));
  const isYear = columns.length === 1 && meanings[0].has('year') && !marks[0];
  function dayIn(row: number): number {
    const text = columns.map((column) => grid.cell(row, column)).join(' ');
    if (isYear && /^\d{4}$/.test(text)) return parsePeriod(`${text} 1`);
    if (!/\d/.test(text)) return FIRST_MONDAY + weekdayOf(text);
    if (/\p{L}/u.test(text)) return parsePeriod(text);
    return marks.join('') || !/^\d+[.,]?\d*$/.test(text) ? parsePeriod(`${text} ${marks.find(Boolean) ?? ''}`) : NaN;
  }
  if (shareOf([...sampleOf(rows, 100)], (row) => !Number.isNaN(dayIn(row))) < 0.8) return null;
  return Float64Array.from(rows, (row) => DAY * dayIn(row));
}

/**
 * Where rising times are one a month, a quarter or a year, whether on its first day or its last: when each of those periods
 * starts, and how long it is. Else null.
 */
export function calendarPeriods(clocks: Float64Array): { starts: Float64Array; lengths: Float64Array } | null {
  if (!(commonestStep(clocks).step >= 28 * DAY - HOUR)) return null;
  const dates = Array.from(clocks, (clock) => new Date(1000 * clock));
  const days = dates.map((date) => date.getUTCDate());
  const isAtEnd = days.every((day) => day >= 26);
  if (!isAtEnd && days.some((day) => Math.abs(day - days[0]) > 3)) return null;
  const months = Float64Array.from(dates, (date) => 12 * date.getUTCFullYear() + date.getUTCMonth());
  const { step } = commonestStep(months);
  const startOf = (month: number): number => DAY * firstDayOf(1970, month - 12 * 1970 + (isAtEnd ? 2 - step : 1));
  return { starts: months.map(startOf), lengths: months.map((month) => startOf(month + step) - startOf(month)) };
}
