import { range } from '../../src-shared/laws/matrix';
import type { PolicyResult, Solution } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import type { MethodPlan } from '../solver/engines/engine';
import { ENGINES } from '../solver/engines/table';
import type { PlanningContext } from './tasks';

/** Solves a batch of policies over the workers, and reports each as it is done. */
export type Judge = (policies: number[][], onResult: (result: PolicyResult) => void) => Promise<PolicyResult[]>;

/** For policies that are solved one by one. `typical` is a policy like those that it will be given. */
export async function createJudge(
  context: PlanningContext,
  model: Model,
  plan: MethodPlan,
  typical: number[],
): Promise<Judge> {
  const rank = await ENGINES[plan.algorithm].ranker(context, model, typical, plan);
  return async (policies, onResult) => {
    const results: PolicyResult[] = [];
    await forEachInTurn(context, [...policies.entries()], async ([index, policy]) => {
      // The distributions would make a heatmap's cells many times larger.
      const result: PolicyResult & Partial<Solution> = await rank(policy);
      delete result.distributions;
      onResult((results[index] = result));
    });
    return results;
  };
}

/** No more at once than there are workers, so that another job's tasks never queue behind a long list. */
export async function forEachInTurn<T>(
  { pool }: PlanningContext,
  items: T[],
  work: (item: T) => Promise<unknown>,
): Promise<void> {
  const queue = items.values();
  await Promise.all(
    range(pool.size).map(async () => {
      for (const item of queue) await work(item);
    }),
  );
}
