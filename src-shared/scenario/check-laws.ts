import { refuse } from '../errors';
import type { ArrivalProcess } from '../laws/arrival-process';
import { arrivalsFromMoments, correlationRange } from '../laws/arrivals-from-moments';
import { add, normalised, range, reachable, sum, type Matrix, type Vector } from '../laws/matrix';
import { exitRates, phaseTypeFromMoments, withoutUnusedPhases, type PhaseType } from '../laws/phase-type';
import { LIMITS } from '../limits';
import { formatNumber, plural } from '../words/format';
import type { ArrivalsInput, ServiceInput, ShortArrivals } from './scenario';

/** Relative errors below this come from binary arithmetic, not from the user, and are repaired without a word. */
const FLOATING_POINT_NOISE = 1e-12;

const shown = (value: number): string => formatNumber(value, 9);

/** Half a unit in the last written decimal. Whole numbers are taken as exact. */
function roundingOf(value: number): number {
  if (Number.isInteger(value)) return 0;
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  return 0.5 * 10 ** (Number(exponent) - (mantissa.split('.')[1]?.length ?? 0));
}

/** Whether rounding `entries` to the decimals shown explains `miss`. A miss above 1 % of `size` never counts. */
function isRounding(miss: number, entries: Vector, size: number): boolean {
  const explained = Math.abs(miss) <= 1e-4 * size || Math.abs(miss) < 0.999 * sum(entries.map(roundingOf));
  return explained && Math.abs(miss) <= 0.0101 * size;
}

function checkSquare(matrix: Matrix, phases: number, path: string, reason: string): void {
  if (matrix.length !== phases) refuse(path, `has ${plural(matrix.length, 'row')}, but ${reason}. Give ${phases}.`);
  const row = matrix.findIndex((entries) => entries.length !== phases);
  if (row < 0) return;
  refuse(
    path,
    `row ${row + 1} has ${plural(matrix[row].length, 'entry', 'entries')}. Give ${phases}, one for each phase.`,
  );
}

/** A copy whose rates are all at least 0. `hasDiagonal` exempts the diagonal, which must then be negative. */
function checkSigns(matrix: Matrix, hasDiagonal: boolean, path: string, corrections: string[]): Matrix {
  return matrix.map((row, i) =>
    row.map((value, j) => {
      const place = `row ${i + 1}, column ${j + 1} is ${shown(value)}`;
      if (hasDiagonal && i === j) {
        if (value <= -LIMITS.smallestRate) return value;
        refuse(path, `${place}. A diagonal entry is minus the rate of leaving its phase: give a negative number.`);
      }
      if (value >= 0) return value;
      if (-value > 1e-9 * Math.max(...row.map(Math.abs)))
        refuse(path, `${place}. A rate cannot be negative: give 0 or more.`);
      corrections.push(`${path}: ${place}, a rounding error; 0 was used.`);
      return 0;
    }),
  );
}

/** Sets a diagonal entry so that its row, with `otherRates`, sums to zero. Returns false if that is more than rounding. */
function rebuildDiagonal(
  matrix: Matrix,
  row: number,
  otherRates: Vector,
  path: string,
  corrections: string[],
): boolean {
  const typed = matrix[row][row];
  const outflow = sum(matrix[row].filter((_, column) => column !== row)) + sum(otherRates);
  const miss = typed + outflow;
  if (!isRounding(miss, [...matrix[row], ...otherRates], -typed)) return false;
  if (Math.abs(miss) > -typed * FLOATING_POINT_NOISE) {
    corrections.push(
      `${path}: row ${row + 1} missed a zero sum by ${formatNumber(miss, 2)}, a rounding error; ` +
        `its diagonal entry ${shown(typed)} became ${shown(-outflow)}.`,
    );
  }
  matrix[row][row] = -outflow;
  return true;
}

function checkShortArrivals({ rate, scv = 1, correlation = 0 }: ShortArrivals, path: string): ArrivalProcess {
  const process = arrivalsFromMoments({ rate, scv, correlation });
  if (process) return process;
  // Rounded inwards, so that a value copied from the message is accepted.
  const [low, high] = correlationRange(scv).map((end) => Math.trunc(end * 0.999_999e4) / 1e4);
  const allowed = low === high ? 'must be 0' : `must lie between ${formatNumber(low)} and ${formatNumber(high)}`;
  const needed =
    correlation > 0 && correlation < 0.5 ? Math.floor(100 / (1 - 2 * correlation) + 1.000_001) / 100 : null;
  const remedy = needed ? `Change it, or raise the scv to ${needed} or more.` : 'Change it, or give D0 and D1.';
  refuse(`${path}.correlation`, `is ${correlation}. With a burstiness (scv) of ${shown(scv)} it ${allowed}. ${remedy}`);
}

