import { gapLaw, type ArrivalProcess } from '../../src-shared/laws/arrival-process';
import { divide, doublingPowers, identity, product, type Power } from './flat-matrix';

const DIGITS = 5;
const BITS_PER_DIGIT = 8;
const BASE = 2 ** BITS_PER_DIGIT;

/** exp(rates · t) for every value of every digit of t in base 256. */
function digitTables(rates: Float64Array, size: number, unit: number): Power[][] {
  const { powers, halvings } = doublingPowers(rates, size, unit, DIGITS * BITS_PER_DIGIT);
  return Array.from({ length: DIGITS }, (_, place) => {
    const one = powers[halvings + place * BITS_PER_DIGIT];
    const table: Power[] = [{ values: identity(size), logScale: 0, divisor: 1 }];
    for (let digit = 1; digit < BASE; digit++) {
      const values = new Float64Array(size * size);
      const divisor = product(values, 0, table[digit - 1].values, 0, one.values, size, size);
      divide(values, 0, values.length, divisor);
      table.push({ values, logScale: table[digit - 1].logScale + one.logScale + Math.log(divisor), divisor });
    }
    return table;
  });
}

/** The mean log-likelihood of successive gaps, unrounded, by the forward algorithm. A PH law is its renewal process. */
export function logLikelihood(process: ArrivalProcess, gaps: Float64Array): number {
  const size = process.D0.length;
  if (size === 1) return Math.log(process.D1[0][0]) - (process.D1[0][0] * gaps.reduce((a, b) => a + b)) / gaps.length;
  // The unit is kept coarse enough that squaring up from it loses few digits.
  const unit = gaps.reduce((a, b) => Math.max(a, b)) / 2 ** 36;
  const tables = digitTables(Float64Array.from(process.D0.flat()), size, unit);
  const arrivals = Float64Array.from(process.D1.flat());
  let phases = Float64Array.from(gapLaw(process).initial);
  let spare = new Float64Array(size);
  let total = 0;
  for (const gap of gaps) {
    let rest = Math.max(1, Math.round(gap / unit));
    for (let place = 0; rest > 0; place++, rest = Math.floor(rest / BASE)) {
      const power = tables[place][rest % BASE];
      product(spare, 0, phases, 0, power.values, 1, size);
      total += power.logScale;
      const swapped = phases;
      phases = spare;
      spare = swapped;
    }
    const density = product(spare, 0, phases, 0, arrivals, 1, size);
    // A density below the smallest double would end the recursion, and counts as that smallest one instead.
    if (density > 1e-300) for (let i = 0; i < size; i++) phases[i] = spare[i] / density;
    else phases.fill(1 / size);
    total += Math.log(Math.max(density, 1e-300));
  }
  return total / gaps.length;
}
