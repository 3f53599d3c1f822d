import { checkGrid, gridPolicies, rowCount, type Grid } from '../../src-shared/grid';
import { range } from '../../src-shared/laws/matrix';
import type { PolicyResult, Sweep } from '../../src-shared/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { assembleSweep } from '../planning/sweep';
import { inParts, stopwatch, type JobContext } from './context';

/** For all the threads of one sweep together. */
const SWEEP_BYTES = 3e9;

/** Solves every policy of the grid, with its rows spread over the workers. */
export function runSweep(context: JobContext, model: Model, grid: Grid): Promise<Sweep> {
  const seconds = stopwatch();
  return inParts(context, [1], async ([{ pool, signal, onProgress }]) => {
    checkGrid(grid, model.servers);
    const { cutOff, cost } = await pool.run('planGrid', { model, grid }, { signal, urgent: true });
    const total = gridPolicies(grid).length;
    const cells: PolicyResult[] = [];
    const onReport = (finished: PolicyResult[]): void => {
      for (const cell of finished) cells.push(cell);
      onProgress({ share: cells.length / total, cells: finished });
    };
    const claims = new Int32Array(new SharedArrayBuffer(4 * rowCount(grid)));
    const threads = Math.max(1, Math.min(pool.size, rowCount(grid), Math.floor(SWEEP_BYTES / cost.bytes)));
    // Half of the workers start from each end, so that only those need the rises that lead to the last rows.
    const inputs = range(threads).map((thread) => ({ model, grid, cutOff, claims, fromLastRow: thread % 2 === 1 }));
    await Promise.all(inputs.map((input) => pool.run('solveRows', input, { signal, onReport })));
    return assembleSweep(cells, seconds());
  });
}
