import { mostProfitable } from '../../src-shared/results/best';
import { methodOf } from '../../src-shared/results/engines';
import { gridPolicies, type Grid } from '../../src-shared/results/grid';
import { isOverloaded } from '../../src-shared/results/measures';
import type { Accuracy, PolicyResult, Sweep } from '../../src-shared/results/results';
import { isTied } from '../../src-shared/results/sampling';
import type { Model } from '../../src-shared/scenario/scenario';
import type { MethodPlan } from '../solver/engines/engine';
import { byEstimate, forEachInTurn, stopwatch } from '../solver/engines/job-context';
import { byChosenMethod } from './choose-method';
import { refineGrid } from './refine-grid';
import { checkLoad } from './solve';
import type { PlanningContext } from './tasks';

function compareThresholds(a: PolicyResult, b: PolicyResult): number {
  const index = a.thresholds.findIndex((threshold, i) => threshold !== b.thresholds[i]);
  return index < 0 ? 0 : a.thresholds[index] - b.thresholds[index];
}

const largest = (a?: number, b?: number): number | undefined => (a === undefined ? b : Math.max(a, b ?? a));

function worse(a: Accuracy, b: Accuracy): Accuracy {
  return {
    neglectedProbability: Math.max(a.neglectedProbability, b.neglectedProbability),
    lossGap: Math.max(a.lossGap, b.lossGap),
    usersRange: [Math.min(a.usersRange[0], b.usersRange[0]), Math.max(a.usersRange[1], b.usersRange[1])],
    estimatedError: largest(a.estimatedError, b.estimatedError),
    simulation: (b.simulation?.precision ?? 0) > (a.simulation?.precision ?? 0) ? b.simulation : a.simulation,
  };
}

/** Puts the cells, which come from the workers in any order, into the grid's, and finds the best. */
function assembleSweep(unordered: PolicyResult[], about: Pick<Sweep, 'algorithm' | 'complete' | 'seconds'>): Sweep {
  const sorted = unordered.toSorted(compareThresholds);
  const top = mostProfitable(sorted);
  const hasErrors = Boolean(top.intervals ?? top.accuracy.estimatedError);
  const cells = hasErrors ? sorted.map((cell) => ({ ...cell, tiedWithBest: isTied(cell, top) })) : sorted;
  const accuracy = cells.map((cell) => cell.accuracy).reduce(worse);
  return { method: methodOf(about.algorithm), ...about, cells, best: cells[sorted.indexOf(top)], accuracy };
}

/** For an engine that cannot afford every cell. */
async function solveSome(
  context: PlanningContext,
  model: Model,
  grid: Grid,
  plan: MethodPlan,
): Promise<PolicyResult[]> {
  const { pool, signal, solving } = context;
  const { thresholds: likeliest } = (await runSweep(byEstimate(context), model, grid)).best;
  // The cells need only be ranked, but the time limit is the sweep's own.
  const evaluation = { model, plan, solving, typical: likeliest, isOneOfMany: methodOf(plan.algorithm) === 'exact' };
  let [done, expected] = [0, 1];
  async function solve(policies: number[][]): Promise<PolicyResult[]> {
    const cells: PolicyResult[] = [];
    await forEachInTurn(context, [...policies.entries()], async ([index, thresholds]) => {
      cells[index] = await pool.run('evaluate', { ...evaluation, thresholds }, { signal, bytes: plan.bytes });
      context.onProgress({ share: ++done / (expected + 1), cells: [cells[index]] });
    });
    return cells.filter(({ metrics }) => !isOverloaded(metrics));
  }
  return refineGrid(grid, likeliest, solve, (count) => (expected = count));
}

/** Policies that overload a line are left out. */
export async function runSweep(context: PlanningContext, model: Model, grid: Grid): Promise<Sweep> {
  const seconds = stopwatch();
  // The last reserves least.
  await checkLoad(context, model, gridPolicies(grid).slice(-1));
  return byChosenMethod(context, model, { grid }, async (engine, plan, part) => {
    const cells = await (engine.sweep ?? solveSome)(part, model, grid, plan);
    const solved = new Set(cells.map(({ thresholds }) => thresholds.join()));
    const others = gridPolicies(grid).filter((policy) => !solved.has(policy.join()));
    const estimates =
      others.length && !engine.sweep
        ? await part.pool.run('fillIn', { model, confirmed: cells, others }, { signal: part.signal, urgent: true })
        : undefined;
    return {
      ...assembleSweep(cells, { algorithm: plan.algorithm, complete: !estimates, seconds: seconds() }),
      estimates,
    };
  });
}
