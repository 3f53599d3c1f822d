import { sum } from '../laws/matrix';
import type { PolicyResult } from './results';

/** Student's 97.5 % quantile, by its expansion around the normal one (Fisher 1925). From 7 degrees it is good to 0.001. */
function studentQuantile(degrees: number): number {
  const z = 1.959964;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
  ];
  return z + sum(terms.map((term, order) => term / degrees ** (order + 1)));
}

/** Half the width of the 95 % interval for the mean of independent values. */
export function halfWidth(values: readonly number[]): number {
  const mean = sum(values) / values.length;
  const variance = sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1);
  return studentQuantile(values.length - 1) * Math.sqrt(variance / values.length);
}

/**
 * The uncertainty, at 95 %, of the difference between two policies' profits. Simulated ones share their random numbers, so their
 * replications pair up, and this is far less than the uncertainty of either profit.
 */
export function profitGapUncertainty(a: PolicyResult, b: PolicyResult): number {
  const [own, other] = [a.profitSamples, b.profitSamples];
  if (own && other?.length === own.length)
    return halfWidth(own.map((profit, replication) => profit - other[replication]));
  return ((a.accuracy.estimatedError ?? 0) + (b.accuracy.estimatedError ?? 0)) * Math.abs(a.metrics.profit);
}

/** Whether the difference in profit is within its uncertainty. */
export const isTied = (a: PolicyResult, b: PolicyResult): boolean =>
  Math.abs(a.metrics.profit - b.metrics.profit) <= profitGapUncertainty(a, b);
