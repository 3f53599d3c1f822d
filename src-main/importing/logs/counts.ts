import { meanOf } from '../../../src-shared/laws/matrix';
import { pick, pickIntegers, placesWhere } from '../../../src-shared/logs/arrays';
import { mapTotals, pickTimed, type CountEvents, type ReportTotals } from '../../../src-shared/logs/events';
import { formatSeconds } from '../../../src-shared/words/format';
import { decideMark, FORM, readAmounts } from './amounts';
import { readArrivals } from './arrivals';
import { ask, OpenQuestion, type Findings } from './findings';
import { findGroupTotals } from './group-totals';
import { calendarPeriods } from './periods';
import { means, type ColumnProfile } from './profiles';
import type { CountPlan } from './roles';
import { readSpans } from './spans';
import type { Survey } from './survey';
import { commonestStep } from './tally';

type Role = 'count' | 'answered' | 'abandoned';

/** Whole numbers, with NaN in the `missing` rows and the `unreadable` ones. */
function readWhole(
  findings: Findings,
  rows: Int32Array,
  column: number,
  option: Role,
  outcome: string,
): { values: Float64Array; missing: number[]; unreadable: number[] } {
  const mark =
    findings.table.sheet === null ? decideMark(findings, column, true) : (findings.options.decimalMark ?? '.');
  const { values, forms } = readAmounts(findings.table, rows, column, mark);
  const [missing, unreadable]: number[][] = [[], []];
  rows.forEach((row, i) => {
    if (forms[i] === FORM.bare && Number.isSafeInteger(values[i]) && values[i] >= 0) return;
    (forms[i] === FORM.missing ? missing : unreadable).push(row);
    values[i] = NaN;
  });
  if (missing.length === rows.length) ask(option, `${findings.nameOf([column])} is empty. Choose another column.`);
  findings.checkUnreadable(unreadable, rows.length - missing.length, {
    option,
    columns: [column],
    what: 'a whole number',
    outcome,
  });
  return { values, missing, unreadable };
}

function readOutcome(
  findings: Findings,
  rows: Int32Array,
  column: number | null,
  role: Role,
): Float64Array | undefined {
  return column === null
    ? undefined
    : readWhole(findings, rows, column, role, 'It is taken as 0.').values.map((count) => count || 0);
}

/** The rows that have arrivals, with their number. */
function readArrivalCounts(
  findings: Findings,
  survey: Survey,
  rows: Int32Array,
  plan: CountPlan,
): { rows: Int32Array; counts: Float64Array } {
  const outcome = 'Such intervals are taken as closed.';
  const [column, role] =
    plan.count === null ? [plan.answered ?? 0, 'answered' as const] : [plan.count, 'count' as const];
  const { values, missing, unreadable } = readWhole(findings, rows, column, role, outcome);
  for (const row of missing) findings.skip(row, 'missing count');
  for (const row of unreadable) findings.skip(row, 'unreadable count');
  findings.warnOfRows(missing, 'no count', outcome);
  const more = readOutcome(findings, rows, plan.count === null ? plan.abandoned : null, 'abandoned');
  const totals = findGroupTotals(findings, survey, rows, values, plan.time);
  for (const i of totals) if (!Number.isNaN(values[i])) findings.skip(rows[i], 'totals row');
  const kept = placesWhere(rows.length, (i) => !Number.isNaN(values[i]) && !totals.has(i));
  return {
    rows: pickIntegers(rows, kept),
    counts: pick(
      values.map((count, i) => count + (more?.[i] ?? 0)),
      kept,
    ),
  };
}

/** Whether a column holds each interval's total and not its mean: by its name, or because it follows the number of users. */
function holdsTotals(column: ColumnProfile, values: Float64Array, weights: Float64Array): boolean {
  if (means(column, 'mean') || means(column, 'total')) return !means(column, 'mean');
  const rows = [...values.keys()].filter((i) => values[i] > 0 && weights[i] > 0);
  const spread = (of: (i: number) => number): number => {
    const logs = rows.map((i) => Math.log(of(i)));
    return meanOf(logs.map((log) => log * log)) - meanOf(logs) ** 2;
  };
  return rows.length >= 5 && spread((i) => values[i] / weights[i]) < spread((i) => values[i]) / 2;
}

