import { pick, pickIntegers, placesWhere, sortedPlaces } from '../../../src-shared/logs/arrays';
import type { TimedRows } from '../../../src-shared/logs/events';
import type { DateOrder } from '../../../src-shared/logs/reading';
import { DAY } from '../../../src-shared/time';
import { quote } from '../../../src-shared/words/format';
import { decideOrder } from './date-order';
import { runThroughDays } from './dateless';
import { ask, type Findings } from './findings';
import { readSpans } from './spans';
import type { Survey } from './survey';
import { median, sampleOf } from './tally';
import {
  COUNTED,
  isClockOnly,
  MISSING,
  NO_DATE,
  numberFormOf,
  readWrittenTimes,
  wallTimes,
  type WrittenTimes,
} from './time-column';

const YEAR = 365.25 * DAY;

/** The times of the rows that were asked for, in the order of the file. */
export interface Arrivals {
  /** As the file wrote them. NaN in skipped rows. */
  wall: Float64Array;
  written: WrittenTimes;
  ends: WrittenTimes | null;
  dateOrder: DateOrder;
  /** The places of the rows that are used, in rising order of time. */
  order: Int32Array;
  timed: TimedRows;
}

/** The dates that systems write for "none": their first day or their last. */
export function isPlaceholderTime(time: number): boolean {
  return time < -65 * YEAR || Math.abs(time) <= DAY || time > 129 * YEAR;
}

/** Plain numbers in the time column count from the start of the log. */
function readElapsed(findings: Findings, survey: Survey, rows: Int32Array, column: number): WrittenTimes {
  const { values, forms } = readSpans(findings, survey, rows, column, 'time');
  const dateIndices = Int32Array.from(forms, (_, i) => (Number.isNaN(values[i]) ? MISSING : COUNTED));
  return {
    columns: [column],
    dates: [],
    dateIndices,
    clocks: values,
    offsets: new Float32Array(rows.length).fill(NaN),
  };
}

function checkYears(findings: Findings, rows: Int32Array, wall: Float64Array, columns: number[]): void {
  const timed = pick(wall, sampleOf(placesWhere(wall.length, (i) => !Number.isNaN(wall[i]))));
  const sample = timed.filter((time) => !isPlaceholderTime(time)).sort();
  const name = findings.nameOf(columns);
  if (sample.length * 2 < timed.length) {
    findings.warn(`Most times in ${name} have an implausible year. Check that it is the right column.`);
    return;
  }
  const [low, high] = [sample[Math.floor(0.1 * sample.length)], sample[Math.ceil(0.9 * sample.length) - 1]];
  const reach = Math.max(5 * YEAR, 3 * (high - low));
  for (let i = 0; i < wall.length; i++) {
    if (!isPlaceholderTime(wall[i]) && !(wall[i] < low - reach || wall[i] > high + reach)) continue;
    findings.skip(rows[i], 'implausible year');
    wall[i] = NaN;
  }
  const skipped = findings.skippedFor('implausible year');
  if (skipped.length) {
    findings.warnOfRows(
      skipped,
      `an implausible year, such as ${findings.textOf(skipped[0], columns)}`,
      'Such rows are skipped.',
    );
  }
  if (low < 10 * YEAR || high > 80 * YEAR || high - low > 25 * YEAR) {
    const [from, to] = [low, high].map((time) => new Date(1000 * time).getUTCFullYear());
    findings.warn(`The times in ${name} lie in the years ${from} to ${to}. Check that the dates are read as meant.`);
  }
}

/** A spreadsheet in another locale converts the dates that it can, swapping day and month, and leaves the rest as text. */
function checkForms(findings: Findings, { dates, dateIndices, clocks, columns }: WrittenTimes, rows: Int32Array): void {
  const [certain, open] = [dates.find(({ form }) => form === 'certain'), dates.find(({ form }) => form !== 'certain')];
  if (open && (certain || dateIndices.includes(COUNTED))) {
    const forms = `${quote(open.text)} and ${certain ? quote(certain.text.replace(/T$/, '')) : 'plain numbers'}`;
    findings.warn(
      `${findings.nameOf(columns)} mixes dates such as ${forms}. Check that a spreadsheet has not swapped day and month in some.`,
    );
  }
  const undated: number[] = [];
  for (let i = 0; i < rows.length; i++) if (dateIndices[i] >= 0 && Number.isNaN(clocks[i])) undated.push(rows[i]);
  if (undated.length < rows.length / 2)
    findings.warnOfRows(undated, 'a date without a time of day', 'Midnight is assumed.');
}

