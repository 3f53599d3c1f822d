import { mostProfitable, NEAR_BEST } from '../../src-shared/results/best';
import { gridPolicies, type Axis, type Grid } from '../../src-shared/results/grid';
import { formatValue, MEASURE_KEYS, MEASURES, unitLabel, type MeasureKey } from '../../src-shared/results/measures';
import type { PolicyResult } from '../../src-shared/results/results';
import { isTied } from '../../src-shared/results/sampling';
import type { TimeUnit } from '../../src-shared/time';
import { formatNumber, formatPercent, formatThresholds } from '../../src-shared/words/format';
import { countInWords } from '../../src-shared/words/policy';
import { formatResult } from '../../src-shared/words/result';
import { scaleOver } from '../charts/colour-scale';
import type { Drawing } from '../charts/drawing';
import { drawHeatmap, type Heatmap, type Mark } from '../charts/heatmap';
import { drawPlot } from '../charts/plot';

export interface SweepView {
  grid: Grid;
  cells: PolicyResult[];
  measure: MeasureKey;
  timeUnit: TimeUnit;
}

const axisTitle = ({ index }: Axis): string => `G${index + 1}: users due, to hold ${countInWords(index + 1)} back`;
export const measureTitle = (measure: MeasureKey, timeUnit: TimeUnit): string =>
  `${MEASURES[measure].label} (${unitLabel(measure, timeUnit)})`;

/** For each cell: whether it is the most profitable, or on the plateau around that. A simulated plateau is all that noise leaves open. */
function profitMarks(cells: PolicyResult[]): (Mark | undefined)[] {
  if (!cells.length) return [];
  const best = mostProfitable(cells);
  const least = best.metrics.profit - NEAR_BEST * Math.abs(best.metrics.profit);
  const isNear = (cell: PolicyResult): boolean => (cell.intervals ? isTied(cell, best) : cell.metrics.profit >= least);
  return cells.map((cell) => (cell === best ? 'best' : isNear(cell) ? 'near' : undefined));
}

/** A sweep as a heatmap, whose cells are in the order of `cells`. A sweep of one threshold has a single row. */
export function policyHeatmap({ grid, cells, measure, timeUnit }: SweepView): Heatmap {
  const [across, up] = grid.row ? [grid.row, grid.column] : [grid.column, null];
  const labelled = (axis: Axis): Heatmap['x'] => ({
    title: axisTitle(axis),
    labels: axis.values.map((value) => formatNumber(value)),
  });
  const placeOf = (policy: number[]): { x: number; y: number } => ({
    x: across.values.indexOf(policy[across.index]),
    y: up ? up.values.indexOf(policy[up.index]) : 0,
  });
  const policies = gridPolicies(grid);
  const marks = profitMarks(cells);
  const values = cells.map(({ metrics }) => metrics[measure]);
  return {
    x: labelled(across),
    y: up ? labelled(up) : { title: '', labels: [''] },
    cells: cells.map(({ thresholds }, i) => ({
      ...placeOf(thresholds),
      value: values[i],
      mark: marks[i],
    })),
    scale: scaleOver(values),
    legend: measureTitle(measure, timeUnit) + (cells[0]?.intervals ? ', simulated' : ''),
    markLabels: {
      best: 'Most profitable',
      near: cells[0]?.intervals ? 'Cannot be told from it' : `Within ${formatPercent(NEAR_BEST)} of its profit`,
    },
    unsolved: up && cells.length && cells.length < policies.length ? policies.map(placeOf) : undefined,
    format: (value) => formatValue(measure, value),
    describe: (i) => [
      `Thresholds ${formatThresholds(cells[i].thresholds)}${marks[i] === 'best' ? ', the most profitable' : ''}`,
      ...[...new Set<MeasureKey>([measure, 'profit'])].map(
        (key) => `${MEASURES[key].label}: ${formatResult(key, cells[i], timeUnit, 5)}`,
      ),
    ],
  };
}

export const MEASURE_OPTIONS = MEASURE_KEYS.map((value) => ({ value, label: MEASURES[value].label }));

/** A heatmap of two thresholds, or a line over one. */
export function drawSweep({ grid }: Pick<SweepView, 'grid'>, heatmap: Heatmap, selected?: number): Drawing {
  if (grid.row) return drawHeatmap(heatmap, selected);
  const { values } = grid.column;
  const points = heatmap.cells.map(({ x, value }) => ({ x: values[x], y: value }));
  return drawPlot({
    x: { title: heatmap.x.title, wholeNumbers: true, min: values[0], max: values[values.length - 1] },
    y: { title: heatmap.legend, format: heatmap.format },
    series: [
      { label: heatmap.legend, points, style: 'line-with-dots', describe: (index) => heatmap.describe(index)[0] },
      {
        label: heatmap.markLabels?.best,
        points: points.filter((_, index) => heatmap.cells[index].mark === 'best'),
        style: 'star',
      },
      { points: points.filter((_, index) => index === selected), style: 'ring' },
    ],
  });
}
