// Gauss-Seidel over the states of a level, each for all levels at once. A state's probabilities lie side by side in `x`,
// so every transition is one vector operation and the generator is never stored. iteration/stencil.ts explains the tables.
import { at, loadIndex, multiplyAdd } from './simd';
import * as Field from './state-record';

/** Keeps tiny probabilities out of the range where arithmetic is slow. */
const LEAST_INFLOW: f64 = 1e-140;
/** The levels that are balanced together, as four pairs that stay in registers. */
const CHUNK = 8;

/** All bits of each of the levels n and n + 1 that lies below `end`. */
function below(n: i32, end: i32): v128 {
  return i32x4.lt_s(i32x4(0, 0, 1, 1), i32x4.splat(end - n));
}

/** The probabilities at levels n and n + 1, or 0 outside the span. */
function loadWithin(pair: usize, n: i32, first: i32, end: i32): v128 {
  return v128.and(v128.load(pair), v128.andnot(below(n, end), below(n, first)));
}

/** Sets the probabilities at levels n and n + 1 to their inflow over their outflow rate. */
function balance(own: usize, record: usize, n: i32, inflow: v128, orbits: v128): void {
  const outflow = v128.bitselect(
    v128.load64_splat(record, Field.OUTFLOW_ADMITTING),
    v128.load64_splat(record, Field.OUTFLOW_REJECTING),
    below(n, load<i32>(record, Field.CLOSING_LEVEL)),
  );
  const balanced = f64x2.div(
    inflow,
    multiplyAdd(orbits, v128.load64_splat(record, Field.OUTFLOW_PER_ORBIT_USER), outflow),
  );
  const old = v128.load(at(own, n));
  v128.store(at(own, n), v128.bitselect(balanced, old, below(n, load<i32>(record, Field.END_LEVEL))));
}

/**
 * Over-relaxation (Young 1954) speeds up diffusion, but amplifies errors along a drift. So the factor discounts only the part of
 * the outflow that is matched: the lesser of the rates at which services start and end.
 */
function factorAt(record: usize, isAdmitting: bool, orbit: f64, outflow: f64, mostFactor: f64): f64 {
  const retry = load<f64>(record, Field.OUTFLOW_PER_ORBIT_USER) - load<f64>(record, Field.LOSS_PER_ORBIT_USER);
  const starts = (isAdmitting ? load<f64>(record, Field.ARRIVAL_RATE) : 0) + retry * orbit;
  const completions = load<f64>(record, Field.COMPLETION_RATE);
  const factor = outflow / (outflow - (starts < completions ? starts : completions));
  return factor < mostFactor ? factor : mostFactor;
}

/** Goes past the balanced probabilities, but keeps at least half of them. */
function overRelax(pair: usize, balanced: v128, factor: v128): void {
  const excess = f64x2.sub(factor, f64x2.splat(1));
  const beyond = multiplyAdd(excess, f64x2.sub(balanced, v128.load(pair)), balanced);
  v128.store(pair, f64x2.pmax(f64x2.mul(balanced, f64x2.splat(0.5)), beyond));
}

