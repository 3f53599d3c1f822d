import { refuse } from '../../../src-shared/errors';
import { formatNumber, listInWords } from '../../../src-shared/words/format';
import type { FoundLaw } from './find-laws';
import { attempt, height, needNumbers, numbers, shapeOf, width, type Entry, type Item, type Numbers } from './values';
import type { Workspace } from './workspace';

/** As far as the common check goes in taking a miss for rounding. */
const LARGEST_MISS = 0.0101;

const plus = (a: Entry, b: Entry): Entry => ({ value: a.value + b.value, rounding: a.rounding + b.rounding });
const added = (a: Numbers, b: Numbers): Numbers =>
  numbers(a.rows.map((row, i) => row.map((x, j) => plus(x, b.rows[i][j]))));

/** The row of D0 + D1 that is furthest from a zero sum. Its `excess` is above 1 where rounding cannot explain that. */
function worstRow(D0: Numbers, D1: Numbers): { excess: number; words: string } {
  const rows = added(D0, D1).rows.map((row, i) => {
    const { value: miss, rounding } = row.reduce(plus);
    const allowed = Math.max(-LARGEST_MISS * (D0.rows[i][i]?.value ?? 0), rounding, Number.MIN_VALUE);
    return { excess: Math.abs(miss) / allowed, words: `row ${i + 1} sums to ${formatNumber(miss, 6)}` };
  });
  return rows.reduce((worst, row) => (row.excess > worst.excess ? row : worst));
}

/**
 * The D1 of a marked process, from the matrices that follow D0. Either each holds the arrivals of one mark, or the first
 * is already the sum of the others, as in KPC-Toolbox's {D0, D1, D11, D12}. The rows of D0 + D1 tell which.
 */
function arrivalsOf(hidden: Item, marks: Item[], notes: string[]): Numbers {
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
  const total = matrices.reduce(added);
  const [summed, alone] = [worstRow(D0, total), worstRow(D0, matrices[0])];
  if (!(Math.min(summed.excess, alone.excess) <= 1))
    refuse(
      hidden.name,
      `with ${all} added, ${summed.words}; with ${names[0]} alone, ${alone.words}. ` +
        'The rows of a marked process sum to 0 in one of these ways. Correct the rates, or give the missing marks.',
    );
  const isSum = alone.excess < summed.excess;
  notes.push(
    isSum
      ? `The rows of ${hidden.name} + ${names[0]} sum to 0, so ${names[0]} was taken as the sum of all marks, without adding ${others}.`
      : `The process is marked: ${all} were summed into D1, which makes the rows of D0 + D1 sum to 0.`,
    'Every arrival counts as one user, whatever its mark or batch size.',
  );
  return isSum ? matrices[0] : total;
}

export function withoutMarks(law: FoundLaw, workspace: Workspace): FoundLaw {
  const { D0, D1 } = law.parts;
  const listed =
    D1?.value.kind === 'list' ? D1.value.items.map(({ value }, i) => ({ name: `D1{${i + 1}}`, value })) : D1;
  const marks = [listed ?? [], law.marks ?? []].flat();
  if (!D0 || marks.length < 2) return law;
  workspace.spend(D0.value.kind === 'numbers' ? marks.length * height(D0.value) * width(D0.value) : 0);
  const notes = law.assumption ? [law.assumption] : [];
  const value = attempt(() => arrivalsOf(D0, marks, notes));
  return { ...law, parts: { D0, D1: { name: 'D1', value } }, marks, assumption: notes.join(' ') };
}
