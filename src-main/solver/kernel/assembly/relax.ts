// Gauss-Seidel over the states of a level, each for all levels at once. A state's probabilities lie side by side in `x`,
// so every transition is one vector operation and the generator is never stored. iteration/stencil.ts explains the tables.
import { at, loadIndex, multiplyAdd } from './simd';
import * as Field from './state-record';

/** Keeps tiny probabilities out of the range where arithmetic is slow. */
const LEAST_INFLOW: f64 = 1e-140;

/** sum[n] += rate · source[n], for n from `first` up to `end`. */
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

/** Sets each probability from `first` up to `end` to its inflow over its outflow rate. `orbit` is the orbit size at `first`. */
function balance(
  own: usize,
  inflow: usize,
  retries: usize,
  first: i32,
  end: i32,
  orbit: f64,
  outflow: f64,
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
    const balanced = f64x2.div(total, multiplyAdd(orbits, f64x2.splat(perOrbit), f64x2.splat(outflow)));
    if (n + 1 < end) v128.store(at(own, n), balanced);
    else v128.store64_lane(at(own, n), balanced, 0);
    orbits = f64x2.add(orbits, f64x2.splat(2));
  }
}

/** One sweep. `work` holds two rows of `stride` + 8 doubles: the inflow, and the inflow by retries for each user in orbit. */
export function relax(
  x: usize,
  stride: i32,
  states: i32,
  records: usize,
  offsets: usize,
  spans: usize,
  rates: usize,
  work: usize,
  backwards: bool,
): void {
  const retries = at(work, stride + 8);
  for (let count = 0; count < states; count++) {
    const state = backwards ? states - 1 - count : count;
    const record = records + <usize>state * Field.RECORD_BYTES;
    const first = load<i32>(record, Field.FIRST_LEVEL);
    const closing = load<i32>(record, Field.CLOSING_LEVEL);
    const end = load<i32>(record, Field.END_LEVEL);
    if (first == end) continue;
    const retryEntries = load<i32>(record, Field.RETRY_ENTRIES);
    const spanEntries = load<i32>(record, Field.SPAN_ENTRIES);
    gather(work, x, offsets, rates, load<i32>(record, Field.CONSTANT_ENTRIES), retryEntries, first, end);
    gather(retries, x, offsets, rates, retryEntries, spanEntries, first, end);
    for (let k = spanEntries, last = load<i32>(record, Field.END_OF_ENTRIES); k < last; k++) {
      addSpan(
        work,
        at(x, loadIndex(offsets, k)),
        load<f64>(at(rates, k)),
        max(first, loadIndex(spans, 2 * k)),
        min(end, loadIndex(spans, 2 * k + 1)),
      );
    }
    const own = at(x, state * stride);
    const orbitAtBottom = <f64>load<i32>(record, Field.ORBIT_AT_BOTTOM);
    const admitting = load<f64>(record, Field.OUTFLOW_ADMITTING);
    const rejecting = load<f64>(record, Field.OUTFLOW_REJECTING);
    const perOrbit = load<f64>(record, Field.OUTFLOW_PER_ORBIT_USER);
    const loss = load<f64>(record, Field.LOSS_PER_ORBIT_USER);
    // Nobody is lost at the bottom cut. The outflow counts that loss, so an equal inflow cancels it.
    if (first == 0) store<f64>(work, load<f64>(work) + loss * orbitAtBottom * load<f64>(own));
    balance(own, work, retries, first, closing, orbitAtBottom + first, admitting, perOrbit, loss);
    balance(own, work, retries, closing, end, orbitAtBottom + closing, rejecting, perOrbit, loss);
  }
}
