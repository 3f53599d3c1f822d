import { renewal, withRate, type ArrivalMoments, type ArrivalProcess } from './arrival-process';
import { phaseTypeFromMoments } from './phase-type';

/**
 * A two-phase gap: it starts in the first phase (mean 1) with probability `start`, ends there with probability `exit`, and
 * otherwise ends in the second (mean `ratio`). Every two-phase MAP has this form (Bodrog, Heindl, Horváth and Telek 2008).
 */
interface GapShape {
  start: number;
  exit: number;
  ratio: number;
  /** The correlation is `slope` × (r − start), where r is the probability of starting in the first phase after ending there. */
  slope: number;
}

function gapShape(start: number, exit: number, ratio: number, scv: number): GapShape {
  const mean = ratio + start * (1 - exit * ratio);
  const endsFirst = start * exit;
  const covariance = ((1 - exit * ratio) * endsFirst * (1 - mean)) / (1 - endsFirst);
  return { start, exit, ratio, slope: covariance / (scv * mean ** 2) };
}

/** A grid over the two-phase gaps with this scv, the least extreme ratios first. */
function gapShapes(scv: number): GapShape[] {
  const shapes: GapShape[] = [];
  for (let step = 0; step <= 180; step++) {
    const ratio = 10 ** (-step / 30);
    for (let fortieths = 40; fortieths > 0; fortieths--) {
      const exit = fortieths / 40;
      // The mean and the second moment are linear in `start`, so the scv gives a quadratic.
      const a = (1 + scv) * (1 - exit * ratio) ** 2;
      const b = 2 * (1 + scv) * ratio * (1 - exit * ratio) - 2 * (1 - exit * ratio ** 2 + (1 - exit) * ratio);
      const c = (scv - 1) * ratio ** 2;
      const larger = (-b - Math.sign(b) * Math.sqrt(b * b - 4 * a * c)) / 2;
      for (const start of [larger / a, c / larger]) {
        if (start > 1e-9 && start < 1 - 1e-9) shapes.push(gapShape(start, exit, ratio, scv));
      }
    }
  }
  return shapes;
}

function correlationsOf({ start, exit, slope }: GapShape): [number, number] {
  const leastRestart = Math.max(0, 1 - (1 - start) / (start * exit));
  const ends = [slope * (leastRestart - start), slope * (1 - start)];
  return [Math.min(...ends), Math.max(...ends)];
}

function correlate({ start, exit, ratio, slope }: GapShape, correlation: number): ArrivalProcess {
  const afterFirst = start + correlation / slope;
  const afterSecond = (start - start * exit * afterFirst) / (1 - start * exit);
  return {
    D0: [
      [-1, 1 - exit],
      [0, -1 / ratio],
    ],
    D1: [
      [exit * afterFirst, exit * (1 - afterFirst)],
      [afterSecond / ratio, (1 - afterSecond) / ratio],
    ],
  };
}

const highestBurstyCorrelation = (scv: number): number => (1 - 1 / scv) / 2;
const correlatesWithTwoPhases = (scv: number): boolean => scv > 0.5 && Math.abs(scv - 1) >= 1e-12;

/** The open interval of correlations that `arrivalsFromMoments` reaches at this scv. Zero is always reached. */
export function correlationRange(scv: number): [number, number] {
  if (!correlatesWithTwoPhases(scv)) return [0, 0];
  const ranges = gapShapes(scv).map(correlationsOf);
  const lowest = ranges.reduce((least, [low]) => Math.min(least, low), 0);
  return [lowest, scv > 1 ? highestBurstyCorrelation(scv) : ranges.reduce((most, [, high]) => Math.max(most, high), 0)];
}

/** The MAP with exactly these moments and the fewest phases, or null where the correlation is out of range. */
export function arrivalsFromMoments({ rate, scv, correlation }: ArrivalMoments): ArrivalProcess | null {
  const gap = phaseTypeFromMoments({ mean: 1 / rate, scv });
  if (correlation === 0) return renewal(gap);
  if (!correlatesWithTwoPhases(scv)) return null;
  if (scv > 1 && correlation > 0) {
    // Each gap repeats the last one's phase with probability `repeat`, and otherwise draws afresh.
    const repeat = correlation / highestBurstyCorrelation(scv);
    const { D0, D1 } = renewal(gap);
    if (repeat >= 1 - 1e-12) return null;
    return { D0, D1: D1.map((row, i) => row.map((x, j) => (1 - repeat) * x - (i === j ? repeat * D0[i][i] : 0))) };
  }
  const shape = gapShapes(scv).find((candidate) => {
    const [low, high] = correlationsOf(candidate);
    return low < correlation && correlation < high;
  });
  return shape ? withRate(correlate(shape, correlation), rate) : null;
}
