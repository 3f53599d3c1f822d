import type { Job } from '../../src-shared/contract/api';
import { MEASURES, unitLabel } from '../../src-shared/results/measures';
import type { PolicyResult, Sweep } from '../../src-shared/results/results';
import { formatNumber, formatThresholds } from '../../src-shared/words/format';
import { divergingScaleOver, scaleOver } from '../charts/colour-scale';
import type { Heatmap } from '../charts/heatmap';
import { policyHeatmap, type SweepView } from '../thresholds/policy-heatmap';

/** The cells of one of a job's heatmaps: those so far while it runs, and otherwise the stored ones. */
export function cellsOf(part: number, job: Job | undefined, sweeps: Sweep[] | undefined): PolicyResult[] {
  return job ? (job.cells ?? []).filter((cell) => cell.part === part) : (sweeps?.[part]?.cells ?? []);
}

/** Two heatmaps on one colour scale, and the second minus the first. */
export function heatmapPair(first: SweepView, secondCells: PolicyResult[]): Heatmap[] {
  const { measure, timeUnit } = first;
  const maps = [first.cells, secondCells].map((cells) => ({
    ...policyHeatmap({ ...first, cells }),
    markLabels: { best: 'Best', near: cells[0]?.intervals ? 'Cannot be told from it' : 'Nearly as good' },
  }));
  const scale = scaleOver(maps.flatMap(({ cells }) => cells.map(({ value }) => value)));
  const firstValues = new Map(first.cells.map(({ thresholds, metrics }) => [thresholds.join(), metrics[measure]]));
  const isShare = MEASURES[measure].unit === 'share';
  const cells = maps[1].cells.map(({ x, y, value }, index) => {
    const base = firstValues.get(secondCells[index].thresholds.join()) ?? null;
    if (value === null || base === null) return { x, y, value: null };
    // Rounding errors between two equal models are no difference.
    return { x, y, value: Math.abs(value - base) > 1e-9 * Math.abs(base) ? (value - base) * (isShare ? 100 : 1) : 0 };
  });
  const isSimulated = [first.cells, secondCells].some(([cell]) => cell?.intervals);
  const unit = isShare ? 'percentage points' : unitLabel(measure, timeUnit);
  const format = (value: number | null): string =>
    value === null ? 'n/a' : `${value > 0 ? '+' : ''}${formatNumber(value, 3)}`;
  const difference: Heatmap = {
    ...maps[1],
    cells,
    scale: divergingScaleOver(cells.map(({ value }) => value)),
    legend: `Difference (${unit})${isSimulated ? ', simulated' : ''}`,
    unsolved: undefined,
    markLabels: undefined,
    format,
    describe: (index) => [
      `Thresholds ${formatThresholds(secondCells[index].thresholds)}`,
      `Difference: ${format(cells[index].value)} ${unit}`,
    ],
  };
  return [...maps.map((map) => ({ ...map, scale })), difference];
}
