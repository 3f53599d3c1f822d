import { range } from '../../src-shared/laws/matrix';
import { isOverloaded } from '../../src-shared/results/measures';
import { PARAMETERS, withChanges, type Changes, type ParameterKey } from '../../src-shared/results/parameters';
import type { VariantResult, WhatIf } from '../../src-shared/results/results';
import { shortfall } from '../../src-shared/results/targets';
import { hasSteadyState } from '../../src-shared/scenario/check';
import { canOverload } from '../../src-shared/scenario/parts';
import type { Model } from '../../src-shared/scenario/scenario';
import { hasOwnStaffing } from '../../src-shared/scenario/schedule';
import { withoutDistributions } from '../solver/engines/engine';
import { forEachInTurn, inParts, stopwatch } from '../solver/engines/job-context';
import { needsCount } from './advice';
import { runOptimise } from './optimise';
import { runSearch, type Goal } from './search';
import type { PlanningContext } from './tasks';

/** The best policy and the advice of the model with these changes. Unchanged, they are the Overview's own. */
export async function runVariant(
  context: PlanningContext,
  model: Model,
  goal: Goal,
  changes: Changes,
): Promise<VariantResult> {
  const quiet = { ...context, onProgress: (): void => undefined };
  const changed = withChanges(model, changes);
  const isUnchanged = (Object.keys(changes) as ParameterKey[]).every(
    (key) => Math.abs(PARAMETERS[key].read(changed) / PARAMETERS[key].read(model) - 1) < 1e-12,
  );
  const isAsItIs =
    !model.schedule?.servers === !changed.schedule?.servers &&
    isUnchanged &&
    !('servers' in changes && hasOwnStaffing(model)) &&
    !(canOverload(model) && (await context.pool.run('overloads', { model }, { signal: context.signal })));
  const found = isAsItIs
    ? await runOptimise(quiet, model, goal)
    : await runSearch(quiet, changed, { ...goal, isOneOfMany: true });
  const none = 'noReservation' in found ? found.noReservation : found.ladder[0];
  const { withoutCount } = found;
  const hasSimpler =
    withoutCount && needsCount(found.recommended.thresholds) && shortfall(withoutCount.metrics, goal.targets) === 0;
  return {
    ...withoutDistributions(found.best),
    recommended: withoutDistributions(found.recommended),
    ...(hasSimpler && { withoutCount: withoutDistributions(withoutCount) }),
    meetsTargets: shortfall(found.best.metrics, goal.targets) === 0,
    profitWithoutReservation: none.metrics.profit,
    exhaustive: found.exhaustive,
  };
}

/** Works through a list of changes. Points that `context.finished` has from an earlier try are skipped. */
export function runWhatIf(context: PlanningContext, model: Model, goal: Goal, list: Changes[]): Promise<WhatIf> {
  const seconds = stopwatch();
  const points = new Map(context.finished?.map((point) => [point.index, point]));
  context.onProgress({ share: points.size / list.length, points: [...points.values()] });
  return inParts(context, [1], async ([part]) => {
    // The last are usually the largest, and are best not left to the end. The first may be the base of all the others.
    const order = [0, ...range(list.length).slice(1).reverse()].filter((index) => !points.has(index));
    await forEachInTurn(context, order, async (index) => {
      const changes = list[index];
      const found = hasSteadyState(withChanges(model, changes)) ? await runVariant(part, model, goal, changes) : null;
      const best = found && !isOverloaded(found.metrics) ? found : null;
      points.set(index, { index, changes, best });
      context.onProgress({ share: points.size / list.length, points: [{ index, changes, best }] });
    });
    return { points: [...points.values()].sort((a, b) => a.index - b.index), seconds: seconds() };
  });
}
