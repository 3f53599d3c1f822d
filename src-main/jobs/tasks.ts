import { rowCount, type Grid } from '../../src-shared/grid';
import { range } from '../../src-shared/laws/matrix';
import type { Estimate, PolicyResult, Solution } from '../../src-shared/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { estimate } from '../planning/estimate';
import { optimiseExactly, type Goal, type Ladder } from '../planning/optimise';
import type { CutOff } from '../solver/cut-off';
import { planGrid, type Plan } from '../solver/elimination/cost';
import { GridSolver } from '../solver/elimination/grid-solver';
import { solvePolicy } from '../solver/elimination/solve-policy';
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

/** Everything that a worker can be asked to do. Only types may be imported from here into the main thread. */
export const tasks = {
  ...logTasks,

  solve({ model, thresholds }: { model: Model; thresholds: number[] }, report: (share: number) => void): Solution {
    return solvePolicy(model, thresholds, throttled(report));
  },

  optimise({ model, goal }: { model: Model; goal: Goal }, report: (share: number) => void): Promise<Ladder> {
    return optimiseExactly(model, goal, throttled(report));
  },

  estimate({ models, threads }: { models: Model[]; threads: number }): Estimate {
    return estimate(models, threads);
  },

  planGrid({ model, grid }: { model: Model; grid: Grid }): Plan {
    return planGrid(model, grid);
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
