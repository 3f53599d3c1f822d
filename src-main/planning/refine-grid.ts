import { mostProfitable } from '../../src-shared/results/best';
import { gridPolicies, type Axis, type Grid } from '../../src-shared/results/grid';
import type { PolicyResult } from '../../src-shared/results/results';

const COARSE_VALUES = 6;

/** A coarse grid and the `likeliest` best first, then ever finer rings around the best cell, for methods that cannot afford every cell. */
export async function refineGrid(
  grid: Grid,
  likeliest: number[],
  evaluate: (policies: number[][]) => Promise<PolicyResult[]>,
  onPlanned: (expected: number) => void,
): Promise<PolicyResult[]> {
  const axes = grid.row ? [grid.row, grid.column] : [grid.column];
  const place = ({ index, values }: Axis, policy: number[]): number => values.indexOf(policy[index]);
  let spacing = Math.max(
    1,
    Math.ceil((Math.max(...axes.map(({ values }) => values.length)) - 1) / ((grid.row ? 1 : 2) * (COARSE_VALUES - 1))),
  );
  let unsolved = gridPolicies(grid);
  const cells: PolicyResult[] = [];
  async function solve(isWanted: (policy: number[]) => boolean): Promise<number> {
    const wanted = new Set(unsolved.filter(isWanted));
    unsolved = unsolved.filter((policy) => !wanted.has(policy));
    onPlanned(cells.length + wanted.size + Math.min(unsolved.length, 3 ** axes.length * Math.ceil(Math.log2(spacing))));
    cells.push(...(await evaluate([...wanted])));
    return wanted.size;
  }
  await solve(
    (policy) =>
      policy.join() === likeliest.join() ||
      axes.every((axis) => place(axis, policy) % spacing === 0 || policy[axis.index] === axis.values.at(-1)),
  );
  // At the finest spacing it goes on, a few times at most, while the best moves to a cell with unsolved neighbours.
  for (let lastRounds = 3; lastRounds > 0; lastRounds -= Number(spacing === 1)) {
    spacing = Math.ceil(spacing / 2);
    const best = mostProfitable(cells).thresholds;
    await solve((policy) =>
      axes.every((axis) => [0, spacing].includes(Math.abs(place(axis, policy) - place(axis, best)))),
    );
  }
  return cells;
}
