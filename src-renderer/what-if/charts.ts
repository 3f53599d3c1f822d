import type { CsvCell } from '../../src-shared/export/csv';
import {
  describeChanges,
  formatParameter,
  PARAMETERS,
  type ParameterAxis,
  type ParameterKey,
} from '../../src-shared/results/parameters';
import type { VariantResult, WhatIfPoint } from '../../src-shared/results/results';
import type { TimeUnit } from '../../src-shared/time';
import { formatNumber, formatPercent, formatThresholds } from '../../src-shared/words/format';
import { formatResult } from '../../src-shared/words/result';
import { drawBars } from '../charts/bars';
import { scaleOver } from '../charts/colour-scale';
import type { Drawing } from '../charts/drawing';
import type { Heatmap } from '../charts/heatmap';
import type { Shown } from './use-what-if';

export interface MapView {
  label: string;
  isMoney?: boolean;
  isShare?: boolean;
  valueOf(best: VariantResult): number | null;
}

export function mapViews(reserve: number): MapView[] {
  return [
    {
      label: 'Gain over holding none back',
      isMoney: true,
      valueOf: (best) => best.metrics.profit - best.profitWithoutReservation,
    },
    { label: 'Profit', isMoney: true, valueOf: ({ metrics }) => metrics.profit },
    ...Array.from({ length: Math.min(reserve, 6) }, (_, index): MapView => ({
      label: `Threshold G${index + 1}`,
      valueOf: ({ thresholds }) => thresholds[index] ?? null,
    })),
    { label: 'Servers held back on average', valueOf: ({ metrics }) => metrics.meanReserved },
    { label: 'New users turned away', isShare: true, valueOf: ({ metrics }) => metrics.lossNew },
    { label: 'Returning users lost', isShare: true, valueOf: ({ metrics }) => metrics.lossReturning },
  ];
}

export function mapHeatmap({ request: { x, y }, points, timeUnit }: Shown<'map'>, view: MapView): Heatmap {
  function axis({ parameter, values }: ParameterAxis): Heatmap['x'] {
    const { label, kind } = PARAMETERS[parameter];
    const unit = kind === 'rate' ? ` (per ${timeUnit})` : kind === 'duration' ? ` (${timeUnit}s)` : '';
    const labelled = (digits: number): string[] =>
      values.map((value) => (kind === 'percent' ? formatPercent : formatNumber)(value, digits));
    // The axis tells its cells apart by their labels.
    return {
      title: label + unit,
      labels: labelled([3, 5].find((digits) => new Set(labelled(digits)).size === values.length) ?? 10),
    };
  }
  const cells = points.map(({ index, best }) => ({
    x: index % x.values.length,
    y: Math.floor(index / x.values.length),
    value: best && view.valueOf(best),
    mark: best?.meetsTargets === false ? ('near' as const) : undefined,
  }));
  const format = (value: number | null): string =>
    value === null ? 'none' : (view.isShare ? formatPercent : formatNumber)(value, 3);
  return {
    x: axis(x),
    y: axis(y),
    cells,
    scale: scaleOver(cells.map(({ value }) => value)),
    legend: `${view.label}${view.isMoney ? ` (per ${timeUnit})` : ''}${points.some(({ best }) => best?.intervals) ? ', simulated' : ''}`,
    markLabels: cells.some(({ mark }) => mark) ? { near: 'No policy meets the targets' } : undefined,
    format,
    describe(index) {
      const { changes, best } = points[index];
      if (!best) return [describeChanges(changes, timeUnit), 'No steady state: nobody would ever leave'];
      const shown = view.label === 'Profit' ? [] : [`${view.label}: ${format(cells[index].value)}`];
      return [
        describeChanges(changes, timeUnit),
        `Best thresholds: ${formatThresholds(best.thresholds)}`,
        `Profit: ${formatResult('profit', best, timeUnit)}`,
        ...shown,
      ];
    },
  };
}

/** The inputs that have both of their ends, the most telling first. Null while the unchanged scenario is unsolved. */
export function drawTornado({ points, timeUnit }: Shown<'tornado'>): { drawing: Drawing; bars: number } | null {
  const [base, ...ends] = [...Array(1 + Math.max(0, ...points.map(({ index }) => index))).keys()].map((index) =>
    points.find((point) => point.index === index),
  );
  const profit = base?.best?.metrics.profit;
  if (profit === undefined) return null;
  const bars = ends
    .flatMap((low, index) => {
      const high = ends[index + 1];
      if (index % 2 || !low || !high) return [];
      const [key] = Object.keys(low.changes) as ParameterKey[];
      const span = [low, high].map(({ changes }) => formatParameter(key, changes[key] ?? 0, timeUnit)).join(' to ');
      return [
        {
          name: [PARAMETERS[key].label, span],
          effects: [low, high].map(({ best }) => (best ? best.metrics.profit - profit : 0)),
        },
      ];
    })
    .sort((a, b) => Math.abs(b.effects[1] - b.effects[0]) - Math.abs(a.effects[1] - a.effects[0]));
  const drawing = drawBars({
    categories: bars.map(({ name }) => name),
    valueTitle: `Change from a profit of ${formatNumber(profit)} per ${timeUnit}`,
    format: (change) => `${change > 0 ? '+' : ''}${formatNumber(change, 3)}`,
    series: ['If it were lower', 'If it were higher'].map((label, end) => ({
      label,
      values: bars.map(({ effects }) => effects[end]),
      colour: 1 - end,
    })),
    horizontal: true,
  });
  return { drawing, bars: bars.length };
}

export function pointRows(points: WhatIfPoint[], timeUnit: TimeUnit): CsvCell[][] {
  const keys = [...new Set(points.flatMap(({ changes }) => Object.keys(changes) as ParameterKey[]))];
  const positions = [...Array(Math.max(0, ...points.map(({ best }) => best?.thresholds.length ?? 0))).keys()];
  return [
    [
      ...keys,
      ...positions.map((index) => `G${index + 1}`),
      'profit',
      'profitWithoutReservation',
      'lossNew',
      'lossReturning',
      'meetsTargets',
      'method',
      'timeUnit',
    ],
    ...points.map(({ changes, best }) => [
      ...keys.map((key) => changes[key] ?? null),
      ...positions.map((index) => best?.thresholds[index] ?? null),
      ...(best
        ? [
            best.metrics.profit,
            best.profitWithoutReservation,
            best.metrics.lossNew,
            best.metrics.lossReturning,
            String(best.meetsTargets),
            best.method,
            timeUnit,
          ]
        : []),
    ]),
  ];
}
