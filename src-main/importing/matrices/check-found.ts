import { refuse } from '../../../src-shared/errors';
import type { ArrivalProcess } from '../../../src-shared/laws/arrival-process';
import type { ImportedLaw } from '../../../src-shared/laws/imported-law';
import { sum, type Matrix, type Vector } from '../../../src-shared/laws/matrix';
import type { PhaseType } from '../../../src-shared/laws/phase-type';
import { LIMITS } from '../../../src-shared/limits';
import { checkArrivals, checkService } from '../../../src-shared/scenario/check-laws';
import { formatNumber, plural } from '../../../src-shared/words/format';
import { canonicalForm, erlangHiddenMarkov, hyperErlang } from './compact-forms';
import type { FoundLaw } from './find-laws';
import { height, isVector, matrixOf, needNumbers, shapeOf, transposed, width } from './values';
import type { Entry, Item, Numbers } from './values';

const shown = (value: number): string => formatNumber(value, 9);

function bounded({ name, value }: Item): Numbers {
  const given = needNumbers(value, name);
  if (Math.max(height(given), width(given)) > LIMITS.phases)
    refuse(name, `is ${shapeOf(given)}. Give at most ${LIMITS.phases} phases.`);
  given.rows.forEach((row, i) => {
    const j = row.findIndex((entry) => !(Math.abs(entry.value) <= LIMITS.largestRate));
    const remedy = `Give a finite number up to ${formatNumber(LIMITS.largestRate)}.`;
    if (j >= 0) refuse(name, `row ${i + 1}, column ${j + 1} is ${row[j].value}. ${remedy}`);
  });
  return given;
}

function square(item: Item): Numbers {
  const given = bounded(item);
  return height(given) === width(given) ? given : refuse(item.name, `is ${shapeOf(given)}. Give a square matrix.`);
}

function vector(item: Item): Vector {
  const given = bounded(item);
  return isVector(given) ? matrixOf(given).flat() : refuse(item.name, `is ${shapeOf(given)}. Give one row of numbers.`);
}

/**
 * A small rate printed to four decimals keeps few digits, so its row can miss zero by more than the common check allows.
 * `leaving` holds each row's rates outside the matrix; without it, only a row that sums to more than zero is at fault.
 */
function withPrintedDiagonal(given: Numbers, leaving: Entry[][] | null, path: string, corrections: string[]): Matrix {
  return matrixOf(given).map((row, i) => {
    const entries = [...given.rows[i], ...(leaving?.[i] ?? [])];
    const outflow = sum(entries.map(({ value }, j) => (j === i ? 0 : value)));
    const miss = row[i] + outflow;
    const isExplained = Math.abs(miss) <= 1.000_001 * sum(entries.map(({ rounding }) => rounding));
    if (!isExplained || Math.abs(miss) <= 1e-4 * outflow || outflow <= 0 || row[i] > 0 || (!leaving && miss < 0))
      return row;
    const caution =
      Math.abs(miss) > 0.01 * outflow ? ' That is more than 1 % of it: print more digits for a closer copy.' : '';
    corrections.push(
      `${path}: row ${i + 1} missed a zero sum by ${formatNumber(miss, 2)}, which rounding to the printed decimals explains; ` +
        `its diagonal entry ${shown(row[i])} became ${shown(-outflow)}.${caution}`,
    );
    return row.with(i, -outflow);
  });
}

/** A printed exit rate is more exact than the difference of a row's rounded entries. */
function withExits(S: Numbers, exit: Item, corrections: string[]): Matrix {
  const exits = vector(exit);
  if (exits.length !== height(S))
    refuse(exit.name, `has ${plural(exits.length, 'entry', 'entries')}. Give ${height(S)}.`);
  const leaving = transposed([bounded(exit).rows.flat()]);
  return withPrintedDiagonal(S, leaving, 'service.S', corrections).map((row, i) => {
    const miss = sum(row) + exits[i];
    const sides = `entry ${i + 1} is ${exits[i]}, but row ${i + 1} of the matrix gives ${shown(-sum(row))}`;
    if (Math.abs(miss) > -2e-4 * row[i]) refuse(exit.name, `${sides}. Correct one of them.`);
    if (Math.abs(miss) <= -1e-12 * row[i]) return row;
    corrections.push(
      `service.S: row ${i + 1} missed its exit rate by ${formatNumber(miss, 2)}, a rounding error; its diagonal entry ${shown(row[i])} became ${shown(row[i] - miss)}.`,
    );
    return row.with(i, row[i] - miss);
  });
}

function matricesOf(parts: FoundLaw['parts'], corrections: string[]): ArrivalProcess | PhaseType {
  const { D0, D1, initial, S, exit, rate, shape, transitions } = parts;
  if (D0 && D1) {
    const [hidden, arriving] = [square(D0), square(D1)];
    return { D0: withPrintedDiagonal(hidden, arriving.rows, 'arrivals.D0', corrections), D1: matrixOf(arriving) };
  }
  if (initial && S) {
    const rates = square(S);
    const mended = exit
      ? withExits(rates, exit, corrections)
      : withPrintedDiagonal(rates, null, 'service.S', corrections);
    return { initial: vector(initial), S: mended };
  }
  if (rate && shape && transitions)
    return erlangHiddenMarkov(matrixOf(square(transitions)), vector(shape), vector(rate), corrections);
  if (rate && initial)
    return shape
      ? hyperErlang(vector(initial), vector(shape), vector(rate))
      : canonicalForm(vector(initial), vector(rate));
  throw new Error('A law was found without its matrices.');
}

export function checkedService(law: PhaseType, corrections: string[]): ImportedLaw {
  const checked = checkService(law, 'service', corrections);
  const unused = law.initial.length - checked.initial.length;
  const verb = unused > 1 ? 'were' : 'was';
  if (unused) corrections.push(`service: ${plural(unused, 'phase')} that no service ever enters ${verb} removed.`);
  return { ...checked, corrections };
}

export function checkFound({ parts, assumption }: FoundLaw): ImportedLaw {
  const corrections = assumption ? [assumption] : [];
  const law = matricesOf(parts, corrections);
  return 'D0' in law
    ? { ...checkArrivals(law, 'arrivals', corrections), corrections }
    : checkedService(law, corrections);
}
