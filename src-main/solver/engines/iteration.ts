import { filled } from '../../../src-shared/laws/matrix';
import { gridPolicies } from '../../../src-shared/results/grid';
import type { Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { planIteration } from '../iteration/cost';
import { IterativeSolver } from '../iteration/solve-iteratively';
import { PLANNED_THREADS, sideBySide, type Engine, type Work } from './engine';

/** Enough to rank policies. */
const RANKING_TOLERANCE = 1e-5;

/** The last model that this worker iterated on. Its next policy starts from the last one's probabilities. */
let iterating: { key: string; solver: IterativeSolver } | undefined;

export const iterationTasks = {
  iterate(
    { model, thresholds, tolerance }: { model: Model; thresholds: number[]; tolerance?: number },
    report: (share: number) => void,
  ): Solution {
    const key = JSON.stringify(model);
    if (iterating?.key !== key) iterating = { key, solver: new IterativeSolver(model) };
    return iterating.solver.solve(thresholds, { onProgress: report, tolerance });
  },
};

/** The policies at the extremes of the work, and how many it solves, counting one that starts from its neighbour as 0.6. */
function extentOf(work: Work): { extremes: (readonly number[])[]; solves: number } {
  if ('thresholds' in work) return { extremes: [work.thresholds], solves: 1 };
  if ('reserve' in work) return { extremes: [[], filled(work.reserve, 0)], solves: 1 + 12 * Math.min(work.reserve, 8) };
  const all = gridPolicies(work.grid);
  return { extremes: [all[0], all[all.length - 1]], solves: 0.6 * Math.min(all.length, 45) };
}

export const iteration: Engine = {
  cost(model, work) {
    const { extremes, solves } = extentOf(work);
    const { seconds, bytes } = planIteration(model, extremes).cost;
    return { seconds: Math.max(1, solves / PLANNED_THREADS) * seconds, bytes };
  },

  solve: (context, model, policies, plan) =>
    sideBySide(context, policies, plan, (thresholds, options) =>
      context.pool.run('iterate', { model, thresholds }, options),
    ),

  ranker:
    ({ pool, signal }, model, _, { bytes }) =>
    (thresholds) =>
      pool.run('iterate', { model, thresholds, tolerance: RANKING_TOLERANCE }, { signal, bytes }),
};
