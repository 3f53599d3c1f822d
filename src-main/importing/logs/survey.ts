import { isUndated } from '../../../src-shared/logs/dates';
import { DAY, NUMBER_UNITS, UNIT_SECONDS, WEEK, type NumberUnit } from '../../../src-shared/time';
import { FORM, type Amounts } from './amounts';
import { kindOf, parseNumber, type CellKind } from './cells';
import { likeliestOrder } from './date-order';
import { meaningsOf, sharedWords, unitOfHeader, type Meaning } from './headers';
import { readPeriods } from './periods';
import type { Table } from './read-table';
import { StampParser } from './stamps';
import { best, commonestStep, median, sampleOf, shareOf, tally } from './tally';
import { isClockOnly, numberFormOf, readWrittenTimes, resolutionOf, wallTimes } from './time-column';

const MOST_MOMENTS = 12;

export interface ColumnProfile {
  index: number;
  name: string;
  meanings: Set<Meaning>;
  unit: NumberUnit | null;
  /** What most of its values are. Numbers that stand for dates count as dates. */
  kind: CellKind;
  /** The cells of the sample that are not missing. */
  cells: string[];
}

/** A point in time that each row has: one column, or a date column and a time column. */
export interface Moment {
  columns: number[];
  /** The column that tells it from the other moments. */
  label: ColumnProfile;
  meanings: Set<Meaning>;
  precision: 'full' | 'date' | 'clock';
  /** For the rows of the sample. */
  times: Float64Array;
}

/** What a sample of the rows shows of each column. */
export interface Survey {
  rows: Int32Array;
  columns: ColumnProfile[];
  moments: Moment[];
}

/** Whether the name of a column or a moment has any of these meanings. */
export const means = ({ meanings }: { meanings: Set<Meaning> }, ...any: Meaning[]): boolean =>
  any.some((meaning) => meanings.has(meaning));

export const numbersIn = ({ cells }: ColumnProfile): number[] => cells.map((cell) => parseNumber(cell, '.'));

export function isNamedAsSpan(column: ColumnProfile): boolean {
  if (means(column, 'duration', 'length', 'gaps')) return true;
  if (means(column, 'start', 'end')) return false;
  return means(column, 'service', 'notService') || (column.unit !== null && !means(column, 'hour'));
}

/** Numbers are times if the header says so or, failing a telling header, if they are Unix times in order. */
function kindOfNumbers(column: ColumnProfile, hasHeader: boolean): CellKind {
  const { meanings, cells } = column;
  const form = numberFormOf(cells);
  if (!form || means(column, 'duration', 'length', 'gaps', 'id')) return 'number';
  const values = numbersIn(column).filter((value) => value > 0);
  const isNamed =
    means(column, 'time', 'start', 'end') ||
    (form === 'serial' && means(column, 'month', 'week') && !means(column, 'count'));
  const rising = shareOf(values.slice(1), (value, i) => value >= values[i]);
  if (form === 'digits') {
    const isDate = isNamed ? !meanings.has('service') || cells[0].length > 6 : !hasHeader && rising > 0.9;
    return !isDate ? 'number' : cells[0].length > 8 ? 'stamp' : 'date';
  }
  if (form === 'serial') {
    const isWhole = values.every(Number.isInteger);
    const isFine = shareOf(cells, (cell) => /[.,]\d{4}/.test(cell)) > 0.8;
    return isNamed || isFine || (!isWhole && rising > 0.9) ? (isWhole ? 'date' : 'stamp') : 'number';
  }
  return isNamed || (!meanings.has('user') && (rising > 0.8 || rising < 0.1)) ? 'stamp' : 'number';
}

