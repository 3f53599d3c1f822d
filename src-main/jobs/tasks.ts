import { rowCount, type Grid } from '../../src-shared/grid';
import type { PolicyResult, Solution } from '../../src-shared/results';
import type { Model } from '../../src-shared/scenario/scenario';
import type { CutOff } from '../solver/cut-off';
import { planGrid, type Plan } from '../solver/elimination/cost';
import { GridSolver } from '../solver/elimination/grid-solver';
import { solvePolicy } from '../solver/elimination/solve-policy';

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
  solve({ model, thresholds }: { model: Model; thresholds: number[] }, report: (share: number) => void): Solution {
    return solvePolicy(model, thresholds, throttled(report));
  },

  planGrid({ model, grid }: { model: Model; grid: Grid }): Plan {
    return planGrid(model, grid);
  },

  /** Several workers run this at once. Each takes the next row from a counter that they share. */
  solveRows(
    { model, grid, cutOff, nextRow }: { model: Model; grid: Grid; cutOff: CutOff; nextRow: Int32Array },
    report: (cells: PolicyResult[]) => void,
  ): void {
    const solver = new GridSolver(model, grid, cutOff);
    const finished: PolicyResult[] = [];
    const flush = (): void => report(finished.splice(0));
    const flushAtTimes = throttled<void>(flush);
    for (let row = Atomics.add(nextRow, 0, 1); row < rowCount(grid); row = Atomics.add(nextRow, 0, 1)) {
      for (const cell of solver.solveRow(row)) {
        finished.push(cell);
        flushAtTimes();
      }
    }
    flush();
  },
};

export type Tasks = typeof tasks;
