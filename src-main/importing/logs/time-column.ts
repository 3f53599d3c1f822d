import { isUndated } from '../../../src-shared/logs/dates';
import type { DateOrder } from '../../../src-shared/logs/reading';
import { DAY, HOUR } from '../../../src-shared/time';
import { isMissing, parseNumber } from './cells';
import type { WrittenDate } from './dates';
import { readPeriods } from './periods';
import type { Table } from './read-table';
import { StampParser } from './stamps';
import { median, sampleOf, shareOf, tally } from './tally';

export const [NO_DATE, MISSING, UNREADABLE, COUNTED] = [-1, -2, -3, -4];

/** The times in one column, or in a date column and a time column, before day and month are told apart. */
export interface WrittenTimes {
  columns: number[];
  dates: WrittenDate[];
  /** For each row, an index into `dates`; COUNTED where the clock counts from 1970; or one of the other codes. */
  dateIndices: Int32Array;
  /** NaN for a date alone. */
  clocks: Float64Array;
  /** NaN where none is written. */
  offsets: Float32Array;
  /** Of weekdays, or of dates and periods without a year. */
  hasNoYear?: boolean;
}

/** How the bare numbers of a column are times: as digits of a date, as Unix time in some unit, or as days. */
export type NumberForm = 'digits' | 'serial' | { perSecond: number };

const isDigitDate = (text: string, stamps = new StampParser()): boolean =>
  /^(?:\d{6}|\d{8}|(?:19|20)\d{10}(?:\d\d)?)$/.test(text) && stamps.parse(text);

export function numberFormOf(cells: readonly string[]): NumberForm | null {
  const numbers = cells.filter((cell) => parseNumber(cell, '.') > 0);
  const stamps = new StampParser();
  if (shareOf(numbers, (cell) => isDigitDate(cell, stamps)) >= 0.9) return 'digits';
  const values = numbers.map((cell) => parseNumber(cell, '.'));
  const typical = median(values);
  // Counted from 1900 or 1970, the times of a log lie close together. Counted from its own start, they do not.
  if (shareOf(values, (value) => Math.abs(value / typical - 1) < 0.15) < 0.6) return null;
  if (typical > 25_569 && typical < 73_000) return 'serial';
  const perSecond = [1, 1e3, 1e6, 1e9].find((scale) => typical / scale > 3e8 && typical / scale < 4.2e9);
  return perSecond ? { perSecond } : null;
}

/** Reads the numbers that stand for a time of day beside a date: parts of a day, hours, hhmm, hhmmss or hh.mm. */
function clockOfNumbers(cells: readonly string[]): (value: number) => number {
  const written = cells.filter((cell) => parseNumber(cell, '.') >= 0);
  const values = written.map((cell) => parseNumber(cell, '.'));
  const top = Math.max(...values);
  const fromDigits = (digits: number): number => {
    const [hours, minutes, seconds] = [Math.floor(digits / 1e4), Math.floor(digits / 100) % 100, digits % 100];
    return digits >= 0 && digits <= 240_000 && minutes < 60 && seconds < 60
      ? HOUR * hours + 60 * minutes + seconds
      : NaN;
  };
  if (values.every(Number.isInteger)) return (value) => fromDigits(value * (top <= 24 ? 1e4 : top <= 2400 ? 100 : 1));
  if (top <= 1) return (value) => (value >= 0 ? Math.round(value * DAY * 1000) / 1000 : NaN);
  const isDotted = written.every((cell) => /^\d\d?\.[0-5]\d$/.test(cell));
  return (value) => (isDotted ? fromDigits(Math.round(value * 100) * 100) : NaN);
}

