/** Small row-major matrices inside long arrays, for the inner loops of EM. Each is named by its array and offset. */

/** target (rows × size) = left (rows × size) · right (size × size). Returns the sum of its entries. */
export function product(
  target: Float64Array,
  to: number,
  left: Float64Array,
  from: number,
  right: Float64Array,
  rows: number,
  size: number,
): number {
  let total = 0;
  for (let row = 0; row < rows * size; row += size) {
    for (let j = 0; j < size; j++) {
      let entry = 0;
      for (let k = 0; k < size; k++) entry += left[from + row + k] * right[k * size + j];
      total += target[to + row + j] = entry;
    }
  }
  return total;
}

/** For a product left · right whose gradient is `outer`: adds the gradients of the two factors, times `weight`. */
export function productGradients(
  outer: Float64Array,
  left: { values: Float64Array; gradient: Float64Array; offset: number },
  right: { values: Float64Array; gradient: Float64Array },
  { offset, rows, size, weight }: { offset: number; rows: number; size: number; weight: number },
): void {
  for (let row = 0; row < rows * size; row += size) {
    for (let k = 0; k < size; k++) {
      const value = weight * left.values[left.offset + row + k];
      let entry = 0;
      for (let j = 0; j < size; j++) {
        const slope = outer[offset + row + j];
        entry += slope * right.values[k * size + j];
        right.gradient[k * size + j] += value * slope;
      }
      left.gradient[left.offset + row + k] += weight * entry;
    }
  }
}

export function divide(values: Float64Array, from: number, length: number, divisor: number): void {
  for (let i = from; i < from + length; i++) values[i] /= divisor;
}

export const identity = (size: number): Float64Array =>
  new Float64Array(size * size).map((_, entry) => Number(entry % (size + 1) === 0));

/** exp(rates · time) by its series, for a time so short that six terms are exact. */
function shortExponential(rates: Float64Array, size: number, time: number): Float64Array {
  let result = identity(size);
  for (let order = 6; order >= 1; order--) {
    const next = new Float64Array(size * size);
    product(next, 0, result, 0, rates, size, size);
    result = next.map((value, entry) => (value * time) / order + Number(entry % (size + 1) === 0));
  }
  return result;
}

/** exp(rates · step · 2^k), scaled to sum to 1, since a far outlier would take it below the smallest double. */
export interface Power {
  values: Float64Array;
  logScale: number;
  /** What the square of the previous power was divided by. */
  divisor: number;
}

/** The powers for k = 0 … count − 1, after `halvings` finer ones that start where the series is exact. */
export function doublingPowers(
  rates: Float64Array,
  size: number,
  step: number,
  count: number,
): { powers: Power[]; halvings: number } {
  const fastest = rates.reduce((most, rate) => Math.max(most, -rate), 0);
  const halvings = Math.min(200, Math.max(0, Math.ceil(Math.log2(500 * fastest * step)) || 0));
  const powers: Power[] = [{ values: shortExponential(rates, size, step / 2 ** halvings), logScale: 0, divisor: 1 }];
  while (powers.length < halvings + count) {
    const last = powers[powers.length - 1];
    const values = new Float64Array(size * size);
    const divisor = product(values, 0, last.values, 0, last.values, size, size);
    divide(values, 0, values.length, divisor);
    powers.push({ values, logScale: 2 * last.logScale + Math.log(divisor), divisor });
  }
  return { powers, halvings };
}
