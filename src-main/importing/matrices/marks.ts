import { refuse } from '../../../src-shared/errors';
import { sum } from '../../../src-shared/laws/matrix';
import { formatNumber, listInWords } from '../../../src-shared/words/format';
import { needNumbers, numbers, shapeOf, type Item, type Numbers } from './values';

/** As far as the common check goes in taking a miss for rounding. */
const LARGEST_MISS = 0.0101;

function added(matrices: Numbers[]): Numbers {
  const total = (key: 'value' | 'rounding', i: number, j: number): number =>
    sum(matrices.map(({ rows }) => rows[i][j][key]));
  return numbers(
    matrices[0].rows.map((row, i) =>
      row.map((_, j) => ({ value: total('value', i, j), rounding: total('rounding', i, j) })),
    ),
  );
}

/** The row of D0 + D1 that is furthest from a zero sum. Its `excess` is above 1 where rounding cannot explain that. */
function worstRow(D0: Numbers, D1: Numbers): { excess: number; words: string } {
  const rows = added([D0, D1]).rows.map((row, i) => {
    const miss = sum(row.map(({ value }) => value));
    const allowed = Math.max(-LARGEST_MISS * Math.min(...D0.rows[i].map(({ value }) => value)), Number.MIN_VALUE);
    const excess = Math.abs(miss) / Math.max(allowed, sum(row.map(({ rounding }) => rounding)));
    return { excess, words: `row ${i + 1} sums to ${formatNumber(miss, 6)}` };
  });
  return rows.reduce((worst, row) => (row.excess > worst.excess ? row : worst));
}

/**
 * The D1 of a marked process, from the matrices that follow D0. Either each holds the arrivals of one mark, or the first
 * is already the sum of the others, as in KPC-Toolbox's {D0, D1, D11, D12}. The rows of D0 + D1 tell which.
 */
export function withoutMarks(hidden: Item, marks: Item[]): { D1: Numbers; note: string } {
  const D0 = needNumbers(hidden.value, hidden.name);
  const matrices = marks.map(({ name, value }) => {
    const given = needNumbers(value, name);
    if (shapeOf(given) !== shapeOf(D0))
      refuse(name, `is ${shapeOf(given)}, but ${hidden.name} is ${shapeOf(D0)}. Give them the same size.`);
    const negative = given.rows.flat().find((entry) => entry.value < -1e-9);
    return negative ? refuse(name, `holds ${negative.value}. A rate cannot be negative: give 0 or more.`) : given;
  });
  const names = marks.map(({ name }) => name);
  const [all, others] = [listInWords(names), listInWords(names.slice(1))];
  const total = added(matrices);
  const [summed, alone] = [worstRow(D0, total), worstRow(D0, matrices[0])];
  if (!(Math.min(summed.excess, alone.excess) <= 1))
    refuse(
      hidden.name,
      `with ${all} added, ${summed.words}; with ${names[0]} alone, ${alone.words}. ` +
        'The rows of a marked process sum to 0 in one of these ways. Correct the rates, or give the missing marks.',
    );
  const lost = 'Every arrival counts as one user, whatever its mark or batch size.';
  return summed.excess <= alone.excess
    ? {
        D1: total,
        note: `The process is marked: ${all} were summed into D1, which makes the rows of D0 + D1 sum to 0. ${lost}`,
      }
    : {
        D1: matrices[0],
        note: `The rows of ${hidden.name} + ${names[0]} already sum to 0, so ${names[0]} was taken as the sum of all marks, without adding ${others}. ${lost}`,
      };
}