function periodTimes(table: Table, rows: Int32Array, columns: number[]): WrittenTimes | null {
  const clocks = readPeriods(table, rows, columns);
  if (!clocks) return null;
  const codeOf = (row: number): number =>
    columns.some((column) => isMissing(table.grid.cell(row, column))) ? MISSING : UNREADABLE;
  const dateIndices = rows.map((row, i) => (Number.isNaN(clocks[i]) ? codeOf(row) : COUNTED));
  const offsets = new Float32Array(rows.length).fill(NaN);
  return { columns, dates: [], dateIndices, clocks, offsets, hasNoYear: isUndated(median(clocks)) };
}

function readColumn(table: Table, rows: Int32Array, column: number, isClock = false): WrittenTimes {
  const { grid } = table;
  const periods = isClock ? null : periodTimes(table, rows, [column]);
  if (periods) return periods;
  const sample = Array.from(sampleOf(rows), (row) => grid.cell(row, column));
  const form = isClock ? null : numberFormOf(sample);
  const clockOf = isClock ? clockOfNumbers(sample) : null;
  const hasNumbers = sample.some((cell) => parseNumber(cell, '.') >= 0);
  const stamps = new StampParser();
  const dateIndices = new Int32Array(rows.length);
  const clocks = new Float64Array(rows.length).fill(NaN);
  const offsets = new Float32Array(rows.length).fill(NaN);
  for (let i = 0; i < rows.length; i++) {
    let text = grid.cell(rows[i], column);
    // A spreadsheet drops the first zero of 050131.
    if (form === 'digits' && (text.length === 5 || text.length === 7)) text = `0${text}`;
    else if (isClock && !hasNumbers) text = text.replace(/^(\d\d?)\.(\d\d)\.(\d\d)$/, '$1:$2:$3');
    const value = hasNumbers && form !== 'digits' ? parseNumber(text, '.') : NaN;
    if (!Number.isNaN(value)) {
      if (clockOf) clocks[i] = clockOf(value);
      else if (form === 'serial') clocks[i] = Math.round((value - table.serialOf1970) * DAY * 1000) / 1000;
      else if (form && form !== 'digits') clocks[i] = value / form.perSecond;
      dateIndices[i] = Number.isNaN(clocks[i]) ? UNREADABLE : clockOf ? NO_DATE : COUNTED;
    } else if (stamps.parse(text)) {
      dateIndices[i] = stamps.date;
      clocks[i] = stamps.clock;
      offsets[i] = stamps.offset;
    } else dateIndices[i] = isMissing(text) ? MISSING : UNREADABLE;
  }
  // Serials that were cut to a few decimals miss the whole second by a little.
  if (hasNumbers && (form === 'serial' || isClock)) {
    if (!clocks.some((clock) => Math.abs(clock - Math.round(clock)) > 0.05)) clocks.set(clocks.map(Math.round));
  }
  return { columns: [column], dates: stamps.dates, dateIndices, clocks, offsets };
}

/** Blanks 0:00:00 where it is far commoner than the times around it, as it is when it means "did not happen". */
function blankPlaceholders({ dateIndices, clocks }: WrittenTimes): void {
  let [midnights, nearby] = [0, 0];
  for (let i = 0; i < clocks.length; i++) {
    if (dateIndices[i] !== NO_DATE) continue;
    if (clocks[i] === 0) midnights++;
    else if (clocks[i] <= HOUR || clocks[i] >= DAY - HOUR) nearby++;
  }
  if (!midnights || midnights <= nearby / 2) return;
  // On a coarse clock, such as that of counts, every value is common.
  const hasSeconds = clocks.some((clock) => clock % 60 > 0);
  if (!hasSeconds && midnights <= 2 * (tally(clocks.filter((clock) => clock > 0))[0]?.[1] ?? 0)) return;
  if (!clocks.some((clock) => clock > HOUR)) return;
  clocks.forEach((clock, i) => clock === 0 && dateIndices[i] === NO_DATE && (dateIndices[i] = MISSING));
}

