import { filled, range } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import type { Model } from '../../src-shared/scenario/scenario';
import { estimatorOf } from './estimate/approximation';

/** The orbit sizes that occur under any policy, from reserving nothing to always reserving all that is allowed. */
export function orbitSpan(model: Model, reserve: number, tail: number): [number, number] {
  // Past half of the servers, reserving starves the orbit, and its sizes then say nothing of useful policies.
  const ranges = [[], filled(Math.min(reserve, Math.ceil(model.servers / 2)), 0)].map((policy) =>
    estimatorOf(model).orbitRange(policy, tail),
  );
  const highest = Math.min(0.9 * LIMITS.threshold, Math.max(ranges[0][1], ranges[1][1]));
  return [Math.min(highest, ranges[0][0], ranges[1][0]), highest];
}

/** About how many policies differ in their effect. */
export function countPolicies(model: Model, reserve: number): number {
  const [lowest, highest] = orbitSpan(model, reserve, 1e-11);
  return range(reserve).reduce((count, k) => (count * (highest - lowest + 2 + k)) / (k + 1), 1);
}
