import { methodOf } from '../../src-shared/results/methods';
import type { Optimum } from '../../src-shared/results/results';
import { shortfall } from '../../src-shared/results/targets';
import type { Model } from '../../src-shared/scenario/scenario';
import type { MethodPlan } from '../planning/choose-method';
import type { Goal } from '../planning/optimise';
import { isBetter, PolicySearch, type Ladder } from '../planning/policy-search';
import { inParts, stopwatch, type JobContext } from './context';
import { byChosenMethod, createJudge } from './methods';
import { runSolves } from './solve-job';

const COSTLY_SCAN_POINTS = 5;

/** The search only decides what to try next, which is no work to speak of. The workers solve the policies. */
async function searchOneByOne(
  context: JobContext,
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

export function runSearch(context: JobContext, model: Model, asked: Goal): Promise<Ladder> {
  const goal = { ...asked, reserve: Math.min(asked.reserve, model.servers) };
  return byChosenMethod(context, model, goal, (plan) =>
    inParts(context, [1], ([part]) => {
      if (plan.algorithm !== 'elimination') return searchOneByOne(part, model, goal, plan);
      return part.pool.run(
        'optimise',
        { model, goal },
        { signal: part.signal, urgent: !goal.isOneOfMany, onReport: (share) => part.onProgress({ share }) },
      );
    }),
  );
}

/** New random numbers: those on which a policy was chosen flatter it. */
export const withFreshSeed = (context: JobContext): JobContext => ({
  ...context,
  solving: { ...context.solving, seed: context.solving.seed + 1 },
});

/** The best policy, beside reserving nothing, each with its distributions. */
export function runOptimise(context: JobContext, model: Model, goal: Goal): Promise<Optimum> {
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
    const best = searchedBy === 'simulation' && isBetter(noReservation, found, goal.targets) ? noReservation : found;
    const meetsTargets = shortfall(best.metrics, goal.targets) === 0;
    return {
      method: methodOf(best.algorithm),
      searchedBy,
      best,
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
