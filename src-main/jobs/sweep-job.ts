import { range } from '../../src-shared/laws/matrix';
import { checkGrid, gridPolicies, rowCount, type Grid } from '../../src-shared/results/grid';
import type { PolicyResult, Sweep } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import type { MethodPlan } from '../planning/choose-method';
import { refineGrid } from '../planning/refine-grid';
import { assembleSweep } from '../planning/sweep';
import { inParts, stopwatch, type JobContext } from './context';
import { byChosenMethod, createJudge, threadsFor } from './methods';

/** Every policy of the grid, with its rows spread over the workers. */
async function eliminateAll(context: JobContext, model: Model, grid: Grid, plan: MethodPlan): Promise<PolicyResult[]> {
  const { pool, signal, onProgress } = context;
  const total = gridPolicies(grid).length;
  const cells: PolicyResult[] = [];
  const onReport = (finished: PolicyResult[]): void => {
    for (const cell of finished) cells.push(cell);
    onProgress({ share: cells.length / total, cells: finished });
  };
  const claims = new Int32Array(new SharedArrayBuffer(4 * rowCount(grid)));
  const threads = range(Math.min(threadsFor(context, plan), rowCount(grid)));
  // Half of the workers start from each end, so that only those need the rises that lead to the last rows.
  const inputs = threads.map((thread) => ({ model, grid, cutOff: plan.cutOff, claims, fromLastRow: thread % 2 === 1 }));
  await Promise.all(inputs.map((input) => pool.run('solveRows', input, { signal, onReport })));
  return cells;
}

async function solveSome(context: JobContext, model: Model, grid: Grid, plan: MethodPlan): Promise<PolicyResult[]> {
  const policies = gridPolicies(grid);
  const judge = await createJudge(context, model, plan, policies[policies.length >> 1]);
  let [done, expected] = [0, 1];
  const report = (cell: PolicyResult): void => context.onProgress({ share: ++done / (expected + 1), cells: [cell] });
  return refineGrid(
    grid,
    (batch) => judge(batch, report),
    (count) => (expected = count),
  );
}

export async function runSweep(context: JobContext, model: Model, grid: Grid): Promise<Sweep> {
  const seconds = stopwatch();
  checkGrid(grid, model.servers);
  return byChosenMethod(context, model, { grid }, (plan) =>
    inParts(context, [1], async ([part]) => {
      const cells = await (plan.algorithm === 'elimination' ? eliminateAll : solveSome)(part, model, grid, plan);
      return assembleSweep(cells, {
        algorithm: plan.algorithm,
        complete: cells.length === gridPolicies(grid).length,
        seconds: seconds(),
      });
    }),
  );
}
