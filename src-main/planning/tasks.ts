import type { MethodChoice } from '../../src-shared/results/engines';
import type { PolicyResult } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { throttled } from '../solver/engines/crew';
import type { Evaluation, MethodPlan, Work } from '../solver/engines/engine';
import type { JobContext } from '../solver/engines/job-context';
import { ENGINES, engineTasks } from '../solver/engines/table';
import { chooseMethod } from './choose-method';
import { CorrectedEstimate } from './corrected-estimate';
import { outlook } from './outlook';
import { search, type Findings, type SearchOrder } from './search';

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
    return ENGINES[evaluation.plan.algorithm].evaluator(model, evaluation)(thresholds, thresholds.length - 1);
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
    const guide = new CorrectedEstimate(model);
    for (const result of confirmed) guide.learn(result);
    return others.map((thresholds) => guide.predict(thresholds).result);
  },

  outlook,
};

export type PlanningContext = JobContext<typeof planningTasks>;
