// Gauss-Seidel over the states of a level, each for all levels at once. A state's probabilities lie side by side in `x`,
// so every transition is one vector operation and the generator is never stored. See iteration/stencil.ts for the tables.
import { at, loadIndex, multiplyAdd } from './simd';

const INTEGERS_PER_STATE = 8;
const DOUBLES_PER_STATE = 4;
/** Keeps tiny probabilities out of the range where arithmetic is slow. */
const LEAST_INFLOW: f64 = 1e-140;

/** sum[n] += rate · x[offset + n], for n from `first` up to `end`. */
function addSpan(sum: usize, source: usize, rate: f64, first: i32, end: i32): void {
  const rates = f64x2.splat(rate);
  let n = first;
  for (; n + 1 < end; n += 2)
    v128.store(at(sum, n), multiplyAdd(rates, v128.load(at(source, n)), v128.load(at(sum, n))));
  if (n < end) store<f64>(at(sum, n), load<f64>(at(sum, n)) + rate * load<f64>(at(source, n)));
}

/** sum[n] = the inflow by the entries from `entry` up to `last`, eight levels at a time. It may write past `end`. */
function gather(sum: usize, x: usize, offsets: usize, rates: usize, entry: i32, last: i32, first: i32, end: i32): void {
  for (let n = first; n < end; n += 8) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let k = entry; k < last; k++) {
      const rate = v128.load64_splat(at(rates, k));
      const source = at(x, loadIndex(offsets, k) + n);
      a = multiplyAdd(rate, v128.load(source), a);
      b = multiplyAdd(rate, v128.load(source, 16), b);
      c = multiplyAdd(rate, v128.load(source, 32), c);
      d = multiplyAdd(rate, v128.load(source, 48), d);
    }
    const target = at(sum, n);
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
  }
}

/** Sets each probability from `first` up to `end` to its inflow over its rate of leaving. `orbit` is that at `first`. */
function balance(
  own: usize,
  inflow: usize,
  retries: usize,
  first: i32,
  end: i32,
  orbit: f64,
  leaving: f64,
  perOrbit: f64,
  loss: f64,
): void {
  const one = f64x2.splat(1);
  let orbits = f64x2(orbit, orbit + 1);
  for (let n = first; n < end; n += 2) {
    // A retry into this state, and a loss from the level above, both start with one more user in orbit.
    const fromOrbit = multiplyAdd(f64x2.splat(loss), v128.load(at(own, n), 8), v128.load(at(retries, n)));
    const total = multiplyAdd(
      f64x2.add(orbits, one),
      fromOrbit,
      f64x2.add(v128.load(at(inflow, n)), f64x2.splat(LEAST_INFLOW)),
    );
    const balanced = f64x2.div(total, multiplyAdd(orbits, f64x2.splat(perOrbit), f64x2.splat(leaving)));
    if (n + 1 < end) v128.store(at(own, n), balanced);
    else v128.store64_lane(at(own, n), balanced, 0);
    orbits = f64x2.add(orbits, f64x2.splat(2));
  }
}

export function relax(
  x: usize,
  stride: i32,
  states: i32,
  integers: usize,
  doubles: usize,
  offsets: usize,
  spans: usize,
  rates: usize,
  work: usize,
  backwards: bool,
): void {
  const retries = at(work, stride + 8);
  for (let count = 0; count < states; count++) {
    const state = backwards ? states - 1 - count : count;
    const row = state * INTEGERS_PER_STATE;
    const first = loadIndex(integers, row + 4);
    const closing = loadIndex(integers, row + 5);
    const end = loadIndex(integers, row + 6);
    if (first == end) continue;
    gather(work, x, offsets, rates, loadIndex(integers, row), loadIndex(integers, row + 1), first, end);
    gather(retries, x, offsets, rates, loadIndex(integers, row + 1), loadIndex(integers, row + 2), first, end);
    for (let k = loadIndex(integers, row + 2), last = loadIndex(integers, row + 3); k < last; k++) {
      addSpan(
        work,
        at(x, loadIndex(offsets, k)),
        load<f64>(at(rates, k)),
        max(first, loadIndex(spans, 2 * k)),
        min(end, loadIndex(spans, 2 * k + 1)),
      );
    }
    const own = at(x, state * stride);
    const figures = at(doubles, state * DOUBLES_PER_STATE);
    const orbitAtZero = <f64>loadIndex(integers, row + 7);
    const perOrbit = load<f64>(figures, 16);
    const loss = load<f64>(figures, 24);
    // Nobody is lost at the bottom cut. Letting the loss out and back in comes to the same.
    if (first == 0) store<f64>(work, load<f64>(work) + loss * orbitAtZero * load<f64>(own));
    balance(own, work, retries, first, closing, orbitAtZero + first, load<f64>(figures), perOrbit, loss);
    balance(own, work, retries, closing, end, orbitAtZero + closing, load<f64>(figures, 8), perOrbit, loss);
  }
}
