import { NotConvergedError } from '../../src-shared/errors';
import { range } from '../../src-shared/laws/matrix';
import type { PolicyResult } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import type { MethodPlan, Work } from '../planning/choose-method';
import { leastSteps, STEPS_PER_SECOND } from '../solver/simulation/experiment';
import type { JobContext } from './context';

/** Solves a batch of policies over the workers, and reports each as it is done. */
export type Judge = (policies: number[][], onResult: (result: PolicyResult) => void) => Promise<PolicyResult[]>;

/** For all the threads of one job together. */
const JOB_BYTES = 3e9;
/** Enough to rank policies. */
const RANKING_TOLERANCE = 1e-5;
const REPLICATIONS_FOR_RANKING = 8;
/** About how many policies share the time limit of a simulated sweep or search. */
const POLICIES_IN_A_JOB = 50;

export const threadsFor = ({ pool }: JobContext, { bytes }: MethodPlan): number =>
  Math.max(1, Math.min(pool.size, Math.floor(JOB_BYTES / bytes)));

/** Runs `work` by the chosen method. If that was left to Holdback and iteration fails, it simulates instead. */
export async function byChosenMethod<T>(
  context: JobContext,
  model: Model,
  work: Work,
  run: (plan: MethodPlan) => Promise<T>,
): Promise<T> {
  const { pool, signal, solving } = context;
  const plan = await pool.run('chooseMethod', { model, work, choice: solving.method }, { signal, urgent: true });
  try {
    return await run(plan);
  } catch (error) {
    if (!(error instanceof NotConvergedError) || solving.method !== 'auto') throw error;
    return run({ ...plan, algorithm: 'simulation', bytes: 0 });
  }
}

/** For the methods that solve policies one by one. `typical` is a policy like those that it will be given. */
export async function createJudge(
  context: JobContext,
  model: Model,
  plan: MethodPlan,
  typical: number[],
): Promise<Judge> {
  const { pool, signal, solving } = context;
  let solve = (thresholds: number[]): Promise<PolicyResult> =>
    pool.run('iterate', { model, thresholds, tolerance: RANKING_TOLERANCE }, { signal });
  if (plan.algorithm === 'simulation') {
    const setup = await pool.run('setUpSimulation', { model, policy: typical }, { signal, urgent: true });
    const share = (solving.timeLimit * STEPS_PER_SECOND) / POLICIES_IN_A_JOB / REPLICATIONS_FOR_RANKING;
    const steps = Math.min(4 * share, Math.max(share, leastSteps(setup)));
    const design = { seed: solving.seed, replications: REPLICATIONS_FOR_RANKING };
    solve = (thresholds) => pool.run('simulateFixed', { model, setup, thresholds, design, steps }, { signal });
  }
  return async (policies, onResult) => {
    const results: PolicyResult[] = [];
    const queue = policies.entries();
    async function work(): Promise<void> {
      for (const [index, policy] of queue) {
        const { thresholds, metrics, accuracy, intervals, unobserved, profitSamples } = await solve(policy);
        onResult((results[index] = { thresholds, metrics, accuracy, intervals, unobserved, profitSamples }));
      }
    }
    await Promise.all(range(threadsFor(context, plan)).map(work));
    return results;
  };
}
