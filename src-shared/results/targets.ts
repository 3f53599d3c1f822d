import type { Targets } from '../scenario/scenario';
import type { Metrics } from './measures';

export const TARGETED = [
  { target: 'maxLossNew', measure: 'lossNew' },
  { target: 'maxLossReturning', measure: 'lossReturning' },
] as const;

export const hasTargets = (targets: Targets = {}): boolean =>
  TARGETED.some(({ target }) => targets[target] !== undefined);

/** By how much the losses exceed their targets, each as a share of its target, summed. 0 when all are met. */
export function shortfall(metrics: Metrics, targets: Targets = {}): number {
  let total = 0;
  for (const { target, measure } of TARGETED) {
    const most = targets[target];
    // A loss of 1 may be computed a rounding error above it.
    if (most !== undefined && most < 1) total += Math.max(0, (metrics[measure] ?? 0) - most) / Math.max(most, 1e-15);
  }
  return total;
}
