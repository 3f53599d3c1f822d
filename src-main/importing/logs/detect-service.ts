import { quote } from '../../../src-shared/words/format';
import { readAmounts } from './amounts';
import { laterShare, namesOf, seriesColumns } from './detect-columns';
import { clocksOf, DATE_PART, detectDuration, endsWait, isVaried, mayBeService } from './detect-duration';
import type { Findings } from './findings';
import { anyOf, plainWords, sharedWords } from './headers';
import { spansBetween, type Moment } from './moments';
import { isNamedAsSpan, means } from './profiles';
import type { Survey } from './survey';
import { best, median, shareOf } from './tally';

/** A plain start, unlike that of charging or of surgery, or an answer. */
const BEGINS_SERVICE =
  /^(?:(?:at|time|date|timestamp|on|call|ser|service|work|to|agent) ?|(?:answer|start|begin|connect)(?:ed|s)? ?)+$/;
/** From such a start on, a user may hold a bed or a charger before anything is done. */
const TAKES_SERVER = anyOf('*start* *beginn begin* admi* plug* check* connect* login pick* entry in');
const MOST_OFFERED = 5;

export interface Service {
  end: number[] | null;
  duration: number | null;
  /** The start of service, where that is not the arrival. */
  answer?: number[];
}

function beginsService(start: Moment, passed: Moment): boolean {
  const words = plainWords(passed.label.name);
  if (!BEGINS_SERVICE.test(words)) return false;
  return /answer/.test(words) || (means(passed, 'start') && !TAKES_SERVER.test(plainWords(start.label.name)));
}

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
    (moment) => Number(means(moment, 'service')) - 2 * Number(means(moment, 'planned')),
  );
  const akin = best(ofService, ({ label }) => sharedWords(label.name, start.label.name));
  return best(akin, (moment) => median(spansBetween(start, moment)) || 0)[0] ?? null;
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

const between = (findings: Findings, from: Moment, to: Moment): string =>
  `${findings.nameOf(to.columns)} minus ${findings.nameOf(from.columns)}`;

const mayEndWait = (moment: Moment): boolean =>
  !means(moment, 'aside') && (means(moment, 'start', 'notService') || !means(moment, 'end', 'service'));

/** The columns of a time between start and end at which service begins, if there is one. Says what the service times then are. */
function detectAnswer(findings: Findings, { moments }: Survey, start: Moment, end: Moment): number[] | undefined {
  const passed = moments.find(
    (moment) => mayEndWait(moment) && laterShare(start, moment) > 0.8 && laterShare(moment, end) > 0.8,
  );
  const span = `Service times are ${between(findings, start, end)}`;
  if (!passed || findings.options.wait) {
    if (!means(end, 'end')) findings.warn(`${span}, since that is the only later time in each row.`);
    return undefined;
  }
  const [name, isAnswer] = [quote(passed.label.name), beginsService(start, passed)];
  if (isAnswer || means(passed, 'notService')) findings.reading.suggestedWait ??= passed.label.name;
  findings.warn(
    isAnswer
      ? `Service times run from ${name} to ${quote(end.label.name)}, since users seem to wait before that.`
      : `${span}, which includes any wait before ${name}. If service begins then, choose that as the wait.`,
  );
  return isAnswer ? passed.columns : undefined;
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
  const duration = given.duration ?? detectDuration(findings, survey, taken, end)?.index ?? null;
  if (duration !== null) {
    // The duration may be that of one stage of the visit, with clocks of its own.
    const stage = clocksOf(findings, survey, duration);
    if (stage && given.duration === undefined && !findings.table.hasHeader)
      findings.warn(
        `${findings.nameOf([duration])} is taken as the service time, since it is ${between(findings, stage.from, stage.to)}.`,
      );
    else if (given.duration === undefined && !stage && !isNamedAsSpan(survey.columns[duration]))
      findings.warn(`${findings.nameOf([duration])} is taken as the service time, since it holds durations.`);
    const check = stage ? (stage.from === start && given.end === undefined ? stage.to : null) : end;
    return { end: check && check.label.index !== duration ? check.columns : null, duration };
  }
  if (start && end) return { end: end.columns, duration, answer: detectAnswer(findings, survey, start, end) };
  const elapsed = !start && given.end === undefined ? detectElapsedEnd(findings, survey, taken) : null;
  if (!elapsed) warnOfNoService(findings, survey, start, taken);
  return { end: elapsed, duration };
}
