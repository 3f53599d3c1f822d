import { methodOf, type Algorithm, type Solving } from '../../src-shared/results/engines';
import { isOverloaded } from '../../src-shared/results/measures';
import type { PolicyResult } from '../../src-shared/results/results';
import { shortfall } from '../../src-shared/results/targets';
import type { Model, Targets } from '../../src-shared/scenario/scenario';
import { whileOpen } from '../../src-shared/scenario/schedule';
import type { MethodPlan } from '../solver/engines/engine';
import { ENGINES } from '../solver/engines/table';
import { estimatorOf } from '../solver/estimate/approximation';
import { quicknessOfReturns } from '../solver/estimate/estimator';
import { nobodyReturns } from '../solver/occupancies';
import { overloads, unlessOverloaded } from '../solver/overload';
import { orbitSpan } from '../solver/policy-span';
import { bestWithoutCount, ladderOf, needsCount, recommend } from './advice';
import { byChosenMethod } from './choose-method';
import { lossFrontier } from './frontier';
import { guidedSearch } from './guided-search';
import { PolicySearch } from './policy-search';
import type { PlanningContext } from './tasks';

export interface Goal {
  /** The most servers that may be reserved. */
  reserve: number;
  targets: Targets;
  /** One search among many, which must be quick rather than thorough. */
  isOneOfMany?: boolean;
  /** It asks only whether the targets can be met, so holding nothing back may be answer enough. */
  isProbe?: boolean;
}

export interface Findings {
  algorithm: Algorithm;
  exhaustive: boolean;
  policiesTried: number;
  /** Entry k is the best policy with at most k servers reserved. */
  ladder: PolicyResult[];
  best: PolicyResult;
  recommended: PolicyResult;
  withoutCount: PolicyResult;
  frontier: PolicyResult[];
}

export interface SearchOrder {
  model: Model;
  goal: Goal;
  plan: MethodPlan;
  solving: Solving;
}

/** With more that may be reserved, placing each threshold on its own takes long and gains next to nothing. */
const MOST_PLACED_SINGLY = { alone: 8, oneOfMany: 4 };
/** Shares of the profit. A simulation cannot tell as small a gain. */
const LEAST_GAIN = { exact: 1e-4, simulate: 5e-4 };
const MOST_CONFIRMED = { exact: 24, simulate: 6 };
/** Up to this cost of a policy, the search ends by trying the neighbours, so that it finds the very best threshold. */
const POLISHED_SECONDS = { alone: 0.08, oneOfMany: 0.001 };
/** Among more orbit sizes than this, one more or less in a threshold changes nothing that counts. */
const POLISHED_SPAN = 60;
/** It does so at any cost where returns are this quick beside services, since the estimate is then a poor guide. */
const QUICK_RETURNS = 0.6;

/** A schedule's estimate follows only the mean orbit, and so misses what a threshold gains from its swings. The steady one sees that. */
function steadyHints(model: Model, { reserve, targets }: Goal): number[][] {
  if (!model.schedule) return [];
  const steady = whileOpen(model);
  if (overloads(steady, [])) return [];
  const estimator = estimatorOf(steady);
  const [lowest, highest] = orbitSpan(steady, reserve, 1e-4);
  const found = new PolicySearch(
    unlessOverloaded(steady, (thresholds) => estimator.evaluate(thresholds)),
    { lowest, highest, scanPoints: 12, isCoarse: reserve > MOST_PLACED_SINGLY.oneOfMany },
    targets,
  );
  found.local(reserve);
  return [recommend(found.all(), targets).thresholds].filter(needsCount);
}

/** The best policy and the advice: by trying every policy where that is quick, and otherwise guided by the estimate. */
export function search({ model, goal, plan, solving }: SearchOrder, onProgress: (share: number) => void): Findings {
  const { reserve, targets, isOneOfMany = false } = goal;
  const pace = isOneOfMany ? 'oneOfMany' : 'alone';
  const { algorithm, isExhaustive = false, secondsPerPolicy = Infinity } = plan;
  const method = methodOf(algorithm);
  const evaluator = unlessOverloaded(
    model,
    ENGINES[algorithm].evaluator(model, { plan, solving, isOneOfMany, typical: [] }),
  );
  const [lowest, highest] = orbitSpan(model, reserve, isExhaustive ? 1e-13 : 1e-4);
  const space = {
    lowest,
    highest,
    scanPoints: isOneOfMany || model.schedule ? 12 : 32,
    isCoarse: model.schedule !== undefined || reserve > MOST_PLACED_SINGLY[pace],
  };
  let done = 0;
  function evaluate(thresholds: number[], moved: number): PolicyResult {
    // The number of policies is not known beforehand, so progress nears its end ever more slowly.
    if (!isExhaustive) onProgress(1 - Math.exp(-done++ / (2 + reserve)));
    return evaluator(thresholds, moved);
  }
  const tried = new PolicySearch(evaluate, space, targets);
  // Holding servers back cannot relieve a line that is overloaded without it.
  if (overloads(model, []) || (goal.isProbe && shortfall(tried.result([]).metrics, targets) === 0)) tried.result([]);
  else if (isExhaustive || reserve === 0) tried.exhaustive(reserve, onProgress);
  else if (method === 'estimate') tried.local(reserve);
  else {
    const effort = { leastGain: LEAST_GAIN[method], mostConfirmed: MOST_CONFIRMED[method] };
    guidedSearch(model, tried, {
      reserve,
      targets,
      space,
      ...effort,
      withLadder: !isOneOfMany,
      hints: steadyHints(model, goal),
    });
    const isGuidePoor = quicknessOfReturns(model) > QUICK_RETURNS && method === 'exact';
    if (isGuidePoor || (secondsPerPolicy <= POLISHED_SECONDS[pace] && highest - lowest <= POLISHED_SPAN))
      tried.polish(reserve);
  }
  const all = tried.all().filter(({ thresholds, metrics }) => !thresholds.length || !isOverloaded(metrics));
  const ladder = ladderOf(all, reserve, targets);
  return {
    algorithm,
    exhaustive: isExhaustive || reserve === 0,
    policiesTried: all.length,
    ladder,
    best: ladder[reserve],
    recommended: recommend(all, targets),
    withoutCount: bestWithoutCount(all, targets),
    frontier: isOneOfMany ? [] : lossFrontier(all),
  };
}

export function runSearch(context: PlanningContext, model: Model, asked: Goal): Promise<Findings> {
  // A schedule is searched by simulation, and that is no way to find out that holding back for nobody cannot pay.
  const reserve = model.schedule && nobodyReturns(model) ? 0 : Math.min(asked.reserve, model.servers);
  const goal = { ...asked, reserve };
  return byChosenMethod(context, model, goal, (_, plan, { pool, signal, solving, onProgress }) =>
    pool.run(
      'search',
      { model, goal, plan, solving },
      { signal, urgent: !goal.isOneOfMany, bytes: plan.bytes, onReport: (share) => onProgress({ share }) },
    ),
  );
}