function profile(table: Table, rows: Int32Array, index: number): ColumnProfile {
  const stamps = new StampParser();
  const all = Array.from(rows, (row) => table.grid.cell(row, index));
  const allKinds = all.map((cell) => kindOf(cell, stamps));
  const kinds = allKinds.filter((kind) => kind !== 'missing');
  const name = table.columns[index];
  const header = table.hasHeader ? name : '';
  const cells = all.filter((_, i) => allKinds[i] !== 'missing');
  // A column with many unreadable values is still taken for what the others are, so that the fault is reported.
  const [[commonest] = ['text' as const]] = tally(kinds.filter((kind) => kind !== 'text'));
  const kind = !kinds.length ? 'missing' : shareOf(kinds, (other) => other === 'text') > 0.6 ? 'text' : commonest;
  const column = {
    index,
    name,
    meanings: meaningsOf(header),
    unit: unitOfHeader(header),
    kind,
    cells,
  } as ColumnProfile;
  if (kind === 'number') column.kind = kindOfNumbers(column, table.hasHeader);
  if (kind === 'date' && kinds.includes('stamp')) column.kind = 'stamp';
  if (kind === 'clock' && shareOf(kinds, (other) => other === 'span') > 0.02) column.kind = 'span';
  // Some exports write a date with a clock of midnight, and a time of day with a date of 1899.
  if (kind === 'stamp' && cells.every((cell) => !stamps.parse(cell) || !stamps.clock)) column.kind = 'date';
  if (kind === 'stamp' && cells.every((cell) => /\b(?:1899|1900)\b/.test(cell))) column.kind = 'clock';
  if (
    column.meanings.has('hour') &&
    cells.length &&
    shareOf(cells, (cell) => /^\d\d?\.[0-5]\d\.[0-5]\d$/.test(cell)) > 0.9
  ) {
    column.kind = 'clock';
  }
  return column;
}

function isHourNumber(column: ColumnProfile): boolean {
  const { kind, meanings, unit, name } = column;
  const isSingular = unit === null || /\b(?:hour|hr|stunde|heure|hora|uur)\b/i.test(name);
  return kind === 'number' && meanings.has('hour') && isSingular && !isNamedAsSpan(column);
}

/** A name such as "answered" may head a wait or the time of day at which it ended. No wait lasts till after six. */
function isEndOfWait({ meanings, cells }: ColumnProfile): boolean {
  return meanings.has('notService') && shareOf(cells, (cell) => parseInt(cell) >= 6 || /m$/i.test(cell)) > 0.5;
}

/** In a table without dates: a year beside a month or a week, or a column of periods. `areDays` can take a time of day. */
function findPeriods(
  table: Table,
  rows: Int32Array,
  columns: ColumnProfile[],
): { periods: ColumnProfile[]; areDays: boolean } | null {
  const named = (...any: Meaning[]): ColumnProfile[] =>
    columns.filter((column) => means(column, ...any) && !means(column, 'count', 'mean'));
  const [[year], [part], parts] = [
    named('year'),
    named('month', 'week', 'quarter'),
    named('month', 'week', 'quarter', 'day'),
  ];
  const isReport = columns.some((column) => means(column, 'count'));
  for (const periods of [...(year && part ? [[year, part]] : []), ...columns.map((column) => [column])]) {
    const starts = readPeriods(
      table,
      rows,
      periods.map(({ index }) => index),
    )?.sort();
    // A month does not time the rows of a table that has days too, nor a weekday those of a log.
    if (!starts || parts.some((other) => !periods.includes(other)) || (isUndated(starts[0]) && !isReport)) continue;
    const areDays = commonestStep(starts).step < WEEK;
    if (areDays || !columns.some((column) => column.kind === 'clock' && !isNamedAsSpan(column)))
      return { periods, areDays };
  }
  return null;
}

