import { refuse } from '../errors';
import { range } from '../laws/matrix';
import { LIMITS } from '../limits';

/** One threshold of the policy, by its position in the list, and the rising values that a sweep gives it. */
export interface Axis {
  index: number;
  values: number[];
}

/** The policies of a sweep: `thresholds` with one or two of them varied. `row` varies an earlier one than `column`. */
export interface Grid {
  thresholds: number[];
  row: Axis | null;
  column: Axis;
}

const MOST_WIDENED_STEPS = 80;

export function rowCount(grid: Grid): number {
  return grid.row?.values.length ?? 1;
}

/** The policies in one row of the grid. They are in order, and the row's threshold is below the column's. */
export function rowPolicies({ thresholds, row, column }: Grid, rowNumber: number): number[][] {
  const base = row ? thresholds.with(row.index, row.values[rowNumber]) : thresholds;
  return column.values
    .filter((value) => !row || value > row.values[rowNumber])
    .map((value) => base.with(column.index, value))
    .filter((policy) => policy.every((threshold, i) => i === 0 || threshold >= policy[i - 1]));
}

export function gridPolicies(grid: Grid): number[][] {
  return range(rowCount(grid)).flatMap((rowNumber) => rowPolicies(grid, rowNumber));
}

export interface AxisRange {
  min: number;
  max: number;
  step: number;
  /** Also 0, which holds a server back at all times, however far below `min` that lies. */
  withZero?: boolean;
}

export function axisValues({ min, max, step, withZero }: AxisRange): number[] {
  const zero = withZero && min > 0 ? [0] : [];
  const count = Math.floor((max - min) / step) + 1;
  if (count + zero.length > LIMITS.sweepAxis) {
    const needed = Math.ceil((max - min) / (LIMITS.sweepAxis - 1));
    refuse(
      '',
      `From ${min} to ${max} in steps of ${step} gives ${count} values, and the limit is ${LIMITS.sweepAxis}. Use a step of ${needed} or more.`,
    );
  }
  return [...zero, ...range(Math.max(0, count)).map((i) => min + i * step)];
}

/** Every pair G1 < G2 of these values, as in the paper. A single server has room for one threshold only. */
export function pairGrid(values: number[], servers: number): Grid {
  if (servers === 1) return { thresholds: [0], row: null, column: { index: 0, values } };
  return {
    thresholds: [0, 0],
    row: { index: 0, values: values.slice(0, -1) },
    column: { index: 1, values: values.slice(1) },
  };
}

export function checkGrid(grid: Grid, servers: number): void {
  const { thresholds, row, column } = grid;
  if (thresholds.length > servers) {
    refuse('', `The sweep reserves ${thresholds.length} servers, and there are only ${servers}. Reserve fewer.`);
  }
  const rises = ({ values }: Axis): boolean => values.every((value, i) => i === 0 || value > values[i - 1]);
  if (column.index >= thresholds.length || !rises(column) || (row && (row.index >= column.index || !rises(row)))) {
    refuse('grid', 'must vary one or two different thresholds of the policy, in order, over rising values.');
  }
  if (!gridPolicies(grid).length)
    refuse('', 'No policy in this range has its thresholds in rising order. Widen the range.');
}

/** On which sides this policy has a neighbour outside the grid. Nothing lies below a threshold of 0. */
function edgesOf({ row, column }: Grid, policy: readonly number[]): { low: boolean; high: boolean } {
  const first = row ?? column;
  const lowest = policy[first.index];
  return { low: lowest === first.values[0] && lowest > 0, high: policy[column.index] === column.values.at(-1) };
}

export const isOnEdge = (grid: Grid, policy: readonly number[]): boolean =>
  Object.values(edgesOf(grid, policy)).includes(true);

/** The grid's range, extended by its own width past each edge that the policy lies on. */
export function widened({ min, max, step }: AxisRange, grid: Grid, policy: readonly number[]): AxisRange {
  const { low, high } = edgesOf(grid, policy);
  const width = Math.max(step, max - min);
  const wider = {
    min: low ? Math.max(0, min - width) : min,
    max: high ? Math.min(LIMITS.threshold, max + width) : max,
  };
  return { ...wider, step: step * Math.max(1, Math.ceil((wider.max - wider.min) / step / MOST_WIDENED_STEPS)) };
}
