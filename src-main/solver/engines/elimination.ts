import type { AnalysisRequest } from '../../../src-shared/contract/analyses';
import { range } from '../../../src-shared/laws/matrix';
import { gridPolicies, rowCount, type Grid } from '../../../src-shared/results/grid';
import type { Bound, PolicyResult, Solution } from '../../../src-shared/results/results';
import { followsUsers } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import type { CutOff } from '../cut-off';
import { planGrid, planPolicy, planSearch, stepSeconds, type Plan } from '../elimination/cost';
import { GridSolver } from '../elimination/grid-solver';
import { PolicyEvaluator } from '../elimination/policy-evaluator';
import { solvePolicy } from '../elimination/solve-policy';
import { findUpperBound } from '../elimination/upper-bound';
import { countPolicies } from '../policy-span';
import { throttled } from './crew';
import { checkNobodyWaits, PLANNED_THREADS, sideBySide, type Engine, type EngineCost } from './engine';

/** One search among many cuts the chain sooner, and still gets every measure to about eight digits. */
const QUICK_TAIL = 1e-11;
const QUICK_SLACK = 1000;

/** Elimination has twelve digits and covers every policy, so up to this long it is taken even if iteration is quicker. */
const PREFERRED_SECONDS = {
  alone: { policy: 20, grid: 60, search: 0.5, everyPolicy: 3 },
  oneOfMany: { policy: 1, grid: 10, search: 0.2, everyPolicy: 0.05 },
};

/** A shorter sweep is over before another thread has started and compiled the code. */
const LEAST_SECONDS_TO_SHARE = 0.06;

interface RowsInput {
  model: Model;
  grid: Grid;
  cutOff?: CutOff;
  /** Shared between the workers: 1 for each row that is taken. */
  claims: Int32Array;
  fromLastRow: boolean;
}

export const eliminationTasks = {
  eliminate({ model, thresholds }: { model: Model; thresholds: number[] }, report: (share: number) => void): Solution {
    return solvePolicy(model, thresholds, throttled(report));
  },

  /** Several workers run this at once, and each takes the rows that no other has claimed. */
  solveRows({ model, grid, cutOff, claims, fromLastRow }: RowsInput, report: (cells: PolicyResult[]) => void): void {
    const solver = new GridSolver(model, grid, cutOff ?? planGrid(model, grid).cutOff);
    const finished: PolicyResult[] = [];
    const flush = (): void => report(finished.splice(0));
    const flushAtTimes = throttled<void>(flush);
    const rows = range(rowCount(grid));
    for (const row of fromLastRow ? rows.reverse() : rows) {
      if (Atomics.exchange(claims, row, 1)) continue;
      for (const cell of solver.solveRow(row)) {
        finished.push(cell);
        flushAtTimes();
      }
    }
    flush();
  },

  findUpperBound(
    { model, thresholds, longestSeconds }: { model: Model } & AnalysisRequest<'bound'>,
    report: (share: number) => void,
  ): Bound {
    if (followsUsers(model))
      return { upperBound: null, reason: 'The bound does not cover users who wait or redial, nor a schedule.' };
    return findUpperBound(model, thresholds, report, longestSeconds);
  },
};

function costOf({ cutOff, cost }: Plan, preferredSeconds: number, threads = 1): EngineCost {
  const seconds = cost.seconds / threads;
  return { seconds, bytes: cost.bytes, cutOff, isPreferred: seconds <= preferredSeconds };
}

export const elimination: Engine = {
  cost(model, work) {
    checkNobodyWaits(model);
    const preferred = PREFERRED_SECONDS[work.isOneOfMany ? 'oneOfMany' : 'alone'];
    if ('thresholds' in work) return costOf(planPolicy(model, work.thresholds), preferred.policy);
    if ('grid' in work) return costOf(planGrid(model, work.grid), preferred.grid, PLANNED_THREADS);
    const { reserve, isOneOfMany } = work;
    const cost = costOf(planSearch(model, reserve, isOneOfMany ? QUICK_TAIL : undefined), preferred.search);
    const secondsPerPolicy = 1.5 * stepSeconds(model, reserve - 1);
    const isExhaustive = reserve > 0 && countPolicies(model, reserve) * secondsPerPolicy <= preferred.everyPolicy;
    return { ...cost, secondsPerPolicy, isExhaustive, isPreferred: cost.isPreferred || isExhaustive };
  },

  evaluator(model, { plan, typical, isOneOfMany }) {
    const evaluator = new PolicyEvaluator(
      model,
      plan.cutOff ?? planPolicy(model, typical).cutOff,
      isOneOfMany ? QUICK_SLACK : 1,
    );
    return (thresholds, moved) => evaluator.evaluate(thresholds, moved);
  },

  solve: (context, model, policies, plan) =>
    sideBySide(context, policies, plan, (thresholds, options) =>
      context.pool.run('eliminate', { model, thresholds }, options),
    ),

  async sweep({ pool, signal, onProgress }, model, grid, { cutOff, bytes, seconds }) {
    const total = gridPolicies(grid).length;
    const cells: PolicyResult[] = [];
    const onReport = (finished: PolicyResult[]): void => {
      for (const cell of finished) cells.push(cell);
      onProgress({ share: cells.length / total, cells: finished });
    };
    const claims = new Int32Array(new SharedArrayBuffer(4 * rowCount(grid)));
    const threads = seconds < LEAST_SECONDS_TO_SHARE ? 1 : Math.min(pool.size, rowCount(grid));
    // Half of the workers start from each end, so that only those need the rises that lead to the last rows.
    const inputs = range(threads).map((thread) => ({
      model,
      grid,
      cutOff,
      claims,
      fromLastRow: thread % 2 === 1,
    }));
    await Promise.all(inputs.map((input) => pool.run('solveRows', input, { signal, bytes, onReport })));
    return cells;
  },
};