/** A time without an offset, among times that have one, takes that of the row before. */
function fillOffsets(
  findings: Findings,
  rows: Int32Array,
  wall: Float64Array,
  offsets: Float32Array,
): Int32Array | null {
  let last = offsets.find((offset) => !Number.isNaN(offset));
  if (last === undefined) return null;
  const [filled, without] = [new Int32Array(offsets.length), [] as number[]];
  for (let i = 0; i < offsets.length; i++) {
    if (!Number.isNaN(offsets[i])) last = offsets[i];
    else if (!Number.isNaN(wall[i])) without.push(rows[i]);
    filled[i] = last;
  }
  findings.warnOfRows(
    without,
    'a time without a zone, unlike the others',
    'The zone of the neighbouring rows is assumed.',
  );
  return filled.some(Boolean) ? filled : null;
}

/** Rows that a filter leaves out may be the ones that tell day from month. */
function decideOrderFromFile(findings: Findings, rows: Int32Array, written: WrittenTimes[]): DateOrder | null {
  const { table } = findings;
  const isOpen = written.some(({ dates }) => dates.some(({ form }) => form !== 'certain'));
  if (!isOpen || rows.length + table.totals.size === table.rows.length) return decideOrder(findings, rows, written);
  return decideOrder(
    findings,
    table.rows,
    written.map(({ columns }) => readWrittenTimes(table, table.rows, columns)),
  );
}

/** Reads the time of each row, and skips the rows that have none. */
export function readArrivals(
  findings: Findings,
  survey: Survey,
  rows: Int32Array,
  columns: number[],
  endColumns: number[] | null,
): Arrivals {
  const { table } = findings;
  const { kind, cells } = survey.columns[columns[0]];
  const isElapsed = columns.length === 1 && (kind === 'span' || (kind === 'number' && !numberFormOf(cells)));
  const read = (from: number[]): WrittenTimes =>
    isElapsed ? readElapsed(findings, survey, rows, from[0]) : readWrittenTimes(table, rows, from);
  const [written, ends] = [read(columns), endColumns && read(endColumns)];
  findings.reading.dateOrder = decideOrderFromFile(findings, rows, ends ? [written, ends] : [written]);
  const dateOrder = findings.reading.dateOrder ?? 'year-first';
  const wall = wallTimes(written, dateOrder);
  const [name, hasNoDates] = [findings.nameOf(columns), isClockOnly(written)];
  written.dateIndices.forEach((index, i) => {
    if ((index === NO_DATE) !== hasNoDates) wall[i] = NaN;
    if (Number.isNaN(wall[i])) findings.skip(rows[i], index === MISSING ? 'missing time' : 'unreadable time');
  });
  const missing = findings.skippedFor('missing time');
  const source = { option: 'time' as const, columns, what: 'a time', outcome: 'Such rows are skipped.' };
  findings.checkUnreadable(findings.skippedFor('unreadable time'), rows.length - missing.length, source);
  const hasZeros = missing.some((row) => columns.some((column) => table.grid.cell(row, column).startsWith('0')));
  findings.warnOfRows(missing, `no time in ${name}${hasZeros ? ', or 0:00 for "did not happen"' : ''}`, source.outcome);
  if (hasNoDates) runThroughDays(findings, rows, wall, name);
  else if (isElapsed)
    findings.note(`${name} is read as the time since the log began, so it has no weekdays or times of day.`);
  else if (written.hasNoYear)
    findings.warn(
      `There is no year in ${name}, so the rows are read as those of a single ${median(wall) < YEAR ? 'week' : 'year, and weekdays mean nothing'}.`,
    );
  else checkYears(findings, rows, wall, columns);
  findings.narrowTo(rows, wall);
  checkForms(findings, written, rows);

  const offsets = fillOffsets(findings, rows, wall, written.offsets);
  const times = offsets ? wall.map((time, i) => time - offsets[i]) : wall;
  const order = sortedPlaces(times);
  if (!order.length) ask('time', `No row has a time in ${name}. Choose another column.`);
  const timed = {
    times: pick(times, order),
    offsets: offsets && pickIntegers(offsets, order),
    lines: pickIntegers(table.grid.lines, pickIntegers(rows, order)),
    isElapsed,
  };
  return { wall, written, ends, dateOrder, order, timed };
}