function findMoments(table: Table, rows: Int32Array, columns: ColumnProfile[]): Moment[] {
  // In a program's own log, a few lines may give a date where the others have something else.
  const isFull = ({ cells }: ColumnProfile): boolean =>
    table.hasHeader || cells.filter((cell) => kindOf(cell) !== 'text').length > 0.8 * rows.length;
  const dates = columns.filter((column) => column.kind === 'date' && !means(column, 'aside') && isFull(column));
  const stamps = columns.filter(({ kind }) => kind === 'stamp');
  let clocks = columns.filter((column) => column.kind === 'clock' && (!isNamedAsSpan(column) || isEndOfWait(column)));
  const { periods = [], areDays } = (!dates.length && !stamps.length && findPeriods(table, rows, columns)) || {};
  for (const column of periods) column.kind = 'date';
  if (areDays) dates.push(...periods);
  if (!clocks.length && !stamps.length && dates.length) clocks = columns.filter(isHourNumber);
  const groups = periods.length && !areDays ? [periods] : stamps.map((column) => [column]);
  for (const clock of clocks) {
    const affinity = (date: ColumnProfile): number =>
      sharedWords(date.name, clock.name) +
      (date.meanings.has('end') === clock.meanings.has('end') ? 2 : 0) -
      Math.abs(clock.index - date.index - 0.25) / 1000;
    const [date] = best(dates, affinity);
    // An end without a date of its own follows its start, which may be over midnight.
    const isOwn = date && (!clock.meanings.has('end') || date.meanings.has('end') || clocks.length === 1);
    groups.push(isOwn ? [date, clock] : [clock]);
  }
  groups.push(...dates.filter((date) => !groups.some(([first]) => first === date)).map((date) => [date]));
  const kept = groups.slice(0, MOST_MOMENTS).sort((a, b) => a[a.length - 1].index - b[b.length - 1].index);
  const written = kept.map((group) =>
    readWrittenTimes(
      table,
      rows,
      group.map(({ index }) => index),
    ),
  );
  const order = likeliestOrder(written);
  return kept.map((group, i) => {
    const label = group[group.length - 1];
    const isTold = label.meanings.has('start') || label.meanings.has('end');
    return {
      columns: written[i].columns,
      label,
      meanings: isTold ? label.meanings : new Set(group.flatMap(({ meanings }) => [...meanings])),
      precision: isClockOnly(written[i]) ? 'clock' : label.kind === 'date' ? 'date' : 'full',
      times: wallTimes(written[i], order),
    };
  });
}

export function surveyTable(table: Table): Survey {
  const rows = sampleOf(table.rows).filter((row) => !table.totals.has(row));
  const columns = table.columns.map((_, index) => profile(table, rows, index));
  return { rows, columns, moments: findMoments(table, rows, columns) };
}

/** The seconds from one moment to another in each row. Times of day are taken to be less than a day apart. */
export function spansBetween(from: Moment, to: Moment): Float64Array {
  const sharesDay = from.precision === 'clock' || to.precision === 'clock' || from.columns[0] === to.columns[0];
  return to.times.map((time, i) => {
    const span = time - from.times[i];
    return sharesDay ? ((((span + DAY / 4) % DAY) + DAY) % DAY) - DAY / 4 : span;
  });
}

export interface Confirmation {
  from: Moment;
  to: Moment;
  unit: NumberUnit;
}

/** A pair of moments that lie as far apart as a column of the sample says, and the unit in which they do. */
export function confirmByClocks({ moments }: Survey, { column, values, forms }: Amounts): Confirmation | null {
  const usable = moments.filter(({ columns }) => !columns.includes(column));
  const rounding = values.every((value) => Number.isNaN(value) || Number.isInteger(value)) ? 1 : 0.05;
  const fits = usable.flatMap((from) =>
    usable.flatMap((to) => {
      const spans = spansBetween(from, to);
      const rows = [...spans.keys()].filter((i) => spans[i] > 0 && values[i] > 0);
      if (rows.length < Math.max(2, values.filter((value) => value > 0).length / 4)) return [];
      const ratio = median(rows.map((i) => spans[i] / values[i]));
      const unit = NUMBER_UNITS.find((other) => Math.abs(Math.log(ratio / UNIT_SECONDS[other])) < 0.3);
      if (!unit) return [];
      const [size, tick] = [UNIT_SECONDS[unit], Math.min(60, resolutionOf(spans))];
      const slack = (i: number): number => tick + 0.02 * spans[i] + (forms[i] === FORM.bare ? rounding * size : 0);
      const share = shareOf(rows, (i) => Math.abs(values[i] * size - spans[i]) <= slack(i));
      return share >= 0.7 ? [{ from, to, unit, share }] : [];
    }),
  );
  return best(fits, ({ share }) => share)[0] ?? null;
}