/** How well a column's values could be the date of a pair: recent dates first, since 10.20.30 reads as a date too. */
function dateMerit(table: Table, rows: Int32Array, column: number): number {
  const { dateIndices, dates, clocks } = readColumn(table, sampleOf(rows), column);
  const isDate = (index: number, i: number): boolean =>
    index >= 0 ? !(dates[index].days['day-first'] < 0) : index === COUNTED && clocks[i] % DAY === 0;
  const isUndisputed = dates.length > 0 && dates.every(({ text }) => /\d{4}/.test(text) && !/^\d{6}$/.test(text));
  return shareOf([...dateIndices], isDate) + (isUndisputed ? 0.01 : 0);
}

/** A pivot table writes each date only once. Where most dates are blank, this gives the row above that has each row's. */
function rowsOfDates({ grid, rows: all }: Table, rows: Int32Array, column: number): Int32Array {
  if (!grid.cell(all[0], column) || shareOf([...sampleOf(all)], (row) => !grid.cell(row, column)) < 0.5) return rows;
  const dated = new Int32Array(grid.height);
  all.forEach((row, i) => (dated[row] = grid.cell(row, column) ? row : dated[all[i - 1]]));
  return rows.map((row) => dated[row]);
}

export function readWrittenTimes(table: Table, rows: Int32Array, columns: number[]): WrittenTimes {
  if (columns.length === 1) {
    const times = readColumn(table, rows, columns[0]);
    blankPlaceholders(times);
    return times;
  }
  const periods = periodTimes(table, rows, columns);
  if (periods) return periods;
  const isReversed = dateMerit(table, rows, columns[1]) > dateMerit(table, rows, columns[0]);
  const [dateColumn, clockColumn] = isReversed ? columns.toReversed() : columns;
  const [days, times] = [
    readColumn(table, rowsOfDates(table, rows, dateColumn), dateColumn),
    readColumn(table, rows, clockColumn, true),
  ];
  blankPlaceholders(times);
  for (let i = 0; i < rows.length; i++) {
    const date = days.dateIndices[i];
    if (date === MISSING || times.dateIndices[i] === MISSING) days.dateIndices[i] = MISSING;
    else if (date === NO_DATE || Number.isNaN(times.clocks[i])) days.dateIndices[i] = UNREADABLE;
    else if (date === COUNTED) times.clocks[i] += Math.floor(days.clocks[i] / DAY) * DAY;
  }
  return { ...days, columns, clocks: times.clocks, offsets: times.offsets };
}

/** Seconds since 1970 on the clock as written, or since midnight for a time of day alone. NaN where there is none. */
export function wallTimes({ dates, dateIndices, clocks }: WrittenTimes, order: DateOrder): Float64Array {
  const midnights = dates.map(({ days }) => days[order] * DAY);
  const times = new Float64Array(clocks.length);
  for (let i = 0; i < times.length; i++) {
    const index = dateIndices[i];
    if (index >= 0) times[i] = midnights[index] + (clocks[i] || 0);
    else times[i] = index === NO_DATE || index === COUNTED ? clocks[i] : NaN;
  }
  return times;
}

/** Whether most of the times are a time of day without a date. */
export function isClockOnly({ dateIndices }: WrittenTimes): boolean {
  const balance = dateIndices.reduce(
    (sum, index) => sum + (index === NO_DATE ? 1 : index >= 0 || index === COUNTED ? -1 : 0),
    0,
  );
  return balance > 0;
}

/** The clock's tick. A few times may fall on whole hours by chance, so those count only among many. */
export function resolutionOf(times: Float64Array): number {
  const ticks = [DAY, ...(times.length >= 20 ? [HOUR, 1800, 900, 600, 300] : []), 60, 1, 0.1, 0.01, 0.001];
  const isOff = (time: number, tick: number): boolean => Math.abs(time - Math.round(time / tick) * tick) > 6e-7;
  return ticks.find((tick) => !times.some((time) => isOff(time, tick))) ?? 1e-6;
}
