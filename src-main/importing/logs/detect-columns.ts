import { isAmount } from './cells';
import { listNames, type Findings } from './findings';
import { plainWords } from './headers';
import { spansBetween, type Moment } from './moments';
import { isNamedAsSpan, means, numbersIn, type ColumnProfile } from './profiles';
import type { Survey } from './survey';
import { best, commonestStep, shareOf } from './tally';

const known = ({ times }: Moment): Float64Array => times.filter((time) => !Number.isNaN(time));
export const namesOf = (columns: ColumnProfile[]): string =>
  listNames(
    columns.map(({ name }) => name),
    'or',
  );

/** The share of the rows in which `to` is the later, of those where the two differ. */
export function laterShare(from: Moment, to: Moment): number {
  return shareOf([...spansBetween(from, to)].filter(Boolean), (span) => span > 0);
}

/** Times of day without a date make a log only if they run through the day, once or again and again. */
function runsThroughDay(moment: Moment): boolean {
  const times = [...known(moment)];
  const falls = shareOf(times.slice(1), (time, i) => time < times[i]);
  const isOrdered = falls <= 0.1 || falls === 1;
  return moment.meanings.has('start') || (isOrdered && times.length > 2);
}

/** When each visit arrived: the earliest of the well-filled moments, those named as a start before the others. */
export function detectStart(findings: Findings, { moments, columns }: Survey, taken: number[]): Moment | null {
  // A report may go by the end of each interval, as in "week ending".
  const isReport =
    moments.length === 1 &&
    columns.some(
      (column) => isNamedAsCount(column) || (means(column, 'week', 'month', 'quarter') && column === moments[0].label),
    );
  // A log of events may name its one time for their completion. With a duration beside it, it is no arrival.
  const isOnlyTime =
    moments.length === 1 &&
    moments[0].precision === 'full' &&
    !columns.some((column) => isNamedAsSpan(column) || column.kind === 'span');
  const usable = moments.filter(
    (moment) =>
      known(moment).length > 0 &&
      !taken.includes(moment.label.index) &&
      !moment.meanings.has('aside') &&
      (!means(moment, 'end') || means(moment, 'start') || isReport || isOnlyTime) &&
      (moment.precision !== 'clock' || runsThroughDay(moment)),
  );
  const precise = best(usable, ({ precision }) => ['date', 'clock', 'full'].indexOf(precision));
  const fullest = Math.max(...precise.map((moment) => known(moment).length));
  const filled = precise.filter((moment) => known(moment).length >= 0.6 * fullest);
  // A column that holds one value, such as the time of the export, is the last resort.
  const varied = best(filled, (moment) => Number(new Set(known(moment)).size > 1));
  const named = best(varied, (moment) => 2 * Number(means(moment, 'start')) - Number(means(moment, 'planned')));
  const [start] = best(named, (moment) => named.filter((other) => laterShare(moment, other) > 0.5).length);
  if (!start) return null;
  if (means(start, 'end') && !means(start, 'start') && !isReport)
    findings.warn(
      `Arrivals are timed by ${findings.nameOf(start.columns)}, which is named as an end but is the only time.`,
    );
  const others = varied.filter((other) => other !== start);
  const earlier = others.filter((other) => laterShare(other, start) > 0.8);
  const rivals = others.filter((other) => means(other, 'start') && !earlier.includes(other));
  const timedBy = (order: string, some: Moment[]): string =>
    `Arrivals are timed by ${findings.nameOf(start.columns)}, which comes ${order} ${namesOf(some.map(({ label }) => label))}.`;
  if (earlier.length) findings.warn(`${timedBy('after', earlier)} If users arrive then, choose that as the start.`);
  else if (rivals.length) findings.note(timedBy('before', rivals));
  return start;
}

/** Numbers that only count the rows. */
function isIndex(column: ColumnProfile): boolean {
  const values = numbersIn(column);
  return values.length > 2 && shareOf(values.slice(1), (value, i) => value === values[i] + 1) > 0.9;
}

/** The columns that could hold the one series of a file. */
export function seriesColumns({ columns }: Survey, taken: number[]): ColumnProfile[] {
  const series = columns.filter(({ kind, index }) => isAmount(kind) && !taken.includes(index));
  if (series.length === 1) return series;
  return series.filter((column) => !column.meanings.has('id') && !isIndex(column));
}

/** Numbers in order that are named as arrivals, as a simulation writes them: the time since the log began. */
export function detectElapsed({ columns }: Survey, taken: number[]): ColumnProfile | null {
  const isElapsed = (column: ColumnProfile): boolean => {
    const { kind, index, unit, name } = column;
    if (kind !== 'number' || taken.includes(index) || means(column, 'gaps')) return false;
    const values = numbersIn(column);
    const isOrdered = [1, -1].some((sign) => !values.some((value, i) => sign * value < sign * values[i - 1]));
    const words = plainWords(name);
    // A sorted column of "time" alone may hold durations.
    const hasOther = columns.some((other) => other !== column && (isNamedAsSpan(other) || means(other, 'end')));
    const isPlainTime = /^(?:t|ts|timestamp)(?: \S+)?$/.test(words) || (/^time(?: \S+)?$/.test(words) && hasOther);
    // Times at a steady step are those of counts.
    const isUneven = values.length >= 10 && commonestStep(Float64Array.from(values).sort()).share < 0.9;
    const isTime = means(column, 'time') || unit !== null || (isUneven && columns.some((other) => means(other, 'end')));
    const isStart =
      means(column, 'start', 'queued') ||
      /submi/.test(words) ||
      (isPlainTime && isUneven && !means(column, 'service', 'notService'));
    return isStart && isTime && values.length > 4 && isOrdered;
  };
  return columns.find(isElapsed) ?? null;
}

export const isNamedAsCount = (column: ColumnProfile): boolean =>
  column.kind === 'number' && means(column, 'count') && !means(column, 'duration', 'length', 'gaps', 'mean');

export function detectUser({ columns }: Survey): ColumnProfile | null {
  const candidates = columns.filter(
    (column) =>
      column.meanings.has('user') &&
      !column.meanings.has('category') &&
      !isNamedAsCount(column) &&
      (column.kind === 'text' || column.kind === 'number') &&
      new Set(column.cells).size > 1,
  );
  return best(candidates, ({ meanings, cells }) => new Set(cells).size * (meanings.has('id') ? 10 : 1))[0] ?? null;
}
