import { mostProfitable } from '../../src-shared/results/best';
import { methodOf } from '../../src-shared/results/methods';
import type { Accuracy, PolicyResult, Sweep } from '../../src-shared/results/results';
import { isTied } from '../../src-shared/results/sampling';

function compareThresholds(a: PolicyResult, b: PolicyResult): number {
  const index = a.thresholds.findIndex((threshold, i) => threshold !== b.thresholds[i]);
  return index < 0 ? 0 : a.thresholds[index] - b.thresholds[index];
}

const largest = (a?: number, b?: number): number | undefined => (a === undefined ? b : Math.max(a, b ?? a));

function worse(a: Accuracy, b: Accuracy): Accuracy {
  return {
    neglectedProbability: Math.max(a.neglectedProbability, b.neglectedProbability),
    lossGap: Math.max(a.lossGap, b.lossGap),
    usersRange: [Math.min(a.usersRange[0], b.usersRange[0]), Math.max(a.usersRange[1], b.usersRange[1])],
    estimatedError: largest(a.estimatedError, b.estimatedError),
    simulation: (b.simulation?.precision ?? 0) > (a.simulation?.precision ?? 0) ? b.simulation : a.simulation,
  };
}

/** Puts the cells, which come from the workers in any order, into the grid's, and finds the best. */
export function assembleSweep(
  unordered: PolicyResult[],
  about: Pick<Sweep, 'algorithm' | 'complete' | 'seconds'>,
): Sweep {
  const sorted = unordered.toSorted(compareThresholds);
  const top = mostProfitable(sorted);
  const cells =
    about.algorithm === 'elimination' ? sorted : sorted.map((cell) => ({ ...cell, tiedWithBest: isTied(cell, top) }));
  const accuracy = cells.map((cell) => cell.accuracy).reduce(worse);
  return { method: methodOf(about.algorithm), ...about, cells, best: cells[sorted.indexOf(top)], accuracy };
}
