/**
 * Recursive block LU of M = diag(row sums + exits) − rates, whose inverse holds expected sojourn times or visits.
 * Pivots come from row sums, so nothing is subtracted (Grassmann, Taksar and Heyman 1985), and nearly all of the work
 * is in matrix products. With M = [[M11, −A12], [−A21, M22]], the factors are those of M11, M11⁻¹·A12, A21 itself,
 * and those of the Schur complement. The smallest blocks are stored as their inverses.
 */
import { address, columnsOf, rowsOf, type Block, type Kernel } from './kernel';

/** A multiple of both sides of the kernel's register tile. */
const GRAIN = 12;
const LARGEST_INVERTED = 24;

interface Quarters {
  half: number;
  upperLeft: Block;
  upperRight: Block;
  lowerLeft: Block;
  lowerRight: Block;
}

function quarters(square: Block): Quarters {
  const half = GRAIN * Math.round(square.rows / (2 * GRAIN));
  const upper = rowsOf(square, 0, half);
  const lower = rowsOf(square, half);
  return {
    half,
    upperLeft: columnsOf(upper, 0, half),
    upperRight: columnsOf(upper, half),
    lowerLeft: columnsOf(lower, 0, half),
    lowerRight: columnsOf(lower, half),
  };
}

/** Replaces `rates`, whose diagonal is ignored, by the factors. Overwrites `exits`. */
export function factor(kernel: Kernel, rates: Block, exits: Block): void {
  if (rates.rows <= LARGEST_INVERTED)
    return kernel.wasm.invertBlock(address(rates), rates.stride, rates.rows, address(exits));
  const { half, upperLeft, upperRight, lowerLeft, lowerRight } = quarters(rates);
  const upperExits = rowsOf(exits, 0, half);
  const lowerExits = rowsOf(exits, half);
  const leavingUpper = kernel.allocate(half, 1);
  kernel.copy(leavingUpper, upperExits);
  kernel.addRowSums(leavingUpper, upperRight);
  factor(kernel, upperLeft, leavingUpper);
  kernel.free(leavingUpper);
  solve(kernel, upperLeft, upperRight);
  solve(kernel, upperLeft, upperExits);
  kernel.multiply(lowerRight, lowerLeft, upperRight);
  kernel.multiply(lowerExits, lowerLeft, upperExits);
  factor(kernel, lowerRight, lowerExits);
}

/** Replaces `sides` by M⁻¹ · sides. */
export function solve(kernel: Kernel, factors: Block, sides: Block): void {
  if (factors.rows <= LARGEST_INVERTED) return kernel.multiply(sides, factors, sides, { replace: true });
  const { half, upperLeft, upperRight, lowerLeft, lowerRight } = quarters(factors);
  const upper = rowsOf(sides, 0, half);
  const lower = rowsOf(sides, half);
  solve(kernel, upperLeft, upper);
  kernel.multiply(lower, lowerLeft, upper);
  solve(kernel, lowerRight, lower);
  kernel.multiply(upper, upperRight, lower);
}

/** Replaces `sides` by M⁻ᵀ · sides. */
export function solveTransposed(kernel: Kernel, factors: Block, sides: Block): void {
  if (factors.rows <= LARGEST_INVERTED)
    return kernel.multiply(sides, factors, sides, { transposed: true, replace: true });
  const { half, upperLeft, upperRight, lowerLeft, lowerRight } = quarters(factors);
  const upper = rowsOf(sides, 0, half);
  const lower = rowsOf(sides, half);
  kernel.multiply(lower, upperRight, upper, { transposed: true });
  solveTransposed(kernel, lowerRight, lower);
  kernel.multiply(upper, lowerLeft, lower, { transposed: true });
  solveTransposed(kernel, upperLeft, upper);
}

/**
 * The stationary vector of a stochastic matrix, which is overwritten. It is found as the visits to each state before a
 * vanishingly rare exit: unlike pinning one state, that needs no knowledge of which states are transient.
 */
export function stationaryVector(kernel: Kernel, transitions: Block): Float64Array {
  const exits = kernel.allocate(transitions.rows, 1);
  const visits = kernel.allocate(transitions.rows, 1);
  kernel.entries(exits).fill(1e-200);
  kernel.entries(visits).fill(1);
  factor(kernel, transitions, exits);
  solveTransposed(kernel, transitions, visits);
  const total = kernel.entries(visits).reduce((sum, value) => sum + value, 0);
  const shares = kernel.entries(visits).map((value) => value / total);
  kernel.free(exits, visits);
  return shares;
}
