import type { Optimum } from '../../src-shared/results/results';
import { shortfall } from '../../src-shared/results/targets';
import { canonicalJson } from '../../src-shared/scenario/inputs';
import type { Model } from '../../src-shared/scenario/scenario';
import { inParts, stopwatch } from '../solver/engines/job-context';
import { bestOf, needsCount, recommend } from './advice';
import { runSearch, type Goal } from './search';
import { runSolves } from './solve';
import type { PlanningContext } from './tasks';

/** New random numbers: those on which a policy was chosen flatter it. */
export const withFreshSeed = (context: PlanningContext): PlanningContext => ({
  ...context,
  solving: { ...context.solving, seed: context.solving.seed + 1 },
});

/** The advice and the most profitable policy, beside reserving nothing, each with its distributions. */
function findOptimum(context: PlanningContext, model: Model, goal: Goal): Promise<Optimum> {
  const seconds = stopwatch();
  return inParts(context, [3, 1], async ([searching, solving]) => {
    const {
      algorithm: searchedBy,
      best: found,
      recommended: advised,
      withoutCount,
      ...rest
    } = await runSearch(searching, model, goal);
    const solutions = await runSolves(withFreshSeed(solving), model, [[], found.thresholds, advised.thresholds], {
      isOneOfMany: true,
    });
    // A closer look need not confirm what a search by simulation saw.
    const [best, recommended] = [bestOf(solutions, goal.targets), recommend(solutions, goal.targets)];
    return {
      method: best.method,
      searchedBy,
      best,
      recommended,
      noReservation: solutions[0],
      withoutCount: needsCount(recommended.thresholds) ? withoutCount : null,
      meetsTargets: shortfall(best.metrics, goal.targets) === 0,
      ...rest,
      seconds: seconds(),
    };
  });
}

const KEPT_OPTIMA = 16;
const optima = new WeakMap<object, Map<string, Optimum>>();

/** Every screen that speaks of the scenario as it is comes through here, so that all give one answer and only the first waits for it. */
export async function runOptimise(
  context: PlanningContext,
  model: Model,
  { reserve, targets }: Goal,
): Promise<Optimum> {
  const known = optima.get(context.pool) ?? new Map<string, Optimum>();
  optima.set(context.pool, known);
  const key = canonicalJson([model, Math.min(reserve, model.servers), targets, context.solving]);
  const optimum = known.get(key) ?? (await findOptimum(context, model, { reserve, targets }));
  known.delete(key);
  known.set(key, optimum);
  if (known.size > KEPT_OPTIMA) known.delete([...known.keys()][0]);
  return optimum;
}
