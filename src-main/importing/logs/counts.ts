import { pick } from '../../../src-shared/logs/arrays';
import type { CountEvents } from '../../../src-shared/logs/events';
import { formatSeconds } from '../../../src-shared/words/format';
import { decideMark, FORM, readAmounts } from './amounts';
import { readArrivals } from './arrivals';
import { ask, type Findings } from './findings';
import type { Survey } from './survey';
import { commonestStep } from './tally';

/** The rows that have a count, with their counts. */
function readCountColumn(
  findings: Findings,
  rows: Int32Array,
  column: number,
): { rows: Int32Array; counts: Float64Array } {
  const mark =
    findings.table.sheet === null ? decideMark(findings, column, true) : (findings.options.decimalMark ?? '.');
  const { values, forms } = readAmounts(findings.table, rows, column, mark);
  const isCount = (_: number, i: number): boolean =>
    forms[i] === FORM.bare && Number.isSafeInteger(values[i]) && values[i] >= 0;
  rows.forEach(
    (row, i) => isCount(row, i) || findings.skip(row, forms[i] === FORM.missing ? 'missing count' : 'unreadable count'),
  );
  const missing = findings.skippedFor('missing count');
  const outcome = 'Such intervals are taken as closed.';
  if (missing.length === rows.length) ask('count', `${findings.nameOf([column])} is empty. Choose another column.`);
  const source = { option: 'count' as const, columns: [column], what: 'a whole number of arrivals', outcome };
  findings.checkUnreadable(findings.skippedFor('unreadable count'), rows.length - missing.length, source);
  findings.warnOfRows(missing, 'no count', outcome);
  return { rows: rows.filter(isCount), counts: values.filter(isCount) };
}

/** A log of arrivals per interval. Rows with the same time are added up. */
export function readCounts(
  findings: Findings,
  survey: Survey,
  allRows: Int32Array,
  time: number[],
  column: number,
): CountEvents {
  const { rows, counts } = readCountColumn(findings, allRows, column);
  const { order, timed } = readArrivals(findings, survey, rows, time, null);
  const { times, offsets, lines } = timed;
  const { step: interval } = commonestStep(times);
  if (!(interval > 0)) {
    ask(
      'time',
      `All rows have the same time in ${findings.nameOf(time)}, so the length of an interval is unknown. Choose another column.`,
    );
  }
  const sums = pick(counts, order);
  const [firsts, repeated, early]: number[][] = [[], [], []];
  times.forEach((start, i) => {
    const last = firsts[firsts.length - 1];
    if (start === times[last]) {
      sums[last] += sums[i];
      repeated.push(rows[order[i]]);
      return;
    }
    if (start - times[last] < 0.9 * interval) early.push(rows[order[i]]);
    firsts.push(i);
  });
  findings.warnOfRows(repeated, 'the same time as an earlier row', 'Their counts are added up.');
  const length = formatSeconds(interval);
  findings.warnOfRows(
    early,
    `a time less than ${length} after the one before`,
    `Every interval is taken to last ${length}.`,
  );
  const kept = Int32Array.from(firsts);
  return {
    shape: 'counts',
    times: pick(times, kept),
    offsets: offsets && kept.map((i) => offsets[i]),
    lines: kept.map((i) => lines[i]),
    counts: pick(sums, kept),
    interval,
    isElapsed: timed.isElapsed,
  };
}
