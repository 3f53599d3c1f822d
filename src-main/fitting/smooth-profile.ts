import { dot, filled, range, sum } from '../../src-shared/laws/matrix';

/** A stretch that should have had this many arrivals has none by chance about once in a thousand. */
const SURELY_CLOSED = 7;
/** A time of day is compared with as many neighbours as hold this many arrivals. */
const ENOUGH_NEIGHBOURS = 40;

/**
 * Each count over what was expected, drawn towards 1 as far as Poisson noise explains the differences: the empirical Bayes
 * estimate under a gamma prior (Clayton and Kaldor 1987), whose variance is found by moments (Marshall 1991).
 */
function shrunkRatios(counts: number[], expected: number[]): number[] {
  const excess = sum(expected.map((mean, i) => mean && ((counts[i] - mean) ** 2 - counts[i]) / mean));
  const variance = Math.max(0, excess / sum(expected)) || 0;
  return counts.map((count, i) => (1 + variance * count) / (1 + variance * expected[i]));
}

/** 0 in each run of empty intervals that chance cannot explain, and 1 elsewhere. A run may go round the end. */
function openIntervals(counts: number[], expected: number[]): number[] {
  const open = filled(counts.length, 1);
  const start = counts.findIndex(Boolean);
  let run: number[] = [];
  for (let step = 1; step <= counts.length; step++) {
    const index = (start + step) % counts.length;
    if (!counts[index]) run.push(index);
    else {
      if (sum(run.map((each) => expected[each])) >= SURELY_CLOSED) for (const each of run) open[each] = 0;
      run = [];
    }
  }
  return open;
}

/** For each time of day, the counts over the expected ones on both sides of it. */
function neighbourRatios(counts: number[], expected: number[]): number[] {
  const { length } = counts;
  return counts.map((_, index) => {
    let [seen, due] = [0, 0];
    for (let reach = 1; 2 * reach <= length && seen < ENOUGH_NEIGHBOURS; reach++) {
      for (const other of [(index + reach) % length, (index - reach + length) % length]) {
        seen += counts[other];
        due += expected[other];
      }
    }
    return seen ? seen / due : 1;
  });
}

/**
 * Arrivals in one pass of each interval, from the `counts` in `exposure` passes. The `shape` that is known beforehand is refined by
 * time of day, by day, and then by single interval, each only as far as the counts bear out. The total of the counts is kept.
 */
export function smoothProfile(counts: number[], exposure: number[], shape: number[], inDay: number): number[] {
  let rates = shape;
  function refine(groupOf: (index: number) => number, factorsOf: typeof shrunkRatios): void {
    const [seen, expected] = range(2).map(() => filled(groupOf(counts.length - 1) + 1, 0));
    counts.forEach((count, index) => {
      seen[groupOf(index)] += count;
      expected[groupOf(index)] += rates[index] * exposure[index];
    });
    const factors = factorsOf(seen, expected);
    const refined = rates.map((rate, index) => rate * factors[groupOf(index)]);
    const level = sum(counts) / dot(refined, exposure);
    rates = refined.map((rate) => rate * level);
  }
  const timeOfDay = (index: number): number => index % inDay;
  const day = (index: number): number => Math.floor(index / inDay);
  const alone = (index: number): number => index;
  refine(
    () => 0,
    () => [1],
  );
  refine(timeOfDay, openIntervals);
  refine(day, openIntervals);
  refine(timeOfDay, neighbourRatios);
  refine(timeOfDay, shrunkRatios);
  refine(alone, openIntervals);
  refine(day, shrunkRatios);
  refine(timeOfDay, shrunkRatios);
  refine(alone, shrunkRatios);
  return rates;
}
