import type { PolicyResult } from './results';

/** Profits this close are equal to within the solver's rounding. */
export const PROFIT_TIE = 1e-11;

/** Policies within this share of the best profit make the plateau around it. */
export const NEAR_BEST = 0.0025;

/** The most profitable policy. Of equals, the last: in a sweep's order it has the highest thresholds, and reserves least. */
export function mostProfitable<Result extends PolicyResult>(policies: readonly Result[]): Result {
  const highest = policies.reduce((most, { metrics }) => Math.max(most, metrics.profit), -Infinity);
  return policies.findLast(({ metrics }) => metrics.profit >= highest - PROFIT_TIE * Math.abs(highest)) ?? policies[0];
}
