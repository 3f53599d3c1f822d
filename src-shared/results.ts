import type { AxisRange } from './grid';
import type { Metrics } from './measures';

/** Stored results carry this. Raise it with any change that alters a result, and they are shown as out of date. */
export const SOLVER_VERSION = 1;

export type Method = 'exact' | 'simulate';
/** The first two are exact. */
export type Algorithm = 'elimination' | 'iteration' | 'simulation';

export interface Accuracy {
  /** An upper estimate of the probability outside `usersRange`, where the unbounded chain was cut. */
  neglectedProbability: number;
  /** The gap between `loss` as the sum of its causes and as one minus the share served. */
  lossGap: number;
  /** The least and the most users, in orbit and in service together, that were kept. */
  usersRange: [number, number];
  /** Of iteration: an estimate of the largest relative error of any measure, and the steps that it took. */
  estimatedError?: number;
  steps?: number;
}

export interface PolicyResult {
  thresholds: number[];
  metrics: Metrics;
  accuracy: Accuracy;
}

/** `probabilities[k]` is the probability of the value `first + k`. */
export interface Distribution {
  first: number;
  probabilities: number[];
}

export interface Solution extends PolicyResult {
  method: Method;
  algorithm: Algorithm;
  distributions: { orbit: Distribution; busy: Distribution };
}

export interface Sweep {
  method: Method;
  cells: PolicyResult[];
  /** The most profitable of `cells`. A policy outside the grid may earn more. */
  best: PolicyResult;
  /** The worst of each figure over the cells. */
  accuracy: Accuracy;
  seconds: number;
}

export interface Optimum {
  method: Method;
  /** The most profitable policy that meets the targets or, where none does, the one that comes nearest. */
  best: Solution;
  noReservation: Solution;
  meetsTargets: boolean;
  /** Whether every policy was tried. If not, `best` is only the best that was found. */
  exhaustive: boolean;
  policiesTried: number;
  /** Entry k is the best policy with at most k servers reserved. */
  ladder: PolicyResult[];
  seconds: number;
}

export interface Assumption {
  arrivals: 'map' | 'poisson';
  service: 'phase-type' | 'exponential';
}

/** The scenario as it is comes first. */
export const ASSUMPTIONS: readonly Assumption[] = [
  { arrivals: 'map', service: 'phase-type' },
  { arrivals: 'map', service: 'exponential' },
  { arrivals: 'poisson', service: 'phase-type' },
  { arrivals: 'poisson', service: 'exponential' },
];

export interface ComparisonRow extends Assumption {
  /** The policy that the assumption leads to, what it promises, and what it gives in the scenario as it is. */
  thresholds: number[];
  forecastProfit: number;
  realProfit: number;
  forecastMetrics: Metrics;
  realMetrics: Metrics;
  method: Method;
  exhaustive: boolean;
}

export interface Comparison {
  rows: ComparisonRow[];
  /** One for each row, where a grid was asked for. */
  sweeps: Sweep[];
  seconds: number;
}

/** Two scenarios, each with its own best policy, both in the first one's time unit. */
export interface Contrast {
  optima: Optimum[];
  sweeps: Sweep[];
}

/** Rough figures from before solving. */
export interface Estimate {
  statesPerLevel: number;
  meanOrbit: number;
  range: AxisRange;
  cost: { levels: number; policySeconds: number; heatmapSeconds: number } | null;
  /** Why the model cannot be solved, where `cost` is null. */
  refusal: string | null;
}
