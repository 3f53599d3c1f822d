import { withChanges, type Changes } from '../../src-shared/results/parameters';
import type { VariantResult, WhatIf } from '../../src-shared/results/results';
import { shortfall } from '../../src-shared/results/targets';
import { hasSteadyState } from '../../src-shared/scenario/check';
import type { Model } from '../../src-shared/scenario/scenario';
import { inParts, stopwatch } from '../solver/engines/job-context';
import { forEachInTurn } from './judge';
import { runSearch } from './optimise';
import type { Goal } from './search-in-thread';
import type { PlanningContext } from './tasks';

/** One of many searches in a job gets this share of the time that a single one would. */
const SHARE_OF_TIME = 0.25;

/** The best policy of the model with these changes, by a quicker search than the one for the recommendation. */
export async function runVariant(
  context: PlanningContext,
  model: Model,
  goal: Goal,
  changes: Changes,
): Promise<VariantResult> {
  const solving = { ...context.solving, timeLimit: SHARE_OF_TIME * context.solving.timeLimit };
  const { rungs, exhaustive } = await runSearch(
    { ...context, solving, onProgress: () => undefined },
    withChanges(model, changes),
    { ...goal, isOneOfMany: true },
  );
  const best = rungs[rungs.length - 1];
  return {
    ...best,
    recommended: best,
    meetsTargets: shortfall(best.metrics, goal.targets) === 0,
    profitWithoutReservation: rungs[0].metrics.profit,
    exhaustive,
  };
}

/**
 * Works through rows of changes. Each search starts from the best policy of the one before it in its row, and the rows run side
 * by side. Points that `context.finished` has from an earlier try are skipped.
 */
export function runWhatIf(context: PlanningContext, model: Model, goal: Goal, rows: Changes[][]): Promise<WhatIf> {
  const seconds = stopwatch();
  const list = rows.flat();
  const points = new Map(context.finished?.map((point) => [point.index, point]));
  context.onProgress({ share: points.size / list.length, points: [...points.values()] });
  return inParts(context, [1], async ([part]) => {
    async function solveRow(row: Changes[], first?: number[]): Promise<number[] | undefined> {
      let start = first;
      for (const changes of row) {
        const index = list.indexOf(changes);
        let point = points.get(index);
        if (!point) {
          const best = hasSteadyState(withChanges(model, changes))
            ? await runVariant(part, model, { ...goal, start }, changes)
            : null;
          points.set(index, (point = { index, changes, best }));
          context.onProgress({ share: points.size / list.length, points: [point] });
        }
        start = point.best?.thresholds;
      }
      return start;
    }
    // A first row of one point is the scenario as it is, from which all the others can start.
    const base = rows[0].length === 1 ? await solveRow(rows[0]) : undefined;
    // The last rows are usually the largest, and are best not left to the end.
    await forEachInTurn(context, rows.toReversed(), (row) => solveRow(row, base));
    return { points: [...points.values()].sort((a, b) => a.index - b.index), seconds: seconds() };
  });
}
