import type { Algorithm, MethodChoice } from '../../src-shared/results/engines';
import type { Outlook } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { throttled } from '../solver/engines/crew';
import type { MethodPlan, Work } from '../solver/engines/engine';
import type { JobContext } from '../solver/engines/job-context';
import { engineTasks } from '../solver/engines/table';
import { chooseMethod } from './choose-method';
import { outlook } from './outlook';
import type { Ladder } from './policy-search';
import { orbitSpan, searchInThread, type Goal } from './search-in-thread';

/** The parts of a decision that compute, and so run on a worker. */
export const planningTasks = {
  ...engineTasks,

  chooseMethod({ model, work, choice }: { model: Model; work: Work; choice: MethodChoice }): MethodPlan {
    return chooseMethod(model, work, choice);
  },

  searchInThread(
    { algorithm, model, goal }: { algorithm: Algorithm; model: Model; goal: Goal },
    report: (share: number) => void,
  ): Promise<Ladder> {
    return searchInThread(algorithm, model, goal, throttled(report));
  },

  outlook({ models }: { models: Model[] }): Outlook {
    return outlook(models);
  },

  orbitSpan({ model, reserve }: { model: Model; reserve: number }): [number, number] {
    return orbitSpan(model, reserve, 1e-3);
  },
};

export type PlanningContext = JobContext<typeof planningTasks>;
