import { ask, listNames, type Findings } from './findings';
import { isNamedAsSpan, means, numbersIn, spansBetween, type ColumnProfile, type Moment, type Survey } from './survey';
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

/** Times of day without a date make a log only if they run through one day. */
function isOneDay(moment: Moment): boolean {
  const times = [...known(moment)];
  const falls = shareOf(times.slice(1), (time, i) => time < times[i]);
  const isOrdered = falls === 0 || falls === 1;
  return moment.meanings.has('start') || (isOrdered && times.length > 2);
}

/** When each visit arrived: the earliest of the well-filled moments, those named as a start before the others. */
export function detectStart(findings: Findings, { moments }: Survey, taken: number[]): Moment | null {
  const usable = moments.filter(
    (moment) =>
      known(moment).length > 0 &&
      !taken.includes(moment.label.index) &&
      !moment.meanings.has('aside') &&
      (!moment.meanings.has('end') || moment.meanings.has('start')) &&
      (moment.precision !== 'clock' || isOneDay(moment)),
  );
  const precise = best(usable, ({ precision }) => ['date', 'clock', 'full'].indexOf(precision));
  const fullest = Math.max(...precise.map((moment) => known(moment).length));
  const filled = precise.filter((moment) => known(moment).length >= 0.6 * fullest);
  // A column that holds one value, such as the time of the export, is the last resort.
  const varied = best(filled, (moment) => Number(new Set(known(moment)).size > 1));
  const named = best(varied, ({ meanings }) => Number(meanings.has('start')));
  const [start] = best(named, (moment) => named.filter((other) => laterShare(moment, other) > 0.5).length);
  if (!start) return null;
  const rivals = named.filter((other) => other !== start && other.meanings.has('start'));
  if (rivals.length) {
    const others = namesOf(rivals.map(({ label }) => label));
    findings.note(`Arrivals are timed by ${findings.nameOf(start.columns)}, which comes before ${others}.`);
  }
  return start;
}

/** Numbers that only count the rows. */
function isIndex(column: ColumnProfile): boolean {
  const values = numbersIn(column);
  return values.length > 2 && shareOf(values.slice(1), (value, i) => value === values[i] + 1) > 0.9;
}

/** The columns that could hold the one series of a file. */
export function seriesColumns({ columns }: Survey, taken: number[]): ColumnProfile[] {
  const series = columns.filter(
    ({ kind, index }) => ['number', 'clock', 'span'].includes(kind) && !taken.includes(index),
  );
  if (series.length === 1) return series;
  return series.filter((column) => !column.meanings.has('id') && !isIndex(column));
}

/** Rising numbers named as arrivals, as a simulation writes them: the time since the log began. */
export function detectElapsed({ columns }: Survey, taken: number[]): ColumnProfile | null {
  const isElapsed = (column: ColumnProfile): boolean => {
    const { kind, meanings, index, unit } = column;
    if (kind !== 'number' || taken.includes(index) || !meanings.has('start') || meanings.has('gaps')) return false;
    const values = numbersIn(column);
    return (
      (meanings.has('time') || unit !== null) && values.length > 4 && !values.some((value, i) => value < values[i - 1])
    );
  };
  return columns.find(isElapsed) ?? null;
}

export function isNamedAsCount(column: ColumnProfile): boolean {
  return column.kind === 'number' && means(column, 'count') && !means(column, 'duration', 'length', 'gaps');
}

/** Whole numbers beside times that come at a steady step. `isAsked` when the user has said that there are counts. */
export function detectCount(survey: Survey, start: Moment | null, isAsked: boolean): ColumnProfile | null {
  const numbers = seriesColumns(survey, start?.columns ?? []).filter(({ kind }) => kind === 'number');
  const named = numbers.filter(isNamedAsCount);
  if (!isAsked) {
    if (!start) return null;
    const times = known(start).sort();
    const { step, share } = commonestStep(times);
    const distinct = new Set(times).size / times.length;
    const hasDurations = survey.columns.some(({ meanings }) => meanings.has('duration'));
    const isSteady = named.length ? share >= 0.6 && (distinct > 0.9 || !hasDurations) : share >= 0.8 && distinct > 0.9;
    if (!isSteady || (!named.length && (step < 60 || times.length < 5))) return null;
  }
  const isCounting = (column: ColumnProfile): boolean =>
    !isNamedAsSpan(column) &&
    !column.meanings.has('user') &&
    !column.meanings.has('id') &&
    shareOf(numbersIn(column), Number.isInteger) > 0.5;
  const candidates = named.length ? named : numbers.filter((column) => isAsked || isCounting(column));
  if (!isAsked && !named.length && survey.columns.some(isNamedAsSpan)) return null;
  const tied = best(candidates, ({ meanings }) => Number(meanings.has('start')));
  if (tied.length > 1) ask('count', `Which column holds the arrivals in each interval: ${namesOf(tied)}?`);
  return tied[0] ?? null;
}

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

/** A column that names each visit, such as "call_id". */
export function detectVisitId({ columns }: Survey): ColumnProfile | null {
  const isVisitId = ({ meanings, name, cells }: ColumnProfile): boolean =>
    meanings.has('id') &&
    !meanings.has('user') &&
    (meanings.has('visit') || /^id$/i.test(name)) &&
    new Set(cells).size > cells.length / 5;
  return columns.find(isVisitId) ?? null;
}
