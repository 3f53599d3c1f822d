import type { Solution } from '../../src-shared/results/results';
import { canOverload } from '../../src-shared/scenario/parts';
import type { Model } from '../../src-shared/scenario/scenario';
import { byChosenMethod } from './choose-method';
import type { PlanningContext } from './tasks';

export async function checkLoad({ pool, signal }: PlanningContext, model: Model, policies: number[][]): Promise<void> {
  if (canOverload(model)) await pool.run('checkLoad', { model, policies }, { signal, urgent: true });
}

/** Solves a few policies in full, all by one method, and if simulated on common random numbers. */
export async function runSolves(
  context: PlanningContext,
  model: Model,
  policies: number[][],
  { isOneOfMany = false } = {},
): Promise<Solution[]> {
  await checkLoad(context, model, policies);
  const distinct = [...new Map(policies.map((policy) => [policy.join(), policy])).values()];
  // The policy that reserves least is the costliest to solve.
  const [costliest] = distinct.toSorted((a, b) => a.length - b.length);
  const solutions = await byChosenMethod(context, model, { thresholds: costliest, isOneOfMany }, (engine, plan, part) =>
    engine.solve(part, model, distinct, plan),
  );
  return policies.map((policy) => solutions[distinct.findIndex((each) => each.join() === policy.join())]);
}

export async function runSolve(context: PlanningContext, model: Model, thresholds: number[]): Promise<Solution> {
  return (await runSolves(context, model, [thresholds]))[0];
}
