import type { Algorithm } from '../../../src-shared/results/engines';
import type { PolicyResult, Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { cycleEstimatorOf } from './cycle-estimator';
import { Estimator } from './estimator';

/** The estimate of one model, for any policy. */
export interface Approximation {
  evaluate(thresholds: readonly number[]): PolicyResult;
  /** With the share of the time for which each threshold is in force. */
  withTimeShares(thresholds: readonly number[]): PolicyResult & { timeShares: number[] };
  solve(thresholds: readonly number[]): Solution;
  /** The orbit sizes that leave about `tail` of the probability below and above them. */
  orbitRange(thresholds: readonly number[], tail: number): [number, number];
}

export const estimatorOf = (model: Model, algorithm?: Algorithm): Approximation =>
  model.schedule ? cycleEstimatorOf(model) : new Estimator(model, algorithm);
