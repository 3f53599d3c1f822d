import { sum } from '../../src-shared/laws/matrix';
import { Random } from '../../src-shared/laws/random';

/** Above this many trials the normal law stands in for the binomial. */
const MOST_TRIALS = 100;

function binomial(trials: number, chance: number, random: Random): number {
  if (trials > MOST_TRIALS) {
    // Box and Muller (1958).
    const normal = Math.sqrt(2 * random.exponential()) * Math.cos(2 * Math.PI * random.uniform());
    const drawn = Math.round(trials * chance + normal * Math.sqrt(trials * chance * (1 - chance)));
    return Math.min(trials, Math.max(0, drawn));
  }
  let successes = 0;
  for (let trial = 0; trial < trials; trial++) successes += Number(random.uniform() < chance);
  return successes;
}

/**
 * The same arrivals, counted in as many spans that each expect the same number. A count that straddles two is split at random
 * (seeded), since thinning keeps a Poisson count Poisson: whatever dispersion remains is burstiness.
 */
export function evenCounts(counts: Float64Array, expected: number[]): Float64Array {
  const even = new Float64Array(expected.filter(Boolean).length);
  const each = sum(expected) / even.length;
  const random = new Random(1);
  let [span, room] = [0, each];
  counts.forEach((count, row) => {
    let [left, due] = [count, expected[row]];
    while (due > room && span < even.length - 1) {
      const taken = binomial(left, room / due, random);
      even[span++] += taken;
      [left, due, room] = [left - taken, due - room, each];
    }
    even[span] += left;
    room -= due;
  });
  return even;
}
