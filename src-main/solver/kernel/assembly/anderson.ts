// The vector work of iteration/anderson.ts. Steps are in single precision, all else in double. Every `count` is even.
import { at, multiplyAdd } from './simd';

/** Steps are stored times this (2⁹⁰), and those of the least probable states as 0: numbers too small for single precision are very slow. */
const SCALE: f64 = 1237940039285380274899124224.0;
const LEAST_ACCELERATED: f64 = 1e-42;

function loadStep(step: usize, index: i32): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(step + ((<usize>index) << 2)));
}

function storeStep(step: usize, index: i32, pair: v128): void {
  v128.store64_lane(step + ((<usize>index) << 2), f32x4.demote_f64x2_zero(pair), 0);
}

/** Replaces `residual` by next − point and `result` by next, and stores how each has changed. Returns the residual's 1-norm. */
export function rememberStep(
  point: usize,
  next: usize,
  residual: usize,
  result: usize,
  residualStep: usize,
  resultStep: usize,
  count: i32,
): f64 {
  const least = f64x2.splat(LEAST_ACCELERATED);
  const fullScale = f64x2.splat(SCALE);
  let norm = f64x2.splat(0);
  for (let i = 0; i < count; i += 2) {
    const pair = v128.load(at(next, i));
    const change = f64x2.sub(pair, v128.load(at(point, i)));
    const scale = v128.and(fullScale, f64x2.gt(pair, least));
    storeStep(residualStep, i, f64x2.mul(scale, f64x2.sub(change, v128.load(at(residual, i)))));
    storeStep(resultStep, i, f64x2.mul(scale, f64x2.sub(pair, v128.load(at(result, i)))));
    v128.store(at(residual, i), change);
    v128.store(at(result, i), pair);
    norm = f64x2.add(norm, f64x2.abs(change));
  }
  return f64x2.extract_lane(norm, 0) + f64x2.extract_lane(norm, 1);
}

/** Stores two inner products of `step`: with another step, and with the residual. */
export function stepProducts(products: usize, step: usize, other: usize, residual: usize, count: i32): void {
  let withOther = f64x2.splat(0);
  let withResidual = withOther;
  for (let i = 0; i < count; i += 2) {
    const pair = loadStep(step, i);
    withOther = multiplyAdd(pair, loadStep(other, i), withOther);
    withResidual = multiplyAdd(pair, v128.load(at(residual, i)), withResidual);
  }
  store<f64>(products, f64x2.extract_lane(withOther, 0) + f64x2.extract_lane(withOther, 1));
  store<f64>(products, f64x2.extract_lane(withResidual, 0) + f64x2.extract_lane(withResidual, 1), 8);
}

/** point = result − Σ weights[k] · step k, but at least a tenth of the result. The steps lie `count` singles apart. */
export function mixSteps(point: usize, result: usize, steps: usize, weights: usize, depth: i32, count: i32): void {
  const tenth = f64x2.splat(0.1);
  for (let i = 0; i < count; i += 2) {
    let correction = f64x2.splat(0);
    for (let k = 0; k < depth; k++)
      correction = multiplyAdd(v128.load64_splat(at(weights, k)), loadStep(steps, k * count + i), correction);
    const plain = v128.load(at(result, i));
    // The floor comes first, so that it also replaces a NaN.
    v128.store(at(point, i), f64x2.pmax(f64x2.mul(tenth, plain), f64x2.sub(plain, correction)));
  }
}
