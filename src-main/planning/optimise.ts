import { methodOf } from '../../src-shared/results/engines';
import type { Optimum } from '../../src-shared/results/results';
import { shortfall } from '../../src-shared/results/targets';
import type { Model } from '../../src-shared/scenario/scenario';
import type { MethodPlan } from '../solver/engines/engine';
import { inParts, stopwatch } from '../solver/engines/job-context';
import { byChosenMethod } from './choose-method';
import { createJudge } from './judge';
import { isBetter, PolicySearch, type Ladder } from './policy-search';
import type { Goal } from './search-in-thread';
import { runSolves } from './solve';
import type { PlanningContext } from './tasks';

const COSTLY_SCAN_POINTS = 5;

/** The search only decides what to try next, which is no work to speak of. The workers solve the policies. */
async function searchOneByOne(
  context: PlanningContext,
  model: Model,
  { reserve, targets, start }: Goal,
  plan: MethodPlan,
): Promise<Ladder> {
  const { pool, signal, onProgress } = context;
  const [lowest, highest] = await pool.run('orbitSpan', { model, reserve }, { signal, urgent: true });
  const judge = await createJudge(context, model, plan, []);
  // The number of policies is not known beforehand, so progress nears its end ever more slowly.
  const expected = 14 * Math.log2(2 * reserve + 1);
  let done = 0;
  const report = (): void => onProgress({ share: 1 - Math.exp((-1.5 * ++done) / expected) });
  const space = { lowest, highest, scanPoints: COSTLY_SCAN_POINTS, isCostly: true };
  const search = new PolicySearch(
    (candidates) =>
      judge(
        candidates.map(({ thresholds }) => thresholds),
        report,
      ),
    space,
    targets,
  );
  return search.toLadder(await (start ? search.near(start, reserve) : search.local(reserve, () => undefined)), {
    algorithm: plan.algorithm,
    exhaustive: reserve === 0,
  });
}

export function runSearch(context: PlanningContext, model: Model, asked: Goal): Promise<Ladder> {
  const goal = { ...asked, reserve: Math.min(asked.reserve, model.servers) };
  return byChosenMethod(context, model, goal, (engine, plan, part) => {
    if (!engine.evaluator) return searchOneByOne(part, model, goal, plan);
    const { algorithm, bytes } = plan;
    const onReport = (share: number): void => part.onProgress({ share });
    return part.pool.run(
      'searchInThread',
      { algorithm, model, goal },
      { signal: part.signal, urgent: !goal.isOneOfMany, bytes, onReport },
    );
  });
}

/** New random numbers: those on which a policy was chosen flatter it. */
export const withFreshSeed = (context: PlanningContext): PlanningContext => ({
  ...context,
  solving: { ...context.solving, seed: context.solving.seed + 1 },
});

/** The best policy, beside reserving nothing, each with its distributions. */
export function runOptimise(context: PlanningContext, model: Model, goal: Goal): Promise<Optimum> {
  const seconds = stopwatch();
  return inParts(context, [5, 1], async ([searching, solving]) => {
    const {
      rungs,
      exhaustive,
      policiesTried,
      algorithm: searchedBy,
      frontier,
    } = await runSearch(searching, model, goal);
    const [noReservation, found] = await runSolves(withFreshSeed(solving), model, [
      [],
      rungs[rungs.length - 1].thresholds,
    ]);
    // A search by simulation can be misled by a gain that a closer look does not confirm.
    const best =
      methodOf(searchedBy) === 'simulate' && isBetter(noReservation, found, goal.targets) ? noReservation : found;
    const meetsTargets = shortfall(best.metrics, goal.targets) === 0;
    return {
      method: best.method,
      searchedBy,
      best,
      recommended: best,
      withoutCount: null,
      noReservation,
      meetsTargets,
      exhaustive,
      policiesTried,
      ladder: rungs,
      frontier,
      seconds: seconds(),
    };
  });
}
