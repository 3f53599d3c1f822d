import type { Job } from '../../src-shared/contract/api';
import { filledUp, isEstimate, isNear, mostProfitable, NEAR_BEST, starOf, surest } from '../../src-shared/results/best';
import type { Axis, Grid } from '../../src-shared/results/grid';
import {
  formatValue,
  measureLabel,
  measuresFor,
  measureTitle,
  type MeasureKey,
} from '../../src-shared/results/measures';
import type { PolicyResult, Sweep } from '../../src-shared/results/results';
import { shortfall } from '../../src-shared/results/targets';
import { hasMoney } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { formatNumber, formatPercent, formatThresholds } from '../../src-shared/words/format';
import { countInWords } from '../../src-shared/words/policy';
import { formatResult, methodSuffix } from '../../src-shared/words/result';
import { scaleOver } from '../charts/colour-scale';
import type { Drawing } from '../charts/drawing';
import { drawHeatmap, type Heatmap, type Mark } from '../charts/heatmap';
import { drawPlot } from '../charts/plot';

export interface SweepView {
  grid: Grid;
  cells: PolicyResult[];
  measure: MeasureKey;
  scenario: Scenario;
}

const axisTitle = ({ index }: Axis): string => `Users due to return, to hold ${countInWords(index + 1)} back`;

/** One of a job's maps: its estimate with the cells confirmed so far or, without a job, the finished sweep. */
export function cellsOf(job: Job | undefined, sweep: Sweep | undefined, part?: number): PolicyResult[] {
  const known = sweep && (!job || job.preview) ? filledUp(sweep.cells, sweep.estimates) : [];
  const cells = filledUp(job?.cells?.filter((cell) => cell.part === part) ?? [], known);
  // A line joins its points in order.
  return cells.sort(({ thresholds: a }, { thresholds: b }) => a[0] - b[0]);
}

/** For each cell: whether it misses a target, is the most profitable of the rest, or lies on the plateau around that. */
function marksOf(cells: PolicyResult[], scenario: Scenario): (Mark | undefined)[] {
  const star = hasMoney(scenario) ? starOf(cells, scenario.targets) : undefined;
  // An estimate is measured against the best estimate, unless a confirmed cell is better: they share their error.
  const estimated = starOf(cells.filter(isEstimate), scenario.targets);
  return cells.map((cell) => {
    if (shortfall(cell.metrics, scenario.targets) > 0) return 'miss';
    if (!star) return undefined;
    const peak = isEstimate(cell) && estimated ? mostProfitable([star, estimated]) : star;
    return cell === star ? 'best' : isNear(cell, peak) ? 'near' : undefined;
  });
}

/** A sweep as a heatmap, whose cells are in the order of `cells`. A sweep of one threshold has a single row. */
export function policyHeatmap({ grid, cells, measure, scenario }: SweepView): Heatmap {
  const [across, up] = grid.row ? [grid.row, grid.column] : [grid.column, null];
  const labelled = (axis: Axis): Heatmap['x'] => ({
    title: axisTitle(axis),
    labels: axis.values.map((value) => formatNumber(value)),
  });
  const placeOf = (policy: number[]): { x: number; y: number } => ({
    x: across.values.indexOf(policy[across.index]),
    y: up ? up.values.indexOf(policy[up.index]) : 0,
  });
  const marks = marksOf(cells, scenario);
  const values = cells.map(({ metrics }) => metrics[measure] ?? null);
  return {
    x: labelled(across),
    y: up ? labelled(up) : { title: '', labels: [''] },
    cells: cells.map(({ thresholds }, i) => ({
      ...placeOf(thresholds),
      value: values[i],
      mark: marks[i],
      isEstimate: isEstimate(cells[i]),
    })),
    scale: scaleOver(values),
    legend: measureTitle(measure, scenario) + methodSuffix(surest(cells)),
    markLabels: {
      best: 'Most profitable',
      near: cells.some(({ intervals }) => intervals) ? 'About as good' : `Within ${formatPercent(NEAR_BEST)} of it`,
      miss: 'Misses a target',
    },
    format: (value) => formatValue(measure, value, scenario),
    describe: (i) => [
      `Thresholds ${formatThresholds(cells[i].thresholds)}${marks[i] === 'best' ? ', the most profitable' : marks[i] === 'miss' ? ', which misses a target' : ''}`,
      ...measuresFor(scenario, [measure, 'profit']).map(
        (key) =>
          `${measureLabel(key, scenario)}: ${formatResult(key, cells[i], scenario, 5)}${methodSuffix([cells[i]])}`,
      ),
    ],
  };
}

export const measureOptions = (scenario: Scenario): { value: MeasureKey; label: string }[] =>
  measuresFor(scenario).map((value) => ({ value, label: measureLabel(value, scenario) }));

/** A heatmap of two thresholds, or a line over one. */
export function drawSweep({ grid }: Pick<SweepView, 'grid'>, heatmap: Heatmap, selected?: number): Drawing {
  if (grid.row) return drawHeatmap(heatmap, selected);
  const { values } = grid.column;
  const points = heatmap.cells.map(({ x, value }) => ({ x: values[x], y: value }));
  const missing = points.filter((_, index) => heatmap.cells[index].mark === 'miss');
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
      ...(missing.length ? [{ label: heatmap.markLabels?.miss, points: missing, style: 'crosses' as const }] : []),
      { points: points.filter((_, index) => index === selected), style: 'ring' },
    ],
  });
}
