import { MEASURES, scaleOf, unitLabel } from '../../src-shared/results/measures';
import { formatNumber, formatThresholds } from '../../src-shared/words/format';
import { methodSuffix } from '../../src-shared/words/result';
import { divergingScaleOver, scaleOver } from '../charts/colour-scale';
import type { Heatmap } from '../charts/heatmap';
import { policyHeatmap, type SweepView } from '../thresholds/policy-heatmap';

/** Two heatmaps on one colour scale, and the second minus the first. */
export function heatmapPair(first: SweepView, second: SweepView): Heatmap[] {
  const secondCells = second.cells;
  const { measure, scenario } = first;
  const maps = [first, second].map((view) => ({
    ...policyHeatmap(view),
    markLabels: { best: 'Best', near: 'As good', miss: 'Misses a target' },
  }));
  const scale = scaleOver(maps.flatMap(({ cells }) => cells.map(({ value }) => value)));
  const firstValues = new Map(first.cells.map(({ thresholds, metrics }) => [thresholds.join(), metrics[measure]]));
  const isShare = MEASURES[measure].unit === 'share';
  const { factor, sign } = scaleOf(measure, scale.max / 3, scenario);
  const cells = maps[1].cells.map(({ x, y, value }, index) => {
    const base = firstValues.get(secondCells[index].thresholds.join()) ?? null;
    if (value === null || base === null) return { x, y, value: null };
    // Rounding errors between two equal models are no difference.
    return { x, y, value: Math.abs(value - base) > 1e-9 * Math.abs(base) ? (value - base) * factor : 0 };
  });
  const unit = isShare ? 'percentage points' : unitLabel(measure, scenario) || sign.trim();
  const format = (value: number | null): string =>
    value === null ? 'n/a' : `${value > 0 ? '+' : ''}${formatNumber(value, 3)}`;
  const difference: Heatmap = {
    ...maps[1],
    cells,
    scale: divergingScaleOver(cells.map(({ value }) => value)),
    legend: `Difference (${unit})${methodSuffix([...first.cells, ...secondCells])}`,
    markLabels: undefined,
    format,
    describe: (index) => [
      `Thresholds ${formatThresholds(secondCells[index].thresholds)}`,
      `Difference: ${format(cells[index].value)} ${unit}`,
    ],
  };
  return [...maps.map((map) => ({ ...map, scale })), difference];
}
