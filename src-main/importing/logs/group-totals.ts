import { quote } from '../../../src-shared/words/format';
import { ask, type Findings } from './findings';
import { isTotalOfGroups } from './headers';
import type { Survey } from './survey';
import { shareOf } from './tally';

const MOST_GROUPS = 200;

const isNamed = (label: string): boolean =>
  isTotalOfGroups(label) ||
  /^(?:alle?|tou(?:te)?s|tod[ao]s)$|^all (?:queue|skill|site|team|call|channel|group|location)s$/i.test(label);

/**
 * Finds the rows of a report that add up the others of their time, such as "All queues", whatever they are called. Returns their
 * places in `rows`. Where a label says that they do and the counts say otherwise, it asks which rows to keep.
 */
export function findGroupTotals(
  findings: Findings,
  survey: Survey,
  rows: Int32Array,
  counts: Float64Array,
  time: number[],
): Set<number> {
  const { grid } = findings.table;
  for (const { index, kind, cells } of survey.columns) {
    if (kind !== 'text' || time.includes(index) || new Set(cells).size > MOST_GROUPS) continue;
    const labels = Array.from(rows, (row) => grid.cell(row, index));
    const sums = new Map<string, number>();
    labels.forEach((label, i) => sums.set(label, (sums.get(label) ?? 0) + (counts[i] || 0)));
    // Of two with the same sum, the one that is named as the total.
    const [[total, size] = ['', 0], ...others] = [...sums].sort(
      (a, b) => b[1] - a[1] || +isNamed(b[0]) - +isNamed(a[0]),
    );
    const rest = others.reduce((sum, [, other]) => sum + other, 0);
    if (!rest || size < 0.8 * rest || !(isNamed(total) || (others.length > 1 && size < 1.25 * rest))) continue;
    const [balances, isShared] = [new Map<string, number>(), new Set<string>()];
    let when: string[] = [];
    labels.forEach((label, i) => {
      // A pivot table writes each time only once.
      when = time.map((column, part) => grid.cell(rows[i], column) || when[part]);
      const key = when.join(' ');
      if (balances.has(key)) isShared.add(key);
      // A missing count makes the balance NaN, which says nothing either way.
      if (counts[i] !== 0) balances.set(key, (balances.get(key) ?? 0) + (label === total ? counts[i] : -counts[i]));
    });
    const isSum = shareOf([...balances.values()].filter(Number.isFinite), (balance) => balance === 0) > 0.95;
    if (isSum) return new Set([...labels.keys()].filter((i) => labels[i] === total));
    if (isNamed(total) && isShared.size > balances.size / 2)
      ask(
        'where',
        `The rows with ${quote(total)} in ${findings.nameOf([index])} seem to be totals, but the others do not add up to them. Keep only those rows, or only the others, with a filter.`,
      );
  }
  return new Set();
}
