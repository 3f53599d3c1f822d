export function meanOf(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total / values.length;
}

/** `Float64Array.from` with a mapping, which goes through an iterator and takes ten times as long. */
export function collect(rows: ArrayLike<number>, valueOf: (row: number) => number): Float64Array {
  const values = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = valueOf(rows[i]);
  return values;
}

/** The covariance of values `lag` apart, over the whole sample's size. */
function covariance(values: Float64Array, mean: number, lag: number): number {
  let total = 0;
  for (let i = lag; i < values.length; i++) total += (values[i] - mean) * (values[i - lag] - mean);
  return total / values.length;
}

export const varianceOf = (values: Float64Array): number => covariance(values, meanOf(values), 0);
export const scvOf = (values: Float64Array): number => varianceOf(values) / meanOf(values) ** 2;

/** At lags 1, 2, … `lags`. A constant has none. */
export function sampleAutocorrelation(values: Float64Array, lags: number): number[] {
  const mean = meanOf(values);
  const variance = covariance(values, mean, 0);
  return Array.from({ length: lags }, (_, i) =>
    variance > 1e-20 * mean ** 2 ? covariance(values, mean, i + 1) / variance : 0,
  );
}

/** How many of the sorted values are at most `value`, by bisection. */
export function countUpTo(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const quantile = (sorted: Float64Array, share: number): number =>
  sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
