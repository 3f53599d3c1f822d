import type { MethodChoice } from '../../src-shared/results/engines';
import { keysOf } from '../../src-shared/results/measures';
import type { PolicyResult } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { throttled } from '../solver/engines/crew';
import type { Evaluation, MethodPlan, Work } from '../solver/engines/engine';
import type { JobContext } from '../solver/engines/job-context';
import { ENGINES, engineTasks } from '../solver/engines/table';
import { checkNotOverloaded, overloads, unlessOverloaded } from '../solver/overload';
import { chooseMethod } from './choose-method';
import { CorrectedEstimate } from './corrected-estimate';
import { outlook } from './outlook';
import { search, type Findings, type SearchOrder } from './search';
import { staffIntervals } from './staff-intervals';

/** The parts of a decision that compute, and so run on a worker. */
export const planningTasks = {
  ...engineTasks,

  chooseMethod({ model, work, choice }: { model: Model; work: Work; choice: MethodChoice }): MethodPlan {
    return chooseMethod(model, work, choice);
  },

  search(order: SearchOrder, report: (share: number) => void): Findings {
    return search(order, throttled(report));
  },

  evaluate({ model, thresholds, ...evaluation }: Evaluation & { model: Model; thresholds: number[] }): PolicyResult {
    return unlessOverloaded(model, ENGINES[evaluation.plan.algorithm].evaluator(model, evaluation))(
      thresholds,
      thresholds.length - 1,
    );
  },

  /** Refuses in words where one of these policies has no steady state. */
  checkLoad({ model, policies }: { model: Model; policies: number[][] }): void {
    for (const policy of policies) checkNotOverloaded(model, policy);
  },

  overloads({ model, thresholds = [] }: { model: Model; thresholds?: number[] }): boolean {
    return overloads(model, thresholds);
  },

  /** The other policies by the estimate, corrected to agree with those that are confirmed. */
  fillIn({
    model,
    confirmed,
    others,
  }: {
    model: Model;
    confirmed: PolicyResult[];
    others: number[][];
  }): PolicyResult[] {
    const guide = new CorrectedEstimate(model, keysOf(confirmed[0].metrics));
    for (const result of confirmed) guide.learn(result);
    return others.filter((thresholds) => !overloads(model, thresholds)).map((thresholds) => guide.predict(thresholds));
  },

  staffIntervals,
  outlook,
};

export type PlanningContext = JobContext<typeof planningTasks>;
