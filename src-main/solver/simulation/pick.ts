/** The running totals of the weights, each divided by `total`. */
export function runningTotals(weights: number[], total: number): Float64Array {
  let sum = 0;
  return Float64Array.from(weights, (weight) => (sum += weight / total));
}

/** The first outcome whose running total passes `value`. */
export function pick(totals: Float64Array, value: number): number {
  let outcome = 0;
  // Counting is quicker than stopping early, since the processor cannot guess where.
  for (let k = totals.length - 2; k >= 0; k--) outcome += +(totals[k] < value);
  return outcome;
}
