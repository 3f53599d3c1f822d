import type { Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { planIteration } from '../iteration/cost';
import { IterativeSolver } from '../iteration/solve-iteratively';
import {
  checkNobodyWaits,
  PLANNED_THREADS,
  policiesAtStake,
  sideBySide,
  withoutDistributions,
  type Engine,
} from './engine';

/** Enough to rank policies. */
const RANKING_TOLERANCE = 1e-5;
/** The share of the work that is left for a policy that starts from its neighbour's probabilities. */
const FROM_A_NEIGHBOUR = 0.6;
const POLICIES_IN_A_SWEEP = 45;
const POLICIES_IN_A_SEARCH = 8;

/** The last model that this worker iterated on. Its next policy starts from the last one's probabilities. */
let iterating: { key: string; solver: IterativeSolver } | undefined;

function solverOf(model: Model): IterativeSolver {
  const key = JSON.stringify(model);
  if (iterating?.key !== key) iterating = { key, solver: new IterativeSolver(model) };
  return iterating.solver;
}

export const iterationTasks = {
  iterate(
    { model, thresholds }: { model: Model; thresholds: number[] },
    onProgress: (share: number) => void,
  ): Solution {
    return solverOf(model).solve(thresholds, { onProgress });
  },
};

export const iteration: Engine = {
  cost(model, work) {
    checkNobodyWaits(model);
    const all = policiesAtStake(work);
    const { seconds, bytes } = planIteration(model, [all[0], all[all.length - 1]]).cost;
    const secondsPerPolicy = FROM_A_NEIGHBOUR * seconds;
    const further =
      'grid' in work
        ? Math.min(all.length, POLICIES_IN_A_SWEEP) / PLANNED_THREADS
        : 'reserve' in work
          ? Math.min(3 * work.reserve, POLICIES_IN_A_SEARCH)
          : 0;
    return { seconds: seconds + further * secondsPerPolicy, secondsPerPolicy, bytes };
  },

  evaluator(model, { isOneOfMany }) {
    const options = isOneOfMany ? { tolerance: RANKING_TOLERANCE } : {};
    return (thresholds) => withoutDistributions(solverOf(model).solve(thresholds, options));
  },

  solve: (context, model, policies, plan) =>
    sideBySide(context, policies, plan, (thresholds, options) =>
      context.pool.run('iterate', { model, thresholds }, options),
    ),
};
