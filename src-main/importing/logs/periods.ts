import { DAY, HOUR } from '../../../src-shared/time';
import { monthOf, parseDate, weekdayOf } from './dates';
import { meaningsOf, plainWords } from './headers';
import type { Table } from './read-table';
import { commonestStep, sampleOf, shareOf } from './tally';

/** 5 January 1970 was a Monday. A weekday without a date is a day of that week. */
const FIRST_MONDAY = 4;
/** The years that stand in for a missing one: any for a month or a week, and a leap year for a day. */
const SOME_YEAR = 1971;
const LEAP_YEAR = 1972;

const WEEK_MARK = /^(?:w|wk|week|kw|cw)$/;
const QUARTER_MARK = /^(?:q|qtr|quarter)$/;

/** As in "Mon 17/03". Within one week, the weekday says all that is certain. */
export const WEEKDAY_AND_DAY = /^(\p{L}{2,})\W+\d\d?[./]\d\d?\.?$/u;
const FINANCIAL_YEAR = /^(?:FY ?)?((?:19|20)\d\d)[-–/](?:\d\d){1,2} (\S+)$/i;

/** The first day from `day` on that is this weekday, with 0 for Monday. */
export const onOrAfter = (day: number, weekday: number): number =>
  day + ((((FIRST_MONDAY + weekday - day) % 7) + 7) % 7);

const firstDayOf = (year: number, month: number): number => Date.UTC(year, month - 1, 1) / (1000 * DAY);

/**
 * The first day, since 1970, of a month, quarter or ISO week such as "Jan 2023", "2023-01", "2023 Q1" or "2023-W05". Without a
 * year it is a day in the 1970s, which `isUndated` knows, and so are "Mon" and "17-Mar". NaN for anything else.
 */
export function parsePeriod(text: string): number {
  if (weekdayOf(text) >= 0 && !monthOf(plainWords(text))) return FIRST_MONDAY + weekdayOf(text);
  const inFull = text.replace(
    /^(\p{L}{3,})\.?[-'’](\d\d)$/u,
    (_, month, year) => `${month} ${year < 69 ? 20 : 19}${year}`,
  );
  const tokens: string[] = plainWords(inFull).match(/(?:19|20)\d\d|\d+|\p{L}+/gu) ?? [];
  const written = tokens.find((token) => /^(?:19|20)\d\d$/.test(token));
  const [year, rest] = [Number(written ?? SOME_YEAR), tokens.filter((token) => token !== written)];
  if (!written && !/\p{L}/u.test(text)) return NaN;
  const words = rest.filter((token) => !/\d/.test(token));
  const numbers = rest.filter((token) => /\d/.test(token)).map(Number);
  const named = words.map(monthOf).filter(Boolean);
  if (!written && named.length && numbers.length) return parseDate(`${text} ${LEAP_YEAR}`)?.days['day-first'] ?? NaN;
  if (named.length + numbers.length !== 1) return NaN;
  const [place] = [...named, ...numbers];
  if (words.length && words.every((word) => WEEK_MARK.test(word))) {
    // The first week is the one with 4 January in it.
    const fourth = firstDayOf(year, 1) + 3;
    return place >= 1 && place <= 53 ? onOrAfter(fourth - 6, 0) + 7 * (place - 1) : NaN;
  }
  const isQuarter = words.length > 0 && words.every((word) => QUARTER_MARK.test(word));
  const month = isQuarter ? 3 * place - 2 : words.every((word) => word === 'm' || monthOf(word)) ? place : NaN;
  return month >= 1 && month <= 12 ? firstDayOf(year, month) : NaN;
}

/** Rewrites "2023/24 Jan" as "2024 Jan". The financial year opens with the month at which the label rises, or else the first row's. */
function withCalendarYears(rows: Int32Array, textOf: (row: number) => string): (row: number) => string {
  function partsOf(row: number): { year: number; month: number } | null {
    const [, year, month] = FINANCIAL_YEAR.exec(textOf(row)) ?? [];
    return year ? { year: Number(year), month: Number(month) || monthOf(plainWords(month)) } : null;
  }
  if (!rows.length || !partsOf(rows[0])) return textOf;
  const all = Array.from(rows, partsOf).filter((parts) => parts !== null);
  const opening = all.find(({ year }, i) => year > all[i - 1]?.year || year > all[i + 1]?.year) ?? all[0];
  return (row) => {
    const parts = partsOf(row);
    return parts ? `${parts.year + Number(parts.month < opening.month)} ${parts.month}` : textOf(row);
  };
}

/** The starts, in seconds, of columns that name periods and not dates. A bare number is one only under a header that says so. */
export function readPeriods({ grid, columns: names }: Table, rows: Int32Array, columns: number[]): Float64Array | null {
  const header = meaningsOf(columns.map((column) => names[column]).join(' '));
  const mark = header.has('day')
    ? ''
    : header.has('week')
      ? 'w'
      : header.has('quarter')
        ? 'q'
        : header.has('month')
          ? 'm'
          : '';
  const written = (row: number): string => columns.map((column) => grid.cell(row, column)).join(' ');
  const textOf = mark === 'm' ? withCalendarYears(rows, written) : written;
  const sample = Array.from(sampleOf(rows, 100), textOf);
  // The number in Jan-23 or 23-Jan is a year if the month changes from row to row, and a day if the number does.
  const changes = (part: RegExp): number =>
    sample.filter((text, i) => i && text.replace(part, '') !== sample[i - 1].replace(part, '')).length;
  const join = changes(/\d/g) < changes(/\D/g) ? ' ' : '-';
  const isOneWeek = new Set(sample.filter((text) => WEEKDAY_AND_DAY.test(text))).size <= 7;
  function dayIn(text: string): number {
    if (isOneWeek && WEEKDAY_AND_DAY.test(text)) return FIRST_MONDAY + weekdayOf(text.replace(WEEKDAY_AND_DAY, '$1'));
    if (/\p{L}/u.test(text))
      return parsePeriod(text.replace(/^(?:(\d\d)-(\p{L}+)|(\p{L}+)-(\d\d))$/u, `$2$3${join}$1$4`));
    if (mark) return parsePeriod(`${text} ${mark}`);
    if (/^\d{6}$/.test(text) && columns.some((column) => /p[eé]rio|zeitraum|yyyymm/i.test(names[column])))
      return parsePeriod(text);
    if (/^\d{4}$/.test(text) && header.has('year')) return parsePeriod(`${text} 1`);
    return /^\d+[-/]\d+$/.test(text) ? parsePeriod(text) : NaN;
  }
  if (shareOf(sample, (text) => !Number.isNaN(dayIn(text))) < 0.8) return null;
  return Float64Array.from(rows, (row) => DAY * dayIn(textOf(row)));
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