function relaxState(
  x: usize,
  own: usize,
  record: usize,
  offsets: usize,
  spans: usize,
  rates: usize,
  mostFactor: f64,
): void {
  const retryEntries = load<i32>(record, Field.RETRY_ENTRIES);
  const spanEntries = load<i32>(record, Field.SPAN_ENTRIES);
  const endOfEntries = load<i32>(record, Field.END_OF_ENTRIES);
  const end = load<i32>(record, Field.END_LEVEL);
  for (let n = load<i32>(record, Field.FIRST_LEVEL); n < end; n += CHUNK) {
    // A retry into this state, and a loss from the level above, both start with one more user in orbit.
    const loss = v128.load64_splat(record, Field.LOSS_PER_ORBIT_USER);
    let a = f64x2.mul(loss, v128.load(at(own, n), 8));
    let b = f64x2.mul(loss, v128.load(at(own, n), 24));
    let c = f64x2.mul(loss, v128.load(at(own, n), 40));
    let d = f64x2.mul(loss, v128.load(at(own, n), 56));
    for (let k = retryEntries; k < spanEntries; k++) {
      const rate = v128.load64_splat(at(rates, k));
      const source = at(x, loadIndex(offsets, k) + n);
      a = multiplyAdd(rate, v128.load(source), a);
      b = multiplyAdd(rate, v128.load(source, 16), b);
      c = multiplyAdd(rate, v128.load(source, 32), c);
      d = multiplyAdd(rate, v128.load(source, 48), d);
    }
    const orbit = f64x2.splat(<f64>(load<i32>(record, Field.ORBIT_AT_BOTTOM) + n));
    const least = f64x2.splat(LEAST_INFLOW);
    a = multiplyAdd(a, f64x2.add(orbit, f64x2(1, 2)), least);
    b = multiplyAdd(b, f64x2.add(orbit, f64x2(3, 4)), least);
    c = multiplyAdd(c, f64x2.add(orbit, f64x2(5, 6)), least);
    d = multiplyAdd(d, f64x2.add(orbit, f64x2(7, 8)), least);
    // Nobody is lost at the bottom cut. The outflow counts that loss, so an equal inflow cancels it.
    if (n == 0) a = multiplyAdd(f64x2.mul(loss, orbit), v128.load64_zero(own), a);
    for (let k = load<i32>(record, Field.CONSTANT_ENTRIES); k < retryEntries; k++) {
      const rate = v128.load64_splat(at(rates, k));
      const source = at(x, loadIndex(offsets, k) + n);
      a = multiplyAdd(rate, v128.load(source), a);
      b = multiplyAdd(rate, v128.load(source, 16), b);
      c = multiplyAdd(rate, v128.load(source, 32), c);
      d = multiplyAdd(rate, v128.load(source, 48), d);
    }
    for (let k = spanEntries; k < endOfEntries; k++) {
      const from = loadIndex(spans, 2 * k);
      const to = loadIndex(spans, 2 * k + 1);
      if (to <= n || from >= n + CHUNK) continue;
      const rate = v128.load64_splat(at(rates, k));
      const source = at(x, loadIndex(offsets, k) + n);
      if (from <= n && to >= n + CHUNK) {
        a = multiplyAdd(rate, v128.load(source), a);
        b = multiplyAdd(rate, v128.load(source, 16), b);
        c = multiplyAdd(rate, v128.load(source, 32), c);
        d = multiplyAdd(rate, v128.load(source, 48), d);
      } else {
        a = multiplyAdd(rate, inline.always(loadWithin(source, n, from, to)), a);
        b = multiplyAdd(rate, inline.always(loadWithin(source + 16, n + 2, from, to)), b);
        c = multiplyAdd(rate, inline.always(loadWithin(source + 32, n + 4, from, to)), c);
        d = multiplyAdd(rate, inline.always(loadWithin(source + 48, n + 6, from, to)), d);
      }
    }
    const closing = load<i32>(record, Field.CLOSING_LEVEL);
    if (n + CHUNK <= end && (n >= closing || n + CHUNK <= closing)) {
      const perOrbit = v128.load64_splat(record, Field.OUTFLOW_PER_ORBIT_USER);
      const outflow = multiplyAdd(
        orbit,
        perOrbit,
        v128.load64_splat(record + (n < closing ? Field.OUTFLOW_ADMITTING : Field.OUTFLOW_REJECTING)),
      );
      const factor = f64x2.splat(
        inline.always(
          factorAt(record, n < closing, f64x2.extract_lane(orbit, 0), f64x2.extract_lane(outflow, 0), mostFactor),
        ),
      );
      inline.always(overRelax(at(own, n), f64x2.div(a, multiplyAdd(f64x2(0, 1), perOrbit, outflow)), factor));
      inline.always(overRelax(at(own, n + 2), f64x2.div(b, multiplyAdd(f64x2(2, 3), perOrbit, outflow)), factor));
      inline.always(overRelax(at(own, n + 4), f64x2.div(c, multiplyAdd(f64x2(4, 5), perOrbit, outflow)), factor));
      inline.always(overRelax(at(own, n + 6), f64x2.div(d, multiplyAdd(f64x2(6, 7), perOrbit, outflow)), factor));
      continue;
    }
    inline.always(balance(own, record, n, a, f64x2.add(orbit, f64x2(0, 1))));
    inline.always(balance(own, record, n + 2, b, f64x2.add(orbit, f64x2(2, 3))));
    inline.always(balance(own, record, n + 4, c, f64x2.add(orbit, f64x2(4, 5))));
    inline.always(balance(own, record, n + 6, d, f64x2.add(orbit, f64x2(6, 7))));
  }
}

/** One sweep, over-relaxed by `mostFactor` at most. */
export function relax(
  x: usize,
  stride: i32,
  states: i32,
  records: usize,
  offsets: usize,
  spans: usize,
  rates: usize,
  mostFactor: f64,
  backwards: bool,
): void {
  for (let count = 0; count < states; count++) {
    const state = backwards ? states - 1 - count : count;
    relaxState(
      x,
      at(x, state * stride),
      records + <usize>state * Field.RECORD_BYTES,
      offsets,
      spans,
      rates,
      mostFactor,
    );
  }
}
