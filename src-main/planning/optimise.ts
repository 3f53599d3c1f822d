import { filled } from '../../src-shared/laws/matrix';
import type { PolicyResult } from '../../src-shared/results';
import type { Model, Targets } from '../../src-shared/scenario/scenario';
import { planSearch, stepSeconds } from '../solver/elimination/cost';
import { PolicyEvaluator } from '../solver/elimination/policy-evaluator';
import { OrbitEstimate } from '../solver/orbit-estimate';
import { PolicySearch, type Evaluate } from './policy-search';

export interface Goal {
  /** The most servers that may be reserved. */
  reserve: number;
  targets: Targets;
}

export interface Ladder {
  /** Entry k is the best policy with at most k servers reserved. */
  rungs: PolicyResult[];
  exhaustive: boolean;
  policiesTried: number;
}

/** The estimated time up to which every policy is tried. */
const EXHAUSTIVE_SECONDS = 3;

/** The orbit sizes that occur under any policy, from reserving nothing to always reserving all that is allowed. */
export function orbitSpan(model: Model, reserve: number, tail: number): [number, number] {
  const ranges = [[], filled(reserve, 0)].map((policy) => new OrbitEstimate(model, policy).range(tail));
  return [Math.min(ranges[0][0], ranges[1][0]), Math.max(ranges[0][1], ranges[1][1])];
}

/** The best policies by elimination: by trying them all where that is quick, and otherwise by local search. */
export async function optimiseExactly(
  model: Model,
  { reserve, targets }: Goal,
  onProgress: (share: number) => void,
  exhaustiveSeconds = EXHAUSTIVE_SECONDS,
): Promise<Ladder> {
  const { cutOff } = planSearch(model, reserve);
  const evaluator = new PolicyEvaluator(model, cutOff);
  const evaluate: Evaluate = async (candidates) =>
    candidates.map(({ thresholds, moved }) => evaluator.evaluate(thresholds, moved));
  const [lowest, highest] = orbitSpan(model, reserve, 1e-11);
  let policies = 1;
  for (let k = 1; k <= reserve; k++) policies *= (highest - lowest + 1 + k) / k;
  const exhaustive = reserve === 0 || 1.5 * policies * stepSeconds(model, reserve - 1) <= exhaustiveSeconds;
  const [likelyLowest, likelyHighest] = orbitSpan(model, reserve, 1e-4);
  const space = exhaustive
    ? { lowest: Math.max(0, cutOff.bottom - model.servers), highest }
    : { lowest: likelyLowest, highest: likelyHighest };
  const search = new PolicySearch(evaluate, { ...space, scanPoints: 32 }, targets);
  const rungs = await (exhaustive ? search.exhaustive(reserve, onProgress) : search.local(reserve, onProgress));
  return { rungs, exhaustive, policiesTried: search.tried.size };
}
