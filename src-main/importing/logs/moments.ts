import { isUndated } from '../../../src-shared/logs/dates';
import { DAY, HOUR, WEEK } from '../../../src-shared/time';
import { kindOf } from './cells';
import { likeliestOrder } from './date-order';
import { plainWords, sharedWords, type Meaning } from './headers';
import { readPeriods } from './periods';
import { isNamedAsSpan, means, numbersIn, type ColumnProfile } from './profiles';
import type { Table } from './read-table';
import { best, commonestStep, median, shareOf } from './tally';
import { isClockOnly, readWrittenTimes, wallTimes } from './time-column';

const MOST_MOMENTS = 12;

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

/** The seconds from one moment to another in each row. Times of day are taken to be less than a day apart. */
export function spansBetween(from: Moment, to: Moment): Float64Array {
  const sharesDay = from.precision === 'clock' || to.precision === 'clock' || from.columns[0] === to.columns[0];
  return to.times.map((time, i) => {
    const span = time - from.times[i];
    return sharesDay ? ((((span + DAY / 4) % DAY) + DAY) % DAY) - DAY / 4 : span;
  });
}

function isHourNumber(column: ColumnProfile): boolean {
  const { kind, meanings, unit, name } = column;
  const isSingular = unit === null || /\b(?:hour|hr|stunde|heure|hora|uur)\b/i.test(name);
  const values = numbersIn(column);
  const isSlot =
    (meanings.has('start') || /inter[vz]al|slot|period/i.test(name)) &&
    values.some((value) => value > 100) &&
    shareOf(values, (value) => value <= 2400 && value % 100 < 60 && value % 5 === 0) > 0.95;
  return kind === 'number' && ((meanings.has('hour') && isSingular) || isSlot) && !isNamedAsSpan(column);
}

/** A name such as "answered" may head a wait or the time of day at which it ended. No wait lasts till after six. */
function isEndOfWait({ meanings, cells }: ColumnProfile): boolean {
  const shareAfter = (hour: number): number => shareOf(cells, (cell) => parseInt(cell) >= hour || /m$/i.test(cell));
  return meanings.has('notService') && (shareAfter(6) > 0.5 || shareAfter(18) > 0.1);
}

/** As an exit code of 0:0. */
const isCode = (column: ColumnProfile): boolean =>
  means(column, 'id') && column.cells.some((cell) => /:\d$/.test(cell));

/** Over several days, no time of arrival stays within the first hour after midnight. */
function isUnderAnHour(clock: ColumnProfile, dates: ColumnProfile[]): boolean {
  const isShort = clock.kind === 'clock' && shareOf(clock.cells, (cell) => /^00?:[\d:.]+$/.test(cell)) > 0.95;
  return isShort && !means(clock, 'start', 'end', 'hour') && dates.some(({ cells }) => new Set(cells).size > 2);
}

/**
 * Whether what reads as a time of day is a duration. It equals the span between two other moments, or it stays within an hour
 * or two of zero. Or it has short values, as durations do, and as an end it would give long or scattered visits.
 */
function isDuration(moment: Moment, all: Moment[]): boolean {
  const others = all.filter((other) => other !== moment && other.precision !== 'date' && !means(other, 'aside'));
  // Of clocks alone, the first is the row's time.
  const own = others.find(
    (other) => !means(other, 'end') && (other.label.kind === 'stamp' || other.label.index < moment.label.index),
  );
  if (moment.label.kind !== 'clock' || means(moment.label, 'end') || !own) return false;
  const clocks = moment.times.map((time) => time % DAY);
  const [known, typical] = [[...clocks].filter(Boolean), median(clocks)];
  const equals = (spans: Float64Array): boolean =>
    spans.filter((span, i) => span > 0 && Math.abs(span - clocks[i]) <= 1).length > 0.7 * known.length;
  if (others.some((from) => others.some((to) => equals(spansBetween(from, to))))) return true;
  // The first clock beside a date is that date's.
  if (moment.columns.length === 2 && own.label.kind === 'stamp') return false;
  const apart = median(
    own.times.map((time, i) => Math.abs((time % DAY) - clocks[i])).map((gap) => Math.min(gap, DAY - gap)),
  );
  if (!(typical < apart)) return false;
  if (typical < HOUR / 2) return shareOf(known, (clock) => clock < 3 * HOUR) > 0.9;
  const asEnd = [...own.times].map((time, i) => (clocks[i] - (time % DAY) + DAY) % DAY).filter(Boolean);
  const scatter = (values: number[], middle = median(values)): number =>
    median(values.map((value) => Math.abs(value - middle)));
  const isNoEnd = shareOf(asEnd, (span) => span > 15 * HOUR) > 0.2 || scatter(asEnd) > 3 * scatter(known);
  return isNoEnd && shareOf(known, (clock) => clock < typical / 2) > 0.1;
}

/**
 * Whether a moment belongs to a record that the row only refers to. It lies days from one of the row's own, and is nested under a
 * key, as milestone.closed_at is, or is the creation of something that is not the visit, as customer_created is.
 */
function isOfOtherRecord(moment: Moment, own: Moment): boolean {
  const lead = median(spansBetween(moment, own));
  if (!(Math.abs(lead) > DAY) || own.precision !== 'full') return false;
  if (moment.label.name.endsWith(`.${own.label.name}`)) return true;
  const [name, ownName] = [moment, own].map(({ label }) => plainWords(label.name));
  const isOther = (means(moment, 'user') && !means(moment, 'visit')) || name.endsWith(` ${ownName}`);
  return lead > 0 && / creat/.test(name) && isOther && !means(own, 'end', 'aside');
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

export function findMoments(table: Table, rows: Int32Array, columns: ColumnProfile[]): Moment[] {
  // In a program's own log, a few lines may give a date where the others have something else.
  const isFull = ({ cells }: ColumnProfile): boolean =>
    table.hasHeader || cells.filter((cell) => kindOf(cell) !== 'text').length > 0.8 * rows.length;
  const dates = columns.filter((column) => column.kind === 'date' && !means(column, 'aside') && isFull(column));
  for (const column of columns) if (isUnderAnHour(column, dates)) column.kind = 'span';
  const stamps = columns.filter(({ kind }) => kind === 'stamp');
  let clocks = columns.filter(
    (column) => column.kind === 'clock' && !isCode(column) && (!isNamedAsSpan(column) || isEndOfWait(column)),
  );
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
  const found = kept.map((group, i): Moment => {
    const label = group[group.length - 1];
    if (means(label, 'queued')) label.meanings.add('start');
    const isTold = label.meanings.has('start') || label.meanings.has('end');
    return {
      columns: written[i].columns,
      label,
      meanings: isTold ? label.meanings : new Set(group.flatMap(({ meanings }) => [...meanings])),
      precision: isClockOnly(written[i]) ? 'clock' : label.kind === 'date' ? 'date' : 'full',
      times: wallTimes(written[i], order),
    };
  });
  const durations = found.filter((moment) => isDuration(moment, found));
  for (const { label } of durations) label.kind = 'span';
  const moments = found.filter((moment) => !durations.includes(moment));
  for (const moment of moments) if (moments.some((own) => isOfOtherRecord(moment, own))) moment.meanings.add('aside');
  return moments;
}
