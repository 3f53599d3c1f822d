import { LIMITS } from '../../../src-shared/limits';
import type { Method } from '../../../src-shared/results/engines';
import { findFewest } from '../size-search';
import { runSolves } from '../solve';
import type { PlanningContext } from '../tasks';
import { missesOf, withServers, type Question } from './question';

/** Each solve that confirms the scenario's number gets this share of the time limit. */
const SHARE_OF_TIME = 1 / 40;
/** A brief simulation of a schedule runs for this share of the length, which still tells one server from the next. */
const BRIEF_SHARE = 1 / 8;

interface Need {
  needed: number | null;
  method: Method;
  misses?: number;
}

/** The scenario's number by the method asked for, searched from `start`, and the misses found there. */
async function solveNeed(context: PlanningContext, question: Question, start: number | null): Promise<Need> {
  if (start === null || context.solving.method === 'estimate') return { needed: start, method: 'estimate' };
  const solving = { ...context.solving, precision: 0, timeLimit: SHARE_OF_TIME * context.solving.timeLimit };
  const tried = new Map<number, { method: Method; misses: number }>();
  const needed = await findFewest(
    async (servers) => {
      const { model, thresholds } = withServers(question, servers);
      const isOverloaded = await context.pool.run('overloads', { model, thresholds }, { signal: context.signal });
      const [solution] = isOverloaded
        ? []
        : await runSolves({ ...context, solving }, model, [thresholds], { isOneOfMany: true });
      const misses = solution ? missesOf(question, solution.metrics) : 1;
      tried.set(servers, { method: solution?.method ?? 'estimate', misses });
      return {
        servers,
        meetsTargets: misses <= question.mostMisses,
        metrics: { ...solution?.metrics, lossNew: misses },
      };
    },
    start,
    { maxLossNew: question.mostMisses },
    1,
  );
  return { needed, method: 'estimate', ...tried.get(needed ?? LIMITS.servers) };
}

/** Only a schedule is cut short. So brief a simulation of steady demand would be stopped by the clock, and differ by machine. */
export function confirmNeedBriefly(
  context: PlanningContext,
  question: Question,
  estimated: number | null,
): Promise<Need> {
  const timeLimit = (question.model.schedule ? BRIEF_SHARE : 1) * context.solving.timeLimit;
  const solving = { ...context.solving, timeLimit };
  return solveNeed({ ...context, solving, onProgress: () => undefined }, question, estimated);
}

/** The estimate of a schedule can be several servers off. Unless the log bears it out, brief runs find where the long ones should start. */
export async function confirmNeed(
  context: PlanningContext,
  question: Question,
  { estimated, replay }: Record<'estimated' | 'replay', number | null>,
): Promise<Need> {
  const isInDoubt = question.model.schedule && estimated !== replay;
  const brief = isInDoubt ? await confirmNeedBriefly(context, question, estimated) : null;
  return solveNeed(context, question, brief?.needed ?? estimated);
}
