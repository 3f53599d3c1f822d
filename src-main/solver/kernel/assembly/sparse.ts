// Sparse matrices are in compressed rows: `starts` and `columns` hold 32-bit integers, `values` doubles.
import { at, loadIndex, multiplyAdd } from './simd';

const WIDE = 16;

/** 16 entries of one row of the result, which stay in registers while the row's terms are added. */
function combineWide(
  target: usize,
  keep: bool,
  factor: f64,
  source: usize,
  stride: i32,
  columns: usize,
  values: usize,
  first: i32,
  end: i32,
): void {
  const zero = f64x2.splat(0);
  let sum0 = keep ? v128.load(target, 0) : zero;
  let sum1 = keep ? v128.load(target, 16) : zero;
  let sum2 = keep ? v128.load(target, 32) : zero;
  let sum3 = keep ? v128.load(target, 48) : zero;
  let sum4 = keep ? v128.load(target, 64) : zero;
  let sum5 = keep ? v128.load(target, 80) : zero;
  let sum6 = keep ? v128.load(target, 96) : zero;
  let sum7 = keep ? v128.load(target, 112) : zero;
  for (let entry = first; entry < end; entry++) {
    const weight = v128.load64_splat(at(values, entry));
    const row = at(source, loadIndex(columns, entry) * stride);
    sum0 = multiplyAdd(weight, v128.load(row, 0), sum0);
    sum1 = multiplyAdd(weight, v128.load(row, 16), sum1);
    sum2 = multiplyAdd(weight, v128.load(row, 32), sum2);
    sum3 = multiplyAdd(weight, v128.load(row, 48), sum3);
    sum4 = multiplyAdd(weight, v128.load(row, 64), sum4);
    sum5 = multiplyAdd(weight, v128.load(row, 80), sum5);
    sum6 = multiplyAdd(weight, v128.load(row, 96), sum6);
    sum7 = multiplyAdd(weight, v128.load(row, 112), sum7);
  }
  const scale = f64x2.splat(factor);
  v128.store(target, f64x2.mul(sum0, scale), 0);
  v128.store(target, f64x2.mul(sum1, scale), 16);
  v128.store(target, f64x2.mul(sum2, scale), 32);
  v128.store(target, f64x2.mul(sum3, scale), 48);
  v128.store(target, f64x2.mul(sum4, scale), 64);
  v128.store(target, f64x2.mul(sum5, scale), 80);
  v128.store(target, f64x2.mul(sum6, scale), 96);
  v128.store(target, f64x2.mul(sum7, scale), 112);
}

/** One or two entries of one row of the result. */
function combineNarrow(
  target: usize,
  keep: bool,
  factor: f64,
  source: usize,
  stride: i32,
  columns: usize,
  values: usize,
  first: i32,
  end: i32,
  pair: bool,
): void {
  let sum = keep ? v128.load(target) : f64x2.splat(0);
  for (let entry = first; entry < end; entry++) {
    const row = v128.load(at(source, loadIndex(columns, entry) * stride));
    sum = multiplyAdd(v128.load64_splat(at(values, entry)), row, sum);
  }
  sum = f64x2.mul(sum, f64x2.splat(factor));
  if (pair) v128.store(target, sum);
  else v128.store64_lane(target, sum, 0);
}

/**
 * Row i of C becomes (its old value, with `keep`, + Σ A[i][k]·row k of B) × factors[i]; `factors` may be 0 for none.
 * With B = C and a triangular A this is forward substitution, or back substitution with `backwards`.
 */
export function multiplySparse(
  c: usize,
  strideC: i32,
  starts: usize,
  columns: usize,
  values: usize,
  b: usize,
  strideB: i32,
  rows: i32,
  width: i32,
  keep: bool,
  factors: usize,
  backwards: bool,
): void {
  for (let count = 0; count < rows; count++) {
    const i = backwards ? rows - 1 - count : count;
    const target = at(c, i * strideC);
    const factor = factors ? load<f64>(at(factors, i)) : 1.0;
    const first = loadIndex(starts, i);
    const end = loadIndex(starts, i + 1);
    let j = 0;
    for (; j + WIDE <= width; j += WIDE)
      combineWide(at(target, j), keep, factor, at(b, j), strideB, columns, values, first, end);
    for (; j < width; j += 2)
      combineNarrow(at(target, j), keep, factor, at(b, j), strideB, columns, values, first, end, j + 1 < width);
  }
}
