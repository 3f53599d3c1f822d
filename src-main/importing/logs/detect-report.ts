import { DAY, MINUTE } from '../../../src-shared/time';
import { quote } from '../../../src-shared/words/format';
import { isNamedAsCount, namesOf, seriesColumns } from './detect-columns';
import { mayBeService } from './detect-duration';
import { ask, type Findings } from './findings';
import { anyOf, plainWords } from './headers';
import { spansBetween, type Moment } from './moments';
import { calendarPeriods } from './periods';
import { isNamedAsSpan, means, numbersIn, type ColumnProfile } from './profiles';
import type { Survey } from './survey';
import { best, commonestStep, shareOf } from './tally';

/** The columns of an interval report, by index. Without a `count`, arrivals are the answered and the abandoned together. */
export interface Report {
  count: number | null;
  answered: number | null;
  abandoned: number | null;
  /** The mean handling time. */
  duration: number | null;
}

/** Shares, and counts of only those within some time. */
const PARTIAL = /[%<>≤≥]|\d\s*s(?:ec|\b)/i;
const SHARE = anyOf('rate pct percent* ratio level within under over after sl sla speed quote taux tasa');
const UNSERVED = anyOf('voicemail* overflow* busy blocked rejected');
const WRAP_UP = anyOf('wrap* acw after_call nachbearbeit*');

const isPartial = ({ name }: ColumnProfile): boolean => PARTIAL.test(name) || SHARE.test(plainWords(name));

const totalOf = (column: ColumnProfile): number => numbersIn(column).reduce((sum, count) => sum + (count || 0), 0);

function isWholeCount(column: ColumnProfile): boolean {
  const isOther = means(column, 'duration', 'length', 'gaps', 'mean', 'id') || isPartial(column);
  return column.kind === 'number' && !isOther && shareOf(numbersIn(column), Number.isInteger) > 0.5;
}

const countsUsers = (column: ColumnProfile): boolean => isWholeCount(column) && !column.unit && !means(column, 'time');

/** The fullest count of those who were answered, or who hung up. */
function detectOutcome(columns: ColumnProfile[], outcome: 'answered' | 'hungUp'): ColumnProfile | undefined {
  const named = columns.filter(
    (column) => countsUsers(column) && means(column, outcome) && (outcome === 'hungUp' || !means(column, 'hungUp')),
  );
  return best(named, totalOf)[0];
}

/** Whether the times come at a steady step. Columns that are `named` as counts make up for some holes, and for repeated times. */
function isSteady(survey: Survey, start: Moment, isNamed: boolean): boolean {
  const times = start.times.filter((time) => !Number.isNaN(time)).sort();
  const { step, share } = calendarPeriods(times) ? { step: DAY, share: 1 } : commonestStep(times);
  const isDistinct = new Set(times).size > 0.9 * times.length;
  const hasDurations = survey.columns.some((column) => means(column, 'duration') && !means(column, 'mean'));
  // Bookings begin on a grid too, but unlike intervals they differ in length.
  const lengthsTo = (end: Moment): number => new Set(spansBetween(start, end).filter((span) => span > 0)).size;
  if (step < DAY && survey.moments.some((end) => means(end, 'end') && !means(end, 'notService') && lengthsTo(end) > 3))
    return false;
  if (isNamed) return share >= 0.6 && (isDistinct || (!hasDurations && step >= MINUTE));
  // Working days alone miss every fifth step.
  return share >= (step < DAY ? 0.8 : 0.6) && isDistinct && step >= MINUTE && times.length >= (step < DAY ? 5 : 3);
}

const isWholeHandling = ({ name }: ColumnProfile): boolean => /\b(?:ac?ht|tm[oa]|dmt)\b|handl/.test(plainWords(name));

/** A time of service, the whole handling before talk alone and a mean before a total. */
function detectHandling(findings: Findings, columns: ColumnProfile[]): ColumnProfile | undefined {
  const isSpan = (column: ColumnProfile): boolean =>
    column.kind !== 'number' || column.unit !== null || means(column, 'time', 'duration', 'length', 'mean');
  const spans = columns.filter((column) => mayBeService(column) && isSpan(column) && !isPartial(column));
  const isHandling = (column: ColumnProfile): boolean =>
    means(column, 'service') || (means(column, 'duration', 'length') && means(column, 'mean', 'visit'));
  const [column] = best(
    spans.filter(isHandling),
    (each) => 2 * Number(isWholeHandling(each)) + Number(means(each, 'mean')),
  );
  const others = spans.filter(({ cells }) => new Set(cells).size > 1);
  if (!column && others.length)
    findings.warn(
      `No column is clearly the handling time. If ${namesOf(others)} holds it, choose that as the duration.`,
    );
  const wrapUp = columns.find(({ name }) => WRAP_UP.test(plainWords(name)));
  if (column && wrapUp && !isWholeHandling(column))
    findings.warn(
      `${quote(column.name)} is the service time, without ${quote(wrapUp.name)}. If that keeps servers busy too, give your own handling time.`,
    );
  return column;
}

