import { range } from '../../src-shared/laws/matrix';
import { intervalMeasures, openIntervals, serviceMeasures } from '../../src-shared/results/by-interval';
import { formatValue, measureTitle, type MeasureKey } from '../../src-shared/results/measures';
import type { IntervalResult } from '../../src-shared/results/results';
import { hasReturns } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { rostered } from '../../src-shared/scenario/schedule';
import { formatNumber } from '../../src-shared/words/format';
import { calendarOf, spanOf, STAFFING_NAMES, type NamedStaffing } from '../../src-shared/words/plan';
import { methodSuffix } from '../../src-shared/words/result';
import { worded } from '../../src-shared/words/trade';
import { scaleOver } from '../charts/colour-scale';
import type { Heatmap, HeatmapCell } from '../charts/heatmap';

/** Something that the map can show of each interval. */
export interface Layer {
  value: string;
  label: string;
  read(interval: IntervalResult): number | null;
  format(value: number | null): string;
}

const countLayer = (value: string, label: string, read: Layer['read']): Layer => ({
  value,
  label,
  read,
  // The colour bar asks for fractions too.
  format: (count) => (Number.isInteger(count) ? formatNumber(count ?? 0) : ''),
});

const measureLayer = (key: MeasureKey, scenario: Scenario): Layer => ({
  value: key,
  label: measureTitle(key, scenario),
  read: ({ metrics }) => metrics[key] ?? null,
  format: (value) => formatValue(key, value, scenario, 3),
});

function countLayers(scenario: Scenario, shrinkage: number): Layer[] {
  return [
    countLayer('servers', worded('Servers', scenario), ({ servers }) => servers),
    shrinkage ? countLayer('rostered', 'People to roster', ({ servers }) => rostered(servers, shrinkage)) : [],
    hasReturns(scenario) ? countLayer('reserved', 'Held back', ({ reserved }) => reserved) : [],
  ].flat();
}

export const layersOf = (scenario: Scenario, shrinkage: number): Layer[] => [
  ...countLayers(scenario, shrinkage),
  ...intervalMeasures(scenario).map((key) => measureLayer(key, scenario)),
];

export interface WeekHeatmap extends Heatmap {
  cells: (HeatmapCell & { day: number })[];
}

/** A row for each day of the first staffing or, in a cycle of one day, for each staffing. Closed intervals have no cell. */
export function weekHeatmap(
  staffings: NamedStaffing[],
  layer: Layer,
  scenario: Scenario,
  shrinkage: number,
): WeekHeatmap {
  const { inDay, days, cycle, clock } = calendarOf(scenario);
  const open = openIntervals(scenario);
  const rows =
    cycle === 'week'
      ? days.map((name, day) => ({ label: name.slice(0, 3), day, result: staffings[0].result }))
      : staffings.map(({ name, result }) => ({ label: STAFFING_NAMES[name], day: 0, result }));
  // A heatmap counts its rows from the bottom.
  rows.reverse();
  const counts = countLayers(scenario, shrinkage);
  const isCount = counts.some(({ value }) => value === layer.value);
  const inUse = rows.flatMap(({ day, result }, y) =>
    range(inDay)
      .map((time) => ({ y, day, time, interval: result.byInterval[day * inDay + time] }))
      .filter(({ time, interval }) => open[day * inDay + time] || interval.servers),
  );
  const { min: first, max: last } = scaleOver(inUse.map(({ time }) => time));
  const cells = inUse.map(({ y, day, time, interval }): WeekHeatmap['cells'][number] => {
    const value = layer.read(interval);
    const mark = interval.meetsTargets ? undefined : 'miss';
    return { x: time - first, y, day, value, mark, text: isCount ? String(value) : undefined };
  });
  const told = [...counts, ...serviceMeasures(scenario).map((key) => measureLayer(key, scenario))];
  return {
    x: {
      title: 'Start of the interval',
      labels: range(last + 1)
        .slice(first)
        .map(clock),
    },
    y: { title: '', labels: rows.map(({ label }) => label) },
    cells,
    scale: scaleOver(cells.map(({ value }) => value)),
    legend: layer.label + (isCount ? '' : methodSuffix(rows.map(({ result }) => result))),
    markLabels: { miss: 'Misses a target' },
    format: layer.format,
    describe(index) {
      const { y, day, time, interval } = inUse[index];
      return [
        spanOf(rows[y].result.byInterval, scenario, day * inDay + time),
        ...[layer, ...told.filter(({ value }) => value !== layer.value)].map(
          ({ label, read, format }) => `${label.replace(' (%)', '')}: ${format(read(interval))}`,
        ),
        ...(interval.meetsTargets ? [] : ['Misses a target']),
      ];
    },
  };
}
