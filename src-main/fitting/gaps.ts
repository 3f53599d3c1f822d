import { Random } from '../../src-shared/laws/random';

const SEED = 1;

function withTotal(gaps: Float64Array, total: number): Float64Array {
  const factor = total / gaps.reduce((a, b) => a + b);
  return gaps.map((gap) => gap * factor);
}

/**
 * The gaps between rising times. A clock that ties some of them has cut each down to its tick, so then every time is put back at
 * a seeded random place within its tick. The mean gap stays that of the times as written. `stretch` measures the gaps on another clock.
 */
export function gapsBetween(
  times: Float64Array,
  resolution: number,
  stretch?: (time: number) => number,
): { gaps: Float64Array; ties: number } {
  const differences = (of: Float64Array): Float64Array => of.subarray(1).map((time, i) => time - of[i]);
  const written = differences(times);
  const ties = written.reduce((count, gap) => count + Number(gap === 0), 0);
  if (ties === 0) return { gaps: stretch ? differences(times.map(stretch)) : written, ties };
  const random = new Random(SEED);
  const spread = times.map((time) => time - times[0] + resolution * random.uniform()).sort();
  if (stretch) return { gaps: differences(spread.map((time) => stretch(times[0] + time))), ties };
  return { gaps: withTotal(differences(spread), times[times.length - 1] - times[0]), ties };
}

/** The same for a column of gaps, whose tick is taken to be the shortest gap above zero. */
export function withoutZeroGaps(written: Float64Array): { gaps: Float64Array; ties: number } {
  if (!written.includes(0)) return { gaps: written, ties: 0 };
  const times = new Float64Array(written.length + 1);
  written.forEach((gap, i) => (times[i + 1] = times[i] + gap));
  return gapsBetween(
    times,
    written.reduce((least, gap) => (gap > 0 && gap < least ? gap : least), Infinity),
  );
}
