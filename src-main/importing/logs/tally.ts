/** The distinct items with their counts, commonest first. */
export function tally<T>(items: Iterable<T>): [T, number][] {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/** Of the values that are not NaN. */
export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values)
    .filter((value) => !Number.isNaN(value))
    .sort();
  return sorted.length ? sorted[sorted.length >> 1] : NaN;
}

/** The share of the items that pass the test, and 0 if there are none. */
export function shareOf<T>(items: readonly T[], test: (item: T, index: number) => boolean): number {
  return items.length && items.filter(test).length / items.length;
}

/** The items with the highest score, in their order. */
export function best<T>(items: readonly T[], score: (item: T) => number): T[] {
  const scores = items.map(score);
  const top = Math.max(...scores);
  return items.filter((_, i) => scores[i] === top);
}

/** About `size` items in runs of neighbours from all over the list, so that steps between rows show too. */
export function sampleOf(items: ArrayLike<number>, size = 600): Int32Array {
  if (items.length <= size) return Int32Array.from(items);
  const run = size / 20;
  const stride = (items.length - run) / 19;
  return Int32Array.from({ length: size }, (_, i) => items[Math.floor(Math.floor(i / run) * stride) + (i % run)]);
}

/** The commonest step between distinct sorted times, and the share of the steps that it has. */
export function commonestStep(sorted: Float64Array): { step: number; share: number } {
  const steps = sorted
    .map((time, i) => (i ? Math.round(1000 * (time - sorted[i - 1])) / 1000 : 0))
    .filter((s) => s > 0);
  const [[step, count] = [NaN, 0]] = tally(steps.sort());
  return { step, share: count && count / steps.length };
}
