import { DAY, UNIT_SECONDS } from '../../../src-shared/time';
import { quote } from '../../../src-shared/words/format';
import { readAmounts } from './amounts';
import { isAmount, kindOf, parseSpan } from './cells';
import { laterShare, namesOf } from './detect-columns';
import { ask, type Findings } from './findings';
import { anyOf, plainWords, unitOfWord } from './headers';
import type { Moment } from './moments';
import { means, numbersIn, type ColumnProfile } from './profiles';
import { confirmByClocks, type Confirmation, type Survey } from './survey';
import { best, median, shareOf } from './tally';

/** What a column's claim to be the service time is worth. The clocks' support never lifts it past a better name. */
const MERIT = { namedTwice: 14, named: 9, unit: 5, clocks: 3, length: 2, values: 1 };
const LASTING = anyOf('^length$ call* visit trip ride rental booking samtal* rozmow*');
/** As in 4000M, which could be minutes, megabytes or metres. */
const SIZE = /^[\d.,]+ ?(?:[kmgt](?:i?b?|[nc]))?$/i;
/** "Hour", "Day" and "Minute" are parts of a date, unlike their plurals. */
export const DATE_PART = /^(?:year|month|hour|hr|day|minute|second|stunde|heure|hora|jour)$|\bof\b|_of_|week/i;
/** A column of no more values than this is a grade, a code or a limit. */
const MOST_GRADES = 5;

export const isVaried = ({ cells }: ColumnProfile): boolean =>
  new Set(cells).size > Math.min(MOST_GRADES, cells.length / 5);

export const endsWait = (moment: Moment): boolean => means(moment, 'notService') && !means(moment, 'service');

/** Rules out waits, flags, sizes and the like, whatever else speaks for them. */
export function mayBeService(column: ColumnProfile): boolean {
  const { kind, cells } = column;
  const isNamed = means(column, 'duration') || (means(column, 'service') && means(column, 'time', 'length'));
  const isFlag = cells.length >= 10 && numbersIn(column).every((value) => value === 0 || value === 1);
  const isSize = kind === 'span' && !isNamed && cells.every((cell) => SIZE.test(cell));
  const isHourOfDay =
    !means(column, 'duration', 'length') && (means(column, 'end') || (means(column, 'start') && kind !== 'span'));
  const isOther = means(column, 'notService', 'notTime', 'planned', 'gaps', 'id');
  return isAmount(kind) && !isFlag && !isSize && !isHourOfDay && !isOther;
}

export function clocksOf({ table }: Findings, survey: Survey, column: number): Confirmation | null {
  return confirmByClocks(survey, readAmounts(table, survey.rows, column, '.'));
}

/** Bookings have few lengths too, but not of days, as limits do. Codes such as 1d and 2a read as spans only now and then. */
function meritOfValues(column: ColumnProfile): number {
  if (shareOf(column.cells, (cell) => kindOf(cell) === 'text') > 0.1) return 0;
  if (isVaried(column)) return MERIT.values;
  return column.cells.some((cell) => parseSpan(cell) >= DAY) ? 0 : MERIT.values / 2;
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
    kind === 'span' ? meritOfValues(column) : 0,
  ];
  return Math.max(...claims) + (isConfirmed ? MERIT.clocks : 0);
}

/** Where there is an `end`, a column must be named as a duration, or agree with it. */
export function detectDuration(
  findings: Findings,
  survey: Survey,
  taken: number[],
  end: Moment | null = null,
): ColumnProfile | null {
  const candidates = survey.columns
    .filter((column) => !taken.includes(column.index) && mayBeService(column))
    .map((column) => ({ column, merit: durationMerit(findings, survey, column, end) }))
    .filter(({ merit }) => merit > 0);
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
