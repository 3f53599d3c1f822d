import { madeBy } from '../../../src-shared/results/engines';
import type { PolicyResult } from '../../../src-shared/results/results';
import { cutAccuracy } from '../cut-off';
import { splitClasses } from '../merged-classes';
import { computeMetrics } from '../metrics';
import type { Levels } from './levels';
import type { Totals } from './rewards';

export function toResult(
  { structure, cutOff }: Levels,
  { averages, edges }: Totals,
  thresholds: readonly number[],
): PolicyResult {
  const metrics = computeMetrics(structure.model, splitClasses(structure.model, averages), structure.arrivalRate);
  return {
    ...madeBy('elimination'),
    thresholds: [...thresholds],
    metrics,
    accuracy: cutAccuracy(cutOff, edges, metrics),
  };
}
