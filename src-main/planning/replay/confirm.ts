import { LIMITS } from '../../../src-shared/limits';
import type { Method } from '../../../src-shared/results/engines';
import type { Metrics } from '../../../src-shared/results/measures';
import type { PolicyResult } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { byChosenMethod } from '../choose-method';
import { findFewest } from '../size-search';
import { runSolves } from '../solve';
import type { PlanningContext } from '../tasks';
import { missesOf, withServers, type Question } from './question';

/** Each solve that confirms the scenario's number gets this share of the time limit. */
const SHARE_OF_TIME = 1 / 40;
/** A brief simulation is over sooner than an exact solve that is planned to take longer than this. */
const BRIEF_SECONDS = 0.5;

interface Need {
  needed: number | null;
  method: Method;
  /** With that many servers. */
  misses?: number;
}

type Solve = (context: PlanningContext, model: Model, thresholds: number[]) => Promise<PolicyResult>;

const solveInFull: Solve = async (context, model, thresholds) => {
  const solving = { ...context.solving, precision: 0, timeLimit: SHARE_OF_TIME * context.solving.timeLimit };
  return (await runSolves({ ...context, solving }, model, [thresholds], { isOneOfMany: true }))[0];
};

/** As a search ranks policies. That tells one server from the next, and its simulations have a fixed length on any machine. */
const solveBriefly: Solve = (context, model, thresholds) =>
  byChosenMethod(context, model, { thresholds, isOneOfMany: true }, async (_, chosen, { pool, signal, solving }) => {
    const plan =
      chosen.seconds > BRIEF_SECONDS
        ? await pool.run('chooseMethod', { model, work: { thresholds }, choice: 'simulate' }, { signal, urgent: true })
        : chosen;
    const evaluation = { plan, solving, isOneOfMany: true, typical: thresholds };
    return pool.run('evaluate', { model, thresholds, ...evaluation }, { signal, bytes: plan.bytes });
  });

async function findNeed(
  context: PlanningContext,
  question: Question,
  start: number | null,
  solve: Solve,
): Promise<Need> {
  if (start === null || context.solving.method === 'estimate') return { needed: start, method: 'estimate' };
  const tried = new Map<number, { method: Method; misses: number }>();
  const needed = await findFewest(
    async (servers) => {
      const { model, thresholds } = withServers(question, servers);
      const isOverloaded = await context.pool.run('overloads', { model, thresholds }, { signal: context.signal });
      const solution = isOverloaded ? undefined : await solve(context, model, thresholds);
      const misses = solution ? missesOf(question, solution.metrics) : 1;
      tried.set(servers, { method: solution?.method ?? 'estimate', misses });
      return {
        servers,
        meetsTargets: misses <= question.mostMisses,
        metrics: { ...solution?.metrics, lossNew: misses } as Metrics,
      };
    },
    start,
    { maxLossNew: question.mostMisses },
    1,
  );
  return { needed, method: 'estimate', ...tried.get(needed ?? LIMITS.servers) };
}

export function confirmNeedBriefly(
  context: PlanningContext,
  question: Question,
  estimated: number | null,
): Promise<Need> {
  return findNeed(context, question, estimated, solveBriefly);
}

/**
 * The scenario's number by the method asked for. The estimate of a schedule can be several servers off, so unless the log bears it
 * out, brief runs find where the long ones should start.
 */
export async function confirmNeed(
  context: PlanningContext,
  question: Question,
  { estimated, replay }: Record<'estimated' | 'replay', number | null>,
): Promise<Need> {
  const isInDoubt = question.model.schedule && estimated !== replay;
  const brief = isInDoubt ? await confirmNeedBriefly(context, question, estimated) : null;
  return findNeed(context, question, brief?.needed ?? estimated, solveInFull);
}
