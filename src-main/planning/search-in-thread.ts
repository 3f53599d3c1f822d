import { filled } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import type { Algorithm } from '../../src-shared/results/engines';
import type { Model, Targets } from '../../src-shared/scenario/scenario';
import { ENGINES } from '../solver/engines/table';
import { orbitChainOf } from '../solver/estimate/orbit-chain';
import { PolicySearch, type Evaluate, type Ladder } from './policy-search';

export interface Goal {
  /** The most servers that may be reserved. */
  reserve: number;
  targets: Targets;
  /** One search among many, which must be quick rather than exhaustive. */
  isOneOfMany?: boolean;
  /** The best policy of a similar system. */
  start?: number[];
}

/** The estimated time up to which every policy is tried. */
const EXHAUSTIVE_SECONDS = 3;

/** The orbit sizes that occur under any policy, from reserving nothing to always reserving all that is allowed. */
export function orbitSpan(model: Model, reserve: number, tail: number): [number, number] {
  // Past half of the servers, reserving starves the orbit, and its sizes then say nothing of useful policies.
  const ranges = [[], filled(Math.min(reserve, Math.ceil(model.servers / 2)), 0)].map((policy) =>
    orbitChainOf(model).range(policy, tail),
  );
  const highest = Math.min(0.9 * LIMITS.threshold, Math.max(ranges[0][1], ranges[1][1]));
  return [Math.min(highest, ranges[0][0], ranges[1][0]), highest];
}

/** The best policies by an engine that has an evaluator: by trying them all where that is quick, and otherwise by local search. */
export async function searchInThread(
  algorithm: Algorithm,
  model: Model,
  { reserve, targets, isOneOfMany, start }: Goal,
  onProgress: (share: number) => void,
  exhaustiveSeconds = isOneOfMany ? EXHAUSTIVE_SECONDS / 60 : EXHAUSTIVE_SECONDS,
): Promise<Ladder> {
  const evaluator = ENGINES[algorithm].evaluator?.(model, reserve, Boolean(isOneOfMany));
  if (!evaluator) throw new Error(`The engine ${algorithm} solves policies only one by one.`);
  const evaluate: Evaluate = async (candidates) =>
    candidates.map(({ thresholds, moved }) => evaluator.evaluate(thresholds, moved));
  const [lowest, highest] = orbitSpan(model, reserve, 1e-11);
  let policies = 1;
  for (let k = 1; k <= reserve; k++) policies *= (highest - lowest + 1 + k) / k;
  const exhaustive = reserve === 0 || policies * evaluator.secondsPerPolicy <= exhaustiveSeconds;
  const [likelyLowest, likelyHighest] = orbitSpan(model, reserve, 1e-4);
  const space = exhaustive ? { lowest: evaluator.lowest, highest } : { lowest: likelyLowest, highest: likelyHighest };
  const search = new PolicySearch(evaluate, { ...space, scanPoints: isOneOfMany ? 12 : 32 }, targets);
  const rungs = await (exhaustive
    ? search.exhaustive(reserve, onProgress)
    : start
      ? search.near(start, reserve)
      : search.local(reserve, onProgress));
  return search.toLadder(rungs, { algorithm, exhaustive });
}
