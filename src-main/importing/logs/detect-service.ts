import { MINUTE, UNIT_SECONDS } from '../../../src-shared/time';
import { quote } from '../../../src-shared/words/format';
import { FORM, readAmounts } from './amounts';
import { kindOf } from './cells';
import { laterShare, namesOf, seriesColumns } from './detect-columns';
import { ask, type Findings } from './findings';
import { anyOf, plainWords, sharedWords, unitOfWord } from './headers';
import { spansBetween, type Moment } from './moments';
import { isNamedAsSpan, means, numbersIn, type ColumnProfile } from './profiles';
import { confirmByClocks, type Confirmation, type Survey } from './survey';
import { best, median, shareOf } from './tally';
import { resolutionOf } from './time-column';

/** What a column's claim to be the service time is worth. The clocks' support never lifts it past a better name. */
const MERIT = { namedTwice: 14, named: 9, unit: 5, clocks: 3, length: 2, values: 1 };
const LASTING = anyOf('^length$ call* visit trip ride rental booking samtal* rozmow*');
/** From such a start on, a user may hold a bed or a charger before anything is done. */
const TAKES_SERVER = anyOf('*start* *beginn begin* admi* plug* check* connect* login pick* entry in');
/** As in 4000M, which could be minutes, megabytes or metres. */
const SIZE = /^[\d.,]+ ?(?:[kmgt]i?[bnc]?)?$/i;
/** "Hour", "Day" and "Minute" are parts of a date, unlike their plurals. */
const DATE_PART = /^(?:year|month|hour|hr|day|minute|second|stunde|heure|hora|jour)$|\bof\b|_of_|week/i;
/** A column of no more values than this is a grade, a code or a limit. */
const MOST_GRADES = 5;
const MOST_OFFERED = 5;

export interface Service {
  end: number[] | null;
  duration: number | null;
  /** The start of service, where that is not the arrival. */
  answer?: number[];
}

interface Visit {
  start: Moment;
  end: Moment;
}

const isVaried = ({ cells }: ColumnProfile): boolean => new Set(cells).size > Math.min(MOST_GRADES, cells.length / 5);

const endsWait = (moment: Moment): boolean => means(moment, 'notService') && !means(moment, 'service');

/** The other moments that are at least as precise as the start. */
function otherMoments({ moments }: Survey, start: Moment, taken: number[]): Moment[] {
  return moments.filter(
    (moment) =>
      moment.label !== start.label &&
      !taken.includes(moment.label.index) &&
      !means(moment, 'aside') &&
      (moment.precision !== 'date' || start.precision === 'date'),
  );
}

/** When each visit ended: a later moment that is named as an end, or the only other one. Never the end of a wait. */
function detectEnd(survey: Survey, start: Moment, taken: number[]): Moment | null {
  const later = otherMoments(survey, start, taken).filter((moment) => !endsWait(moment));
  const named = later.filter((moment) => means(moment, 'end'));
  const isSole = later.length === 1 && !means(later[0], 'start') && laterShare(start, later[0]) > 0.9;
  // A time of day under no telling name may as well be a duration.
  const candidates = named.length ? named : isSole && median(spansBetween(start, later[0])) > 0 ? later : [];
  const ofService = best(
    candidates,
    (moment) => Number(means(moment, 'service')) - 2 * Number(means(moment, 'notTime')),
  );
  const akin = best(ofService, ({ label }) => sharedWords(label.name, start.label.name));
  return best(akin, (moment) => median(spansBetween(start, moment)) || 0)[0] ?? null;
}

/** Rules out waits, flags, sizes and the like, whatever else speaks for them. */
export function mayBeService(column: ColumnProfile): boolean {
  const { kind, cells } = column;
  const isNamed = means(column, 'duration') || (means(column, 'service') && means(column, 'time', 'length'));
  const isFlag = cells.length >= 10 && numbersIn(column).every((value) => value === 0 || value === 1);
  const isSize = kind === 'span' && !isNamed && cells.every((cell) => SIZE.test(cell));
  const isHourOfDay =
    !means(column, 'duration', 'length') && (means(column, 'end') || (means(column, 'start') && kind !== 'span'));
  const isOther = means(column, 'notService', 'notTime', 'gaps', 'id');
  return ['number', 'clock', 'span'].includes(kind) && !isFlag && !isSize && !isHourOfDay && !isOther;
}

function clocksOf({ table }: Findings, survey: Survey, column: number): Confirmation | null {
  return confirmByClocks(survey, readAmounts(table, survey.rows, column, '.'));
}