/** The seconds that a column of means stands for in each row, and the users that they belong to. */
function readMeans(
  findings: Findings,
  survey: Survey,
  rows: Int32Array,
  column: number,
  role: 'duration' | 'wait',
  weights: Float64Array,
): Float64Array[] {
  const { values } = readSpans(findings, survey, rows, column, role);
  const isTotal = holdsTotals(survey.columns[column], values, weights);
  if (isTotal) findings.warn(`${findings.nameOf([column])} is read as the total of each interval, and not as a mean.`);
  const users = weights.map((weight, i) => (values[i] > 0 || (values[i] === 0 && role === 'wait') ? weight : 0));
  return [users.map((weight, i) => weight && values[i] * (isTotal ? 1 : weight)), users];
}

function readTotals(
  findings: Findings,
  survey: Survey,
  rows: Int32Array,
  counts: Float64Array,
  plan: CountPlan,
): ReportTotals {
  const [answered, abandoned] = (['answered', 'abandoned'] as const).map((role) =>
    readOutcome(findings, rows, plan[role], role),
  );
  const weights = answered ?? counts;
  const totals: ReportTotals = { answered, abandoned };
  if (plan.wait !== null)
    [totals.waiting, totals.waited] = readMeans(findings, survey, rows, plan.wait, 'wait', weights);
  try {
    if (plan.duration !== null)
      [totals.handling, totals.handled] = readMeans(findings, survey, rows, plan.duration, 'duration', weights);
  } catch (error) {
    // A column that nobody asked for must not stand in the way of the counts.
    if (!(error instanceof OpenQuestion) || findings.options.duration !== undefined) throw error;
    findings.warn(
      `${findings.nameOf([plan.duration ?? 0])} may hold the handling time. To use it, choose it as the duration. ${error.message}`,
    );
    findings.reading.roles.duration = null;
  }
  return totals;
}

/** A report of arrivals per interval. Rows with the same time are added up. */
export function readCounts(findings: Findings, survey: Survey, allRows: Int32Array, plan: CountPlan): CountEvents {
  const { rows, counts } = readArrivalCounts(findings, survey, allRows, plan);
  const { order, timed, wall } = readArrivals(findings, survey, rows, plan.time, null);
  const periods = timed.isElapsed ? null : calendarPeriods(pick(wall, order));
  const times = periods?.starts ?? timed.times;
  const interval = periods ? meanOf([...periods.lengths]) : commonestStep(times).step;
  if (!(interval > 0))
    ask(
      'time',
      `All rows have the same time in ${findings.nameOf(plan.time)}, so the length of an interval is unknown. Choose another column.`,
    );
  const isFirst = (i: number): boolean => times[i] !== times[i - 1];
  const warnWhere = (test: (i: number) => boolean, what: string, outcome: string): void =>
    findings.warnOfRows(
      Array.from(placesWhere(times.length, test), (i) => rows[order[i]]),
      what,
      outcome,
    );
  const length = formatSeconds(interval);
  warnWhere((i) => !isFirst(i), 'the same time as an earlier row', 'Their counts are added up.');
  warnWhere(
    (i) => isFirst(i) && times[i] - times[i - 1] < 0.9 * interval,
    `a time less than ${length} after the one before`,
    `Every interval is taken to last ${length}.`,
  );
  const kept = placesWhere(times.length, isFirst);
  function added(values: Float64Array): Float64Array {
    const sums = new Float64Array(kept.length);
    let at = -1;
    order.forEach((place, i) => (sums[(at += Number(isFirst(i)))] += values[place]));
    return sums;
  }
  return {
    shape: 'counts',
    ...pickTimed(periods ? { ...timed, times, offsets: null } : timed, kept),
    counts: added(counts),
    interval,
    lengths: periods && pick(periods.lengths, kept),
    totals: mapTotals(readTotals(findings, survey, rows, counts, plan), added),
  };
}
