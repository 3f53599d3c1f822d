import type { Optimum } from '../../src-shared/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { shortfall } from '../../src-shared/targets';
import type { Goal, Ladder } from '../planning/optimise';
import { inParts, stopwatch, type JobContext } from './context';
import { runSolve } from './solve-job';

export function runSearch(
  { pool, signal, onProgress }: JobContext,
  model: Model,
  { reserve, targets }: Goal,
): Promise<Ladder> {
  const goal = { reserve: Math.min(reserve, model.servers), targets };
  return pool.run('optimise', { model, goal }, { signal, urgent: true, onReport: (share) => onProgress({ share }) });
}

/** The best policy, beside reserving nothing, each with its distributions. */
export function runOptimise(context: JobContext, model: Model, goal: Goal): Promise<Optimum> {
  const seconds = stopwatch();
  return inParts(context, [8, 1, 1], async ([searching, solvingNone, solvingBest]) => {
    const [{ rungs, exhaustive, policiesTried }, noReservation] = await Promise.all([
      runSearch(searching, model, goal),
      runSolve(solvingNone, model, []),
    ]);
    const { thresholds } = rungs[rungs.length - 1];
    const best = thresholds.length ? await runSolve(solvingBest, model, thresholds) : noReservation;
    const meetsTargets = shortfall(best.metrics, goal.targets) === 0;
    return {
      method: best.method,
      best,
      noReservation,
      meetsTargets,
      exhaustive,
      policiesTried,
      ladder: rungs,
      seconds: seconds(),
    };
  });
}