function durationMerit(findings: Findings, survey: Survey, column: ColumnProfile, end: Moment | null): number {
  const { kind, unit, name, index, cells } = column;
  const hasUnit = unit !== null && !DATE_PART.test(name);
  const isLength = means(column, 'length');
  const isTimeSpan = (isLength ? unit !== null : hasUnit) || kind !== 'number' || means(column, 'time');
  const isDuration = means(column, 'duration') || (isLength && (isTimeSpan || means(column, 'service')));
  const isService = means(column, 'service') && isTimeSpan;
  const clocks = clocksOf(findings, survey, index);
  if (isDuration || isService)
    return (isDuration && isService ? MERIT.namedTwice : MERIT.named) + (clocks ? MERIT.clocks : 0);

  // Without a name, the span between two clocks is service only if the visit ends there.
  const endsVisit = (to: Moment): boolean =>
    end
      ? to === end
      : !endsWait(to) && !means(to, 'start') && survey.moments.every((other) => laterShare(to, other) < 0.8);
  const isConfirmed = clocks && endsVisit(clocks.to) && (hasUnit || (cells.length >= 5 && new Set(cells).size > 2));
  const words = plainWords(name);
  if (!isConfirmed && (end || clocks) && !(hasUnit && unitOfWord(words))) return 0;
  const isMoment = survey.moments.some(({ columns }) => columns.includes(index));
  const claims = [
    hasUnit && !isMoment && !means(column, 'count') ? MERIT.unit : 0,
    isLength && LASTING.test(words) ? MERIT.length : 0,
    kind === 'span' && isVaried(column) && shareOf(cells, (cell) => kindOf(cell) !== 'text') > 0.9 ? MERIT.values : 0,
  ];
  return Math.max(...claims) + (isConfirmed ? MERIT.clocks : 0);
}

/** Service is a part of the visit, so a span that often outlasts the visit is that of something else, such as a recording. */
function outlasts(
  findings: Findings,
  survey: Survey,
  { index, kind, unit }: ColumnProfile,
  { start, end }: Visit,
): boolean {
  if ((kind === 'number' && !unit) || start.precision === 'date' || clocksOf(findings, survey, index)) return false;
  const { values, forms } = readAmounts(findings.table, survey.rows, index, '.');
  const spans = spansBetween(start, end);
  const rows = [...spans.keys()].filter((i) => spans[i] > 0 && values[i] > 0 && forms[i] !== FORM.twoParts);
  const size = kind === 'number' && unit ? UNIT_SECONDS[unit] : 1;
  const slack = Math.max(MINUTE, size, resolutionOf(spans));
  return rows.length >= 10 && shareOf(rows, (i) => size * values[i] > 1.1 * spans[i] + slack) > 0.25;
}

/** Where the `visit` has an end, a column must be named as a duration, or agree with it. */
export function detectDuration(
  findings: Findings,
  survey: Survey,
  taken: number[],
  visit: Visit | null = null,
): ColumnProfile | null {
  const candidates = survey.columns
    .filter((column) => !taken.includes(column.index) && mayBeService(column))
    .map((column) => ({ column, merit: durationMerit(findings, survey, column, visit?.end ?? null) }))
    .filter(({ column, merit }) => merit > 0 && !(visit && outlasts(findings, survey, column, visit)));
  const tied = best(candidates, ({ merit }) => merit).map(({ column }) => column);
  if (tied.length < 2) return tied[0] ?? null;
  // Of two spans to one end, the longer has the wait in it.
  const [a, b] = tied.map(({ index }) => clocksOf(findings, survey, index));
  if (tied.length === 2 && a && b && a.to === b.to && a.from !== b.from)
    return tied[Number(laterShare(a.from, b.from) > 0.5)];
  // The same duration in several units is most exact in the smallest.
  const sizeOf = ({ unit, kind }: ColumnProfile): number => (kind === 'number' && unit ? UNIT_SECONDS[unit] : 1);
  const typical = tied.map(
    (column) => sizeOf(column) * median(readAmounts(findings.table, survey.rows, column.index, '.').values),
  );
  if (new Set(tied.map(sizeOf)).size > 1 && Math.max(...typical) < 1.2 * Math.min(...typical)) {
    return best(tied, (column) => -sizeOf(column))[0];
  }
  // A plain duration may have the wait in it.
  const [likeliest, ...rivals] = best(tied, (column) => Number(means(column, 'service')));
  if (!rivals.length) {
    findings.warn(
      `${quote(likeliest.name)} is taken as the service time, and not ${namesOf(tied.filter((column) => column !== likeliest))}.`,
    );
    return likeliest;
  }
  return ask('duration', `Which column holds the service times: ${namesOf(tied)}?`);
}