/** Where arrivals are the answered and the abandoned together, a further column of the unserved may be missing from them. */
function warnOfOtherOutcomes(findings: Findings, columns: ColumnProfile[], answered: number, abandoned: number): void {
  const isUnserved = (column: ColumnProfile): boolean =>
    countsUsers(column) && (means(column, 'hungUp') || UNSERVED.test(plainWords(column.name)));
  const others = columns.filter((column) => isUnserved(column) && column.index !== abandoned && totalOf(column) > 0);
  if (others.length)
    findings.warn(
      `Arrivals are ${findings.nameOf([answered, abandoned])} together. If these leave out ${namesOf(others)}, demand is understated.`,
    );
}

/** Whole numbers beside times that come at a steady step, or null for a log of visits. `isAsked` when the user has said that there are counts. */
export function detectReport(
  findings: Findings,
  survey: Survey,
  start: Moment | null,
  given: Partial<Report>,
  taken: number[],
  isAsked: boolean,
): Report | null {
  const isOutbound = (column: ColumnProfile): boolean => means(column, 'outbound') && !means(column, 'offered');
  const hasInbound = survey.columns.some(
    (column) => !isOutbound(column) && isWholeCount(column) && means(column, 'count', 'offered', 'answered'),
  );
  const free = survey.columns.filter((column) => !taken.includes(column.index) && !(hasInbound && isOutbound(column)));
  const numbers = seriesColumns(survey, taken).filter((column) => column.kind === 'number' && free.includes(column));
  const orFound = (column: number | null | undefined, find: () => ColumnProfile | undefined): number | null =>
    column === undefined ? (find()?.index ?? null) : column;
  const answered = orFound(given.answered, () => detectOutcome(free, 'answered'));
  const abandoned = orFound(given.abandoned, () => detectOutcome(free, 'hungUp'));
  const served = answered === null ? null : survey.columns[answered];
  const isOffered = (column: ColumnProfile): boolean =>
    means(column, 'offered') && isWholeCount(column) && !isNamedAsSpan(column);
  const named = numbers
    .filter(
      (column) =>
        (isNamedAsCount(column) || isOffered(column)) && !isPartial(column) && !means(column, 'answered', 'hungUp'),
    )
    // Fewer than the answered are some other part of the arrivals.
    .filter((column) => !served || totalOf(column) >= totalOf(served));
  // In a log of calls, "answered" alone may be a flag or a wait.
  const hasOutcomes =
    served !== null && (abandoned !== null || isNamedAsCount(served)) && numbersIn(served).some((count) => count > 1);
  const isNamed = named.length > 0 || hasOutcomes;
  const hasSpans = survey.columns.some((column) => isNamedAsSpan(column) && !means(column, 'mean'));
  if (!isAsked && !(start && isSteady(survey, start, isNamed) && (isNamed || !hasSpans))) return null;

  function findCount(): ColumnProfile | undefined {
    const isCounting = (column: ColumnProfile): boolean =>
      isWholeCount(column) && !isNamedAsSpan(column) && (start?.precision === 'date' || !means(column, 'user'));
    const offered = named.filter((column) => means(column, 'start', 'offered'));
    if (!offered.length && answered !== null && abandoned !== null && named.length !== 1) return undefined;
    const others = numbers.filter((column) => !means(column, 'hungUp') && (isAsked || isCounting(column)));
    const candidates = [offered, named, served ? [served] : others].find(({ length }) => length) ?? [];
    if (candidates.length > 1)
      ask('count', `Which column holds the arrivals in each interval: ${namesOf(candidates)}?`);
    return candidates[0];
  }
  const count = orFound(given.count, findCount);
  if (count === null) {
    if (answered === null || abandoned === null) return null;
    warnOfOtherOutcomes(findings, free, answered, abandoned);
  }
  const isOfServed = count !== null && means(survey.columns[count], 'answered', 'hungUp');
  if (isOfServed && abandoned !== null && given.abandoned === undefined)
    findings.warn(`${findings.nameOf([count])} leaves out ${findings.nameOf([abandoned])}, so demand is understated.`);
  return {
    count,
    answered: isOfServed ? (given.answered ?? null) : answered,
    abandoned: isOfServed ? (given.abandoned ?? null) : abandoned,
    duration: orFound(given.duration, () => detectHandling(findings, free)),
  };
}
