import { UNIT_SECONDS } from '../../../src-shared/time';
import { readAmounts } from './amounts';
import { parseNumber } from './cells';
import { ask, listNames, type Findings } from './findings';
import { sharedWords } from './headers';
import { confirmByClocks, isNamedAsSpan, spansBetween, type ColumnProfile, type Moment, type Survey } from './survey';
import { best, commonestStep, median, shareOf } from './tally';

const known = ({ times }: Moment): Float64Array => times.filter((time) => !Number.isNaN(time));
const numbersIn = ({ cells }: ColumnProfile): number[] => cells.map((cell) => parseNumber(cell, '.'));
const namesOf = (columns: ColumnProfile[]): string =>
  listNames(
    columns.map(({ name }) => name),
    'or',
  );

/** The share of the rows in which `to` is the later, of those where the two differ. */
function laterShare(from: Moment, to: Moment): number {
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

/** A moment that most visits pass between their start and their end, such as that of being answered. */
export function detectStage({ moments }: Survey, start: Moment, end: Moment): Moment | null {
  return moments.find((moment) => laterShare(start, moment) > 0.8 && laterShare(moment, end) > 0.8) ?? null;
}

/** When each visit ended: a later moment that is named as an end, or the only other one. */
export function detectEnd({ moments }: Survey, start: Moment, taken: number[]): Moment | null {
  const later = moments.filter(
    (moment) =>
      moment.label !== start.label &&
      !taken.includes(moment.label.index) &&
      !moment.meanings.has('aside') &&
      (moment.precision !== 'date' || start.precision === 'date'),
  );
  const named = later.filter(({ meanings }) => meanings.has('end'));
  const isSole = later.length === 1 && !later[0].meanings.has('start') && laterShare(start, later[0]) > 0.9;
  // A time of day under no telling name may as well be a duration.
  const candidates = named.length ? named : isSole && median(spansBetween(start, later[0])) > 0 ? later : [];
  const ofService = best(
    candidates,
    ({ meanings }) => Number(meanings.has('service')) - Number(meanings.has('notService')),
  );
  const akin = best(ofService, ({ label }) => sharedWords(label.name, start.label.name));
  return best(akin, (moment) => median(spansBetween(start, moment)) || 0)[0] ?? null;
}

function durationMerit(findings: Findings, survey: Survey, column: ColumnProfile): number {
  const { meanings, kind, unit } = column;
  const isHourOfDay = !meanings.has('duration') && (meanings.has('start') || meanings.has('end'));
  if (isHourOfDay || (['notService', 'gaps', 'id'] as const).some((meaning) => meanings.has(meaning))) return 0;
  // "Hour", "Day" and "Minute" are parts of a date, unlike their plurals.
  const hasUnit =
    unit !== null && !/^(?:hour|hr|day|minute|second|stunde|heure|hora|jour)$|\bof\b|_of_|week/i.test(column.name);
  const isTimeSpan = hasUnit || kind !== 'number' || meanings.has('time');
  const named = (meanings.has('duration') ? 3 : 0) + (meanings.has('service') && isTimeSpan ? 3 : 0);
  const isMoment = survey.moments.some(({ columns }) => columns.includes(column.index));
  const confirmed = confirmByClocks(survey, readAmounts(findings.table, survey.rows, column.index, '.'));
  const isSpan = kind === 'span' || (hasUnit && !isMoment && !meanings.has('count'));
  return named + (confirmed && (named || survey.rows.length >= 5) ? 2 : 0) + (isSpan && !named ? 1 : 0);
}

export function detectDuration(findings: Findings, survey: Survey, taken: number[]): ColumnProfile | null {
  const candidates = survey.columns
    .filter(({ index, kind }) => !taken.includes(index) && ['number', 'clock', 'span'].includes(kind))
    .map((column) => ({ column, merit: durationMerit(findings, survey, column) }));
  const tied = best(
    candidates.filter(({ merit }) => merit > 0),
    ({ merit }) => merit,
  ).map(({ column }) => column);
  // The same duration in several units is most exact in the smallest.
  const sizeOf = ({ unit, kind }: ColumnProfile): number => (kind === 'number' && unit ? UNIT_SECONDS[unit] : 1);
  const typical = tied.map(
    (column) => sizeOf(column) * median(readAmounts(findings.table, survey.rows, column.index, '.').values),
  );
  if (new Set(tied.map(sizeOf)).size > 1 && Math.max(...typical) < 1.2 * Math.min(...typical)) {
    return best(tied, (column) => -sizeOf(column))[0];
  }
  if (tied.length > 1) ask('duration', `Which column holds the service times: ${namesOf(tied)}?`);
  return tied[0] ?? null;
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
  const { kind, meanings } = column;
  return kind === 'number' && meanings.has('count') && !meanings.has('duration') && !meanings.has('gaps');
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
