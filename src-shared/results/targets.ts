import { sum } from '../laws/matrix';
import type { Targets } from '../scenario/scenario';
import { isOverloaded, MEASURES, type MeasureKey, type Metrics } from './measures';

export const TARGETED = [
  { target: 'maxLossNew', measure: 'lossNew' },
  { target: 'maxLossReturning', measure: 'lossReturning' },
  { target: 'minServiceLevel', measure: 'serviceLevel' },
  { target: 'maxMeanWait', measure: 'meanWait' },
] as const satisfies { target: keyof Targets; measure: MeasureKey }[];

export type TargetedKey = (typeof TARGETED)[number]['measure'];

export const hasTargets = (targets: Targets = {}): boolean =>
  TARGETED.some(({ target }) => targets[target] !== undefined);

/** A share of successes as the share of failures, and back. Then less is better for every measure that has a target. */
export const asFailure = (key: MeasureKey, value: number): number =>
  MEASURES[key].unit === 'share' && MEASURES[key].better === 'higher' ? 1 - value : value;

/** Where nobody waits, a try is answered at once or not at all, and the wait is 0. */
export function targetedValue(metrics: Metrics, key: TargetedKey): number {
  if (key !== 'serviceLevel' || key in metrics) return metrics[key] ?? 0;
  const tries = metrics.retrySuccess ? metrics.throughputReturning / metrics.retrySuccess : 0;
  return metrics.throughput / (metrics.arrivalRate + tries);
}

/** For each target that can be missed, its failures over those that it allows. Above 1 is a miss. */
export function strains(metrics: Metrics, targets: Targets = {}): number[] {
  return TARGETED.flatMap(({ target, measure }) => {
    if (targets[target] === undefined) return [];
    // Nobody tried, as in a closed interval.
    if (metrics[measure] === null) return 0;
    const allowed = asFailure(measure, targets[target]);
    // A loss of 1 may be computed a rounding error above it.
    if (allowed === 1 && MEASURES[measure].unit === 'share') return [];
    return asFailure(measure, targetedValue(metrics, measure)) / Math.max(allowed, 1e-15);
  });
}

/** By how much the targets are missed, each as a share of what it allows, summed. 0 when all are met. An overloaded line meets none. */
export function shortfall(metrics: Metrics, targets: Targets = {}): number {
  return isOverloaded(metrics) ? Infinity : sum(strains(metrics, targets).map((strain) => Math.max(0, strain - 1)));
}
