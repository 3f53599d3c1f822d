// Elimination of sub-generators, given as off-diagonal rates and exit rates. Each pivot is the sum of its row, so nothing
// is subtracted and tiny probabilities keep their digits (Grassmann, Taksar and Heyman 1985). No pivoting is needed.
import { at, loadIndex, multiplyAdd } from './simd';

function addScaledRow(target: usize, source: usize, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  let j = 0;
  for (; j + 1 < length; j += 2) {
    v128.store(at(target, j), multiplyAdd(factors, v128.load(at(source, j)), v128.load(at(target, j))));
  }
  if (j < length) store<f64>(at(target, j), load<f64>(at(target, j)) + factor * load<f64>(at(source, j)));
}

/** Replaces a small block of rates by its matrix of sojourn times, by Gauss-Jordan. Overwrites `exits`. */
export function invertBlock(block: usize, stride: i32, size: i32, exits: usize): void {
  for (let k = 0; k < size; k++) {
    const pivotRow = at(block, k * stride);
    let pivot = load<f64>(at(exits, k));
    for (let j = k + 1; j < size; j++) pivot += load<f64>(at(pivotRow, j));
    const inverse = 1 / pivot;
    store<f64>(at(pivotRow, k), 1);
    for (let j = 0; j < size; j++) store<f64>(at(pivotRow, j), load<f64>(at(pivotRow, j)) * inverse);
    const exit = load<f64>(at(exits, k)) * inverse;
    for (let i = 0; i < size; i++) {
      if (i == k) continue;
      const row = at(block, i * stride);
      const rate = load<f64>(at(row, k));
      store<f64>(at(row, k), 0);
      addScaledRow(row, pivotRow, rate, size);
      if (i > k) store<f64>(at(exits, i), load<f64>(at(exits, i)) + rate * exit);
    }
  }
}

/** sums[i] += the sum of row i. */
export function addRowSums(sums: usize, block: usize, stride: i32, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++) {
    const row = at(block, i * stride);
    let pair = f64x2.splat(0);
    let j = 0;
    for (; j + 1 < columns; j += 2) pair = f64x2.add(pair, v128.load(at(row, j)));
    const last = j < columns ? load<f64>(at(row, j)) : 0;
    store<f64>(at(sums, i), load<f64>(at(sums, i)) + f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1) + last);
  }
}

function scatter(work: usize, starts: usize, columns: usize, values: usize, row: i32): void {
  for (let entry = loadIndex(starts, row), end = loadIndex(starts, row + 1); entry < end; entry++) {
    store<f64>(at(work, loadIndex(columns, entry)), load<f64>(at(values, entry)));
  }
}

/**
 * Sparse LU in place, row by row. The strictly lower and upper patterns must already include the fill.
 * The upper rows end up divided by their pivots, whose inverses replace `exits`. `work` holds 2·size doubles.
 */
export function factorSparse(
  lowerStarts: usize,
  lowerColumns: usize,
  lower: usize,
  upperStarts: usize,
  upperColumns: usize,
  upper: usize,
  exits: usize,
  work: usize,
  size: i32,
): void {
  const exitShares = at(work, size);
  for (let i = 0; i < size; i++) {
    scatter(work, lowerStarts, lowerColumns, lower, i);
    scatter(work, upperStarts, upperColumns, upper, i);
    let exit = load<f64>(at(exits, i));
    for (let entry = loadIndex(lowerStarts, i), end = loadIndex(lowerStarts, i + 1); entry < end; entry++) {
      const k = loadIndex(lowerColumns, entry);
      const rate = load<f64>(at(work, k));
      store<f64>(at(lower, entry), rate);
      exit += rate * load<f64>(at(exitShares, k));
      for (let next = loadIndex(upperStarts, k), last = loadIndex(upperStarts, k + 1); next < last; next++) {
        const target = at(work, loadIndex(upperColumns, next));
        store<f64>(target, load<f64>(target) + rate * load<f64>(at(upper, next)));
      }
    }
    const first = loadIndex(upperStarts, i);
    const end = loadIndex(upperStarts, i + 1);
    let pivot = exit;
    for (let entry = first; entry < end; entry++) pivot += load<f64>(at(work, loadIndex(upperColumns, entry)));
    for (let entry = first; entry < end; entry++) {
      store<f64>(at(upper, entry), load<f64>(at(work, loadIndex(upperColumns, entry))) / pivot);
    }
    store<f64>(at(exitShares, i), exit / pivot);
    store<f64>(at(exits, i), 1 / pivot);
  }
}
