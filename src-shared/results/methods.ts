import { formatRoughTime } from '../words/format';
import type { Algorithm, Estimate, Method } from './results';

/** "exact" is the quicker of elimination and iteration. */
export const METHOD_CHOICES = ['auto', 'exact', 'elimination', 'iteration', 'simulate'] as const;
export type MethodChoice = (typeof METHOD_CHOICES)[number];

/** How a job should solve. All but `method` concern simulation. */
export interface Solving {
  method: MethodChoice;
  seed: number;
  /** The wanted half-width of the profit's 95 % interval, over the profit. */
  precision: number;
  /** In seconds. */
  timeLimit: number;
}

export const DEFAULT_SOLVING: Solving = { method: 'auto', seed: 1, precision: 0.005, timeLimit: 60 };

export const methodOf = (algorithm: Algorithm): Method => (algorithm === 'simulation' ? 'simulate' : 'exact');

export const ALGORITHM_LABELS: Record<Algorithm, string> = {
  elimination: 'Exact',
  iteration: 'Exact, by iteration',
  simulation: 'Simulated',
};

export function describePlan({ algorithm, seconds }: Estimate['policy']): string {
  return `${algorithm === 'simulation' ? 'simulated' : 'exact'}, ${formatRoughTime(seconds)}`;
}
