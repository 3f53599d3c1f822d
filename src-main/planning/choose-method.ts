import { InputError, NotConvergedError } from '../../src-shared/errors';
import { methodOf, type Algorithm, type MethodChoice } from '../../src-shared/results/engines';
import type { Model } from '../../src-shared/scenario/scenario';
import { OtherRulesError, type Engine, type MethodPlan, type Work } from '../solver/engines/engine';
import { inParts } from '../solver/engines/job-context';
import { ENGINES } from '../solver/engines/table';
import type { PlanningContext } from './tasks';

/** How many times as long as a simulation an exact answer may take, before the simulated one serves the planner better. */
function worthOfExactness(work: Work): number {
  if ('grid' in work) return 6;
  const [alone, oneOfMany] = 'reserve' in work ? [1.5, 0.5] : [24, 6];
  return work.isOneOfMany ? oneOfMany : alone;
}

/** Picks the engine by estimated time and memory. Throws an `InputError` only if a method is demanded and none of its engines fits. */
export function chooseMethod(model: Model, work: Work, choice: MethodChoice): MethodPlan {
  const wanted = choice === 'auto' ? 'exact' : choice;
  const plans: MethodPlan[] = [];
  let refusal: InputError | undefined;
  for (const algorithm of Object.keys(ENGINES) as Algorithm[]) {
    if (wanted !== algorithm && wanted !== methodOf(algorithm)) continue;
    try {
      const plan = { algorithm, ...ENGINES[algorithm].cost(model, work) };
      if (plan.isPreferred) return plan;
      plans.push(plan);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The engine that covers these rules knows best why it cannot.
      if (!(refusal && error instanceof OtherRulesError)) refusal = error;
    }
  }
  const [quickest] = plans.sort((a, b) => a.seconds - b.seconds);
  if (choice === 'auto') {
    const simulated = chooseMethod(model, work, 'simulate');
    return quickest?.seconds <= worthOfExactness(work) * simulated.seconds ? quickest : simulated;
  }
  if (!quickest) throw refusal;
  return quickest;
}

/** Runs `work` by the chosen method. If that was left to Holdback and its engine fails to converge, it simulates instead. */
export async function byChosenMethod<T>(
  context: PlanningContext,
  model: Model,
  work: Work,
  run: (engine: Engine, plan: MethodPlan, context: PlanningContext) => Promise<T>,
  choice = context.solving.method,
): Promise<T> {
  const plan = await context.pool.run(
    'chooseMethod',
    { model, work, choice },
    { signal: context.signal, urgent: true },
  );
  try {
    return await inParts(context, [1], ([part]) => run(ENGINES[plan.algorithm], plan, part));
  } catch (error) {
    if (!(error instanceof NotConvergedError) || choice !== 'auto') throw error;
    return byChosenMethod(context, model, work, run, 'simulate');
  }
}
