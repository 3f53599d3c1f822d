import { DEFAULT_RESERVE } from '../../src-shared/contract/analyses';
import { filled, range } from '../../src-shared/laws/matrix';
import {
  axisValues,
  checkGrid,
  gridPolicies,
  pairGrid,
  type Axis,
  type AxisRange,
  type Grid,
} from '../../src-shared/results/grid';
import type { Outlook } from '../../src-shared/results/results';

/** The controls of the Thresholds screen. */
export interface SweepSettings extends AxisRange {
  /** Its length is the number of servers to reserve. With three or more, those that are not varied keep these values. */
  thresholds: number[];
  varied: [number, number];
}

/** Throws an `InputError` if the settings give no grid. */
export function toGrid(settings: SweepSettings, servers: number): Grid {
  const { thresholds, varied } = settings;
  const values = axisValues(settings);
  const [first, second] = varied.toSorted((a, b) => a - b);
  const grid: Grid =
    thresholds.length <= 2
      ? pairGrid(values, thresholds.length)
      : { thresholds, row: { index: first, values }, column: { index: second, values } };
  checkGrid(grid, servers);
  // The fixed thresholds of a slice rule out some values, which would only be blank.
  const policies = gridPolicies(grid);
  const used = ({ index }: Axis): Axis => ({
    index,
    values: values.filter((value) => policies.some((policy) => policy[index] === value)),
  });
  return thresholds.length <= 2 ? grid : { thresholds, row: grid.row && used(grid.row), column: used(grid.column) };
}

export function fromGrid({ thresholds, row, column }: Grid): SweepSettings {
  const all = [...new Set([...(row?.values ?? []), ...column.values])].sort((a, b) => a - b);
  const withZero = all[0] === 0 && all[1] !== all[2] - all[1] && all.length > 2;
  const values = all.slice(Number(withZero));
  const steps = values.slice(1).map((value, i) => value - values[i]);
  return {
    thresholds,
    varied: row ? [row.index, column.index] : [0, 1],
    withZero,
    min: values[0],
    max: values[values.length - 1],
    step: steps.length ? Math.min(...steps) : 1,
  };
}

/** Thresholds for a slice: those of a known policy with this many, or else ones in the upper part of the range. */
export function startingThresholds(count: number, known: number[], { min, max, step }: AxisRange): number[] {
  if (known.length === count) return known;
  return range(count).map((index) => min + step * Math.round(((max - min) / step) * (0.6 + (0.4 * index) / count)));
}

/** The paper's map of two thresholds or, where the likely advice has more, a slice through its last two. */
export function startingSettings({ range: values, likelyAdvice }: Outlook, servers: number): SweepSettings {
  const { length } = likelyAdvice;
  if (length <= DEFAULT_RESERVE)
    return { ...values, thresholds: filled(Math.min(DEFAULT_RESERVE, servers), 0), varied: [0, 1] };
  return { ...values, thresholds: likelyAdvice, varied: [length - 2, length - 1] };
}
