import { mostProfitable } from '../../src-shared/best';
import type { PolicyResult, Sweep } from '../../src-shared/results';

function compareThresholds(a: PolicyResult, b: PolicyResult): number {
  const index = a.thresholds.findIndex((threshold, i) => threshold !== b.thresholds[i]);
  return index < 0 ? 0 : a.thresholds[index] - b.thresholds[index];
}

/** Puts the cells, which come from the workers in any order, into the grid's, and finds the best. */
export function assembleSweep(unordered: PolicyResult[], seconds: number): Sweep {
  const cells = unordered.toSorted(compareThresholds);
  const accuracy = cells
    .map((cell) => cell.accuracy)
    .reduce((a, b) => ({
      neglectedProbability: Math.max(a.neglectedProbability, b.neglectedProbability),
      lossGap: Math.max(a.lossGap, b.lossGap),
      usersRange: [Math.min(a.usersRange[0], b.usersRange[0]), Math.max(a.usersRange[1], b.usersRange[1])],
    }));
  return { method: 'exact', cells, best: mostProfitable(cells), accuracy, seconds };
}