/** The arrival process as matrices. Refuses an invalid one, and adds each repaired rounding error to `corrections`. */
export function checkArrivals(input: ArrivalsInput, path: string, corrections: string[]): ArrivalProcess {
  if ('rate' in input) return checkShortArrivals(input, path);
  const phases = input.D0.length;
  checkSquare(input.D0, phases, `${path}.D0`, '');
  checkSquare(input.D1, phases, `${path}.D1`, `D0 has ${phases}`);
  const D0 = checkSigns(input.D0, true, `${path}.D0`, corrections);
  const D1 = checkSigns(input.D1, false, `${path}.D1`, corrections);
  if (!D1.flat().some((rate) => rate > 0)) refuse(`${path}.D1`, 'is all 0, so nobody arrives. Give a rate above 0.');
  for (let row = 0; row < phases; row++) {
    if (rebuildDiagonal(D0, row, D1[row], `${path}.D0`, corrections)) continue;
    const miss = sum(D0[row]) + sum(D1[row]);
    refuse(
      `${path}.D0`,
      `row ${row + 1} of D0 + D1 sums to ${formatNumber(miss, 6)}, not 0. ` +
        `Correct the rates, or change the diagonal entry from ${shown(D0[row][row])} to ${shown(D0[row][row] - miss)}.`,
    );
  }
  const first = range(phases).map((phase) => phase === 0);
  for (const backwards of [false, true]) {
    const apart = reachable(add(D0, D1), first, backwards).indexOf(false) + 1;
    if (!apart) continue;
    const [from, to] = backwards ? [apart, 1] : [1, apart];
    refuse(
      path,
      `D0 + D1 is reducible: phase ${from} never leads to phase ${to}. Add a rate between them, or remove the unused phase.`,
    );
  }
  return { D0, D1 };
}

function checkInitial(initial: Vector, path: string, corrections: string[]): Vector {
  const negative = initial.findIndex((probability) => probability < 0);
  if (negative >= 0) refuse(path, `entry ${negative + 1} is ${initial[negative]}. Give a probability from 0 to 1.`);
  const total = sum(initial);
  if (!isRounding(total - 1, initial, 1)) refuse(path, `sums to ${shown(total)}. Give probabilities that sum to 1.`);
  if (Math.abs(total - 1) > FLOATING_POINT_NOISE) {
    corrections.push(`${path}: summed to ${formatNumber(total, 13)}, a rounding error; it was scaled to sum to 1.`);
  }
  return normalised(initial);
}

/** The service law as matrices. Refuses an invalid one, and adds each repaired rounding error to `corrections`. */
export function checkService(input: ServiceInput, path: string, corrections: string[]): PhaseType {
  if ('mean' in input) return phaseTypeFromMoments({ mean: input.mean, scv: input.scv ?? 1 });
  const phases = input.initial.length;
  checkSquare(input.S, phases, `${path}.S`, `initial has ${plural(phases, 'entry', 'entries')}`);
  const initial = checkInitial(input.initial, `${path}.initial`, corrections);
  const S = checkSigns(input.S, true, `${path}.S`, corrections);
  for (let row = 0; row < phases; row++) {
    const total = sum(S[row]);
    if (total <= 0 || rebuildDiagonal(S, row, [], `${path}.S`, corrections)) continue;
    refuse(
      `${path}.S`,
      `row ${row + 1} sums to ${formatNumber(total, 6)}, and must sum to 0 or less. ` +
        `Correct the rates, or make the diagonal entry ${shown(S[row][row] - total)} or lower.`,
    );
  }
  const exits = exitRates(S).map((rate) => rate > 0);
  const endless = reachable(S, exits, true).indexOf(false) + 1;
  if (endless) {
    refuse(
      `${path}.S`,
      `a service in phase ${endless} never ends. Make that row, or one that it leads to, sum to less than 0.`,
    );
  }
  return withoutUnusedPhases({ initial, S });
}