/** In a log of numbers since its start: a column of later numbers that is named as an end. */
function detectElapsedEnd({ table }: Findings, survey: Survey, taken: number[]): number[] | null {
  const valuesOf = (column: number): Float64Array => readAmounts(table, survey.rows, column, '.').values;
  const starts = valuesOf(taken[0]);
  const end = survey.columns
    .filter((column) => column.kind === 'number' && means(column, 'end') && !means(column, 'notService', 'id'))
    .find(({ index }) => {
      const spans = [...valuesOf(index)].map((time, i) => time - starts[i]).filter(Boolean);
      return !taken.includes(index) && shareOf(spans, (span) => span > 0) > 0.9;
    });
  return end ? [end.index] : null;
}

/** Says which columns might do, where none is convincing. */
function warnOfNoService(findings: Findings, survey: Survey, start: Moment | null, taken: number[]): void {
  const later = start ? otherMoments(survey, start, taken).filter((moment) => laterShare(start, moment) > 0.8) : [];
  const spans = seriesColumns(survey, [...taken, ...survey.moments.flatMap(({ columns }) => columns)]).filter(
    (column) =>
      mayBeService(column) &&
      !means(column, 'user', 'visit', 'category', 'count') &&
      !DATE_PART.test(column.name) &&
      isVaried(column),
  );
  const [answers, ends] = [true, false].map((isWait) =>
    later.filter((moment) => endsWait(moment) === isWait).map(({ label }) => label),
  );
  const sentences = [
    spans.length && `If ${namesOf(spans.slice(0, MOST_OFFERED))} holds it, choose that as the duration.`,
    ends.length && `If visits end at ${namesOf(ends)}, choose that as the end.`,
    answers.length && `${quote(answers[0].name)} seems to end the wait, and not the visit.`,
  ].filter(Boolean);
  if (sentences.length) findings.warn(`No column is clearly the service time, so none is used. ${sentences.join(' ')}`);
}

/** Fills in what `given` leaves undefined. `taken` are the columns that play another part, the time first. */
export function detectService(
  findings: Findings,
  survey: Survey,
  start: Moment | null,
  given: Partial<Service>,
  taken: number[],
): Service {
  if (given.end || given.duration === null) return { end: given.end ?? null, duration: given.duration ?? null };
  const end = start && given.end === undefined ? detectEnd(survey, start, taken) : null;
  const duration =
    given.duration ?? detectDuration(findings, survey, taken, start && end && { start, end })?.index ?? null;
  const between = (from: Moment, to: Moment): string =>
    `${findings.nameOf(to.columns)} minus ${findings.nameOf(from.columns)}`;
  if (duration !== null) {
    // The duration may be that of one stage of the visit, with clocks of its own.
    const stage = clocksOf(findings, survey, duration);
    if (stage && given.duration === undefined && !findings.table.hasHeader)
      findings.warn(
        `${findings.nameOf([duration])} is taken as the service time, since it is ${between(stage.from, stage.to)}.`,
      );
    else if (given.duration === undefined && !stage && !isNamedAsSpan(survey.columns[duration]))
      findings.warn(`${findings.nameOf([duration])} is taken as the service time, since it holds durations.`);
    const check = stage ? (stage.from === start && given.end === undefined ? stage.to : null) : end;
    return { end: check && check.label.index !== duration ? check.columns : null, duration };
  }
  if (start && end) {
    const mayEndWait = (moment: Moment): boolean =>
      !means(moment, 'aside') && (means(moment, 'start', 'notService') || !means(moment, 'end', 'service'));
    const passed = survey.moments.find(
      (moment) => mayEndWait(moment) && laterShare(start, moment) > 0.8 && laterShare(moment, end) > 0.8,
    );
    const span = `Service times are ${between(start, end)}`;
    if (passed && !findings.options.wait) {
      if (means(passed, 'start', 'notService')) findings.reading.suggestedWait ??= passed.label.name;
      if (means(passed, 'answered') || (means(passed, 'start') && !TAKES_SERVER.test(plainWords(start.label.name)))) {
        findings.warn(
          `Service times run from ${quote(passed.label.name)} to ${quote(end.label.name)}, since users seem to wait before that.`,
        );
        return { end: end.columns, duration, answer: passed.columns };
      }
      findings.warn(
        `${span}, which includes any wait before ${quote(passed.label.name)}. If service begins then, choose that as the wait.`,
      );
    } else if (!means(end, 'end')) findings.warn(`${span}, since that is the only later time in each row.`);
    return { end: end.columns, duration };
  }
  const elapsed = !start && given.end === undefined ? detectElapsedEnd(findings, survey, taken) : null;
  if (!elapsed) warnOfNoService(findings, survey, start, taken);
  return { end: elapsed, duration };
}
