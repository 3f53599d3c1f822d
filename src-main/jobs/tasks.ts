import { range } from '../../src-shared/laws/matrix';
import { rowCount, type Grid } from '../../src-shared/results/grid';
import type { MethodChoice } from '../../src-shared/results/methods';
import type { Bound, Estimate, PolicyResult, Solution } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { chooseMethod, type MethodPlan, type Work } from '../planning/choose-method';
import { estimate } from '../planning/estimate';
import { optimiseExactly, orbitSpan, type Goal } from '../planning/optimise';
import type { Ladder } from '../planning/policy-search';
import type { CutOff } from '../solver/cut-off';
import { GridSolver } from '../solver/elimination/grid-solver';
import { solvePolicy } from '../solver/elimination/solve-policy';
import { findUpperBound } from '../solver/elimination/upper-bound';
import { IterativeSolver } from '../solver/iteration/solve-iteratively';
import { simulateFixed } from '../solver/simulation/experiment';
import { setUp, type Setup } from '../solver/simulation/setup';
import { runStretches } from '../solver/simulation/stretch';
import { simulateVisits, type VisitLog } from '../solver/simulation/visit-log';
import { logTasks } from './log-tasks';

interface RowsInput {
  model: Model;
  grid: Grid;
  cutOff: CutOff;
  /** Shared between the workers: 1 for each row that is taken. */
  claims: Int32Array;
  fromLastRow: boolean;
}

const REPORT_EVERY_MS = 40;

/** Passes on a value only now and then, so that reports cost next to nothing. */
function throttled<T>(report: (value: T) => void): (value: T) => void {
  let last = performance.now();
  return (value) => {
    if (performance.now() - last < REPORT_EVERY_MS) return;
    last = performance.now();
    report(value);
  };
}

/** The last model that this worker iterated on. Its next policy starts from the last one's probabilities. */
let iterating: { key: string; solver: IterativeSolver } | undefined;

/** Everything that a worker can be asked to do. Only types may be imported from here into the main thread. */
export const tasks = {
  ...logTasks,

  chooseMethod({ model, work, choice }: { model: Model; work: Work; choice: MethodChoice }): MethodPlan {
    return chooseMethod(model, work, choice);
  },

  eliminate({ model, thresholds }: { model: Model; thresholds: number[] }, report: (share: number) => void): Solution {
    return solvePolicy(model, thresholds, throttled(report));
  },

  optimise({ model, goal }: { model: Model; goal: Goal }, report: (share: number) => void): Promise<Ladder> {
    return optimiseExactly(model, goal, throttled(report));
  },

  findUpperBound(
    { model, thresholds }: { model: Model; thresholds: number[] },
    report: (share: number) => void,
  ): Bound {
    return findUpperBound(model, thresholds, report);
  },

  estimate({ models }: { models: Model[] }): Estimate {
    return estimate(models);
  },

  orbitSpan({ model, reserve }: { model: Model; reserve: number }): [number, number] {
    return orbitSpan(model, reserve, 1e-3);
  },

  iterate(
    { model, thresholds, tolerance }: { model: Model; thresholds: number[]; tolerance?: number },
    report: (share: number) => void,
  ): Solution {
    const key = JSON.stringify(model);
    if (iterating?.key !== key) iterating = { key, solver: new IterativeSolver(model) };
    return iterating.solver.solve(thresholds, { onProgress: report, tolerance });
  },

  setUpSimulation({ model, policy }: { model: Model; policy: number[] }): Setup {
    return setUp(model, policy);
  },

  runStretches,
  simulateFixed,

  simulateVisits(
    { model, thresholds, visits, seed }: { model: Model; thresholds: number[]; visits: number; seed: number },
    report: (share: number) => void,
  ): VisitLog {
    return simulateVisits(model, thresholds, visits, seed, throttled(report));
  },

  /** Several workers run this at once, and each takes the rows that no other has claimed. */
  solveRows({ model, grid, cutOff, claims, fromLastRow }: RowsInput, report: (cells: PolicyResult[]) => void): void {
    const solver = new GridSolver(model, grid, cutOff);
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
};

export type Tasks = typeof tasks;
