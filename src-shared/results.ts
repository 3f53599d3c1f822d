import type { Metrics } from './measures';

/** Stored results carry this. Raise it with any change that alters a result, and they are shown as out of date. */
export const SOLVER_VERSION = 1;

export type Method = 'exact';

export interface Accuracy {
  /** An upper estimate of the probability outside `usersRange`, where the unbounded chain was cut. */
  neglectedProbability: number;
  /** The gap between `loss` as the sum of its causes and as one minus the share served. */
  lossGap: number;
  /** The least and the most users, in orbit and in service together, that were kept. */
  usersRange: [number, number];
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
