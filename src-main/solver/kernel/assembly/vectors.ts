// The passes that iteration makes over its probabilities between sweeps.
import { at, multiplyAdd } from './simd';

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** target[n] += (weight + slope · n) · source[n]. Returns the sum of the source. */
export function addWeighted(target: usize, source: usize, count: i32, weight: f64, slope: f64): f64 {
  const step = f64x2.splat(2 * slope);
  let weights = f64x2(weight, weight + slope);
  let sums = f64x2.splat(0);
  let n = 0;
  for (; n + 1 < count; n += 2) {
    const pair = v128.load(at(source, n));
    v128.store(at(target, n), multiplyAdd(weights, pair, v128.load(at(target, n))));
    sums = f64x2.add(sums, pair);
    weights = f64x2.add(weights, step);
  }
  if (n >= count) return total(sums);
  const last = load<f64>(at(source, n));
  store<f64>(at(target, n), load<f64>(at(target, n)) + f64x2.extract_lane(weights, 0) * last);
  return total(sums) + last;
}

/** target[n] *= factors[n]. */
export function multiplyEach(target: usize, factors: usize, count: i32): void {
  let n = 0;
  for (; n + 1 < count; n += 2)
    v128.store(at(target, n), f64x2.mul(v128.load(at(target, n)), v128.load(at(factors, n))));
  if (n < count) store<f64>(at(target, n), load<f64>(at(target, n)) * load<f64>(at(factors, n)));
}
