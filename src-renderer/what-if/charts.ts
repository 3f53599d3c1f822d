import type { CsvCell } from '../../src-shared/export/csv';
import { isEstimate, leadMeasure, surest } from '../../src-shared/results/best';
import {
  formatMeasure,
  formatValue,
  keyMeasures,
  measureLabel,
  measuresFor,
  scaleOf,
  titled,
  unitLabel,
  WAITING_KEYS,
  type MeasureKey,
} from '../../src-shared/results/measures';
import {
  describeChanges,
  formatParameter,
  PARAMETERS,
  parametersFor,
  parameterUnit,
  type ParameterAxis,
  type ParameterKey,
} from '../../src-shared/results/parameters';
import type { VariantResult, WhatIfPoint } from '../../src-shared/results/results';
import { hasTargets } from '../../src-shared/results/targets';
import { hasReturns, speaksOfWaiting, waitsOrRedials } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { formatNumber, formatPercent } from '../../src-shared/words/format';
import { countInWords, describePolicy } from '../../src-shared/words/policy';
import { formatResult, methodSuffix } from '../../src-shared/words/result';
import { worded } from '../../src-shared/words/trade';
import { noSteadyState } from '../../src-shared/words/wait';
import { drawBars } from '../charts/bars';
import { scaleOver } from '../charts/colour-scale';
import type { Drawing } from '../charts/drawing';
import type { Heatmap } from '../charts/heatmap';
import { axisUnit } from './axis-input';
import type { Shown } from './use-what-if';

export interface MapView {
  label: string;
  /** It has the unit of the first of these measures, and applies where all do. */
  of: MeasureKey[];
  valueOf(best: VariantResult): number | null;
}

export function mapViews(reserve: number, scenario: Scenario): MapView[] {
  const measure = (key: MeasureKey): MapView => ({
    label: measureLabel(key, scenario),
    of: [key],
    valueOf: ({ recommended }) => recommended.metrics[key] ?? null,
  });
  const views: MapView[] = [
    {
      label: 'Gain over holding none back',
      of: ['profit', 'meanReserved'],
      valueOf: (best) => best.recommended.metrics.profit - best.profitWithoutReservation,
    },
    ...[...new Set([leadMeasure(scenario), ...keyMeasures(scenario), 'abandonShare' as const])].map(measure),
    measure('meanReserved'),
    ...Array.from({ length: Math.min(reserve, 6) }, (_, index): MapView => ({
      label: `Due to return, to hold ${countInWords(index + 1)} back`,
      of: ['meanOrbit'],
      valueOf: ({ recommended }) => recommended.thresholds[index] ?? null,
    })),
  ];
  return views
    .filter(({ of }) => measuresFor(scenario, of).length === of.length)
    .map((view) => ({ ...view, label: worded(view.label, scenario) }));
}

export function mapHeatmap({ request: { x, y }, points, scenario }: Shown<'map'>, view: MapView): Heatmap {
  function axis({ parameter, values }: ParameterAxis): Heatmap['x'] {
    const { label, kind } = PARAMETERS[parameter];
    const { unit: timeUnit, factor } = axisUnit({ parameter, values }, scenario.timeUnit);
    const unit = kind === 'percent' ? '' : parameterUnit(parameter, { ...scenario, timeUnit });
    const labelled = (digits: number): string[] =>
      values.map((value) => (kind === 'percent' ? formatPercent : formatNumber)(factor * value, digits));
    // The axis tells its cells apart by their labels.
    return {
      title: titled(label, unit),
      labels: labelled([3, 5].find((digits) => new Set(labelled(digits)).size === values.length) ?? 10),
    };
  }
  const cells = points.map(({ index, best }) => ({
    x: index % x.values.length,
    y: Math.floor(index / x.values.length),
    value: best && view.valueOf(best),
    mark: (best ? !best.meetsTargets : hasTargets(scenario.targets)) ? ('miss' as const) : undefined,
    isEstimate: !!best && isEstimate(best),
  }));
  const format = (value: number | null): string =>
    value === null ? 'none' : formatValue(view.of[0], value, scenario, 3);
  return {
    x: axis(x),
    y: axis(y),
    cells,
    scale: scaleOver(cells.map(({ value }) => value)),
    legend: `${titled(view.label, unitLabel(view.of[0], scenario))}${methodSuffix(surest(points.flatMap(({ best }) => best ?? [])))}`,
    markLabels: { miss: 'Misses a target' },
    format,
    describe(index) {
      const { changes, best } = points[index];
      if (!best)
        return [
          describeChanges(changes, scenario),
          waitsOrRedials(scenario)
            ? 'Overloaded: more users come than can be served'
            : 'No steady state: nobody would ever leave',
        ];
      const first = leadMeasure(scenario);
      const shown =
        view.label === measureLabel(first, scenario) ? [] : [`${view.label}: ${format(cells[index].value)}`];
      return [
        describeChanges(changes, scenario),
        ...(hasReturns(scenario) ? [describePolicy(best.recommended.thresholds, scenario)] : []),
        `${measureLabel(first, scenario)}: ${formatResult(first, best.recommended, scenario)}${methodSuffix([best])}`,
        ...shown,
      ];
    },
  };
}

/** The inputs that have both of their ends, the most telling first. Null while the unchanged scenario is unsolved. */
export function drawTornado({ points, scenario }: Shown<'tornado'>): { drawing: Drawing; bars: number } | null {
  const [base, ...ends] = [...Array(1 + Math.max(0, ...points.map(({ index }) => index))).keys()].map((index) =>
    points.find((point) => point.index === index),
  );
  const measure = leadMeasure(scenario);
  // The most profitable policy moves smoothly with an input. The simplest good one jumps.
  const level = base?.best?.metrics[measure] ?? null;
  if (level === null) return null;
  const { factor, sign } = scaleOf(measure, level, scenario);
  const bars = ends
    .flatMap((low, index) => {
      const high = ends[index + 1];
      if (index % 2 || !low || !high) return [];
      const [key] = Object.keys(low.changes) as ParameterKey[];
      if (!parametersFor(scenario).includes(key)) return [];
      const span = [low, high]
        .map(
          ({ changes, best }) =>
            formatParameter(key, changes[key] ?? 0, scenario) + (best ? '' : ` (${noSteadyState(scenario)})`),
        )
        .join(' to ');
      return [
        {
          name: [PARAMETERS[key].label, span],
          breaks: Number(!low.best || !high.best),
          effects: [low, high].map(({ best }) => factor * ((best?.metrics[measure] ?? level) - level)),
        },
      ];
    })
    .sort(
      (a, b) => b.breaks - a.breaks || Math.abs(b.effects[1] - b.effects[0]) - Math.abs(a.effects[1] - a.effects[0]),
    );
  const drawing = drawBars({
    categories: bars.map(({ name }) => name),
    valueTitle: `${measureLabel(measure, scenario)}: change from ${formatMeasure(measure, level, scenario)}${methodSuffix(points.flatMap(({ best }) => best ?? []))}`,
    format: (change) => `${change > 0 ? '+' : ''}${formatNumber(change, 3)}${sign}`,
    series: ['If it were lower', 'If it were higher'].map((label, end) => ({
      label,
      values: bars.map(({ effects }) => effects[end]),
      colour: 1 - end,
    })),
    horizontal: true,
  });
  return { drawing, bars: bars.length };
}

export function pointRows(points: WhatIfPoint[], scenario: Scenario): CsvCell[][] {
  const added = speaksOfWaiting(scenario) ? WAITING_KEYS : [];
  const keys = [...new Set(points.flatMap(({ changes }) => Object.keys(changes) as ParameterKey[]))];
  const positions = [
    ...Array(Math.max(0, ...points.map(({ best }) => best?.recommended.thresholds.length ?? 0))).keys(),
  ];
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
      ...added,
    ],
    ...points.map(({ changes, best }) => [
      ...keys.map((key) => changes[key] ?? null),
      ...positions.map((index) => best?.recommended.thresholds[index] ?? null),
      ...(best
        ? [
            best.recommended.metrics.profit,
            best.profitWithoutReservation,
            best.recommended.metrics.lossNew,
            best.recommended.metrics.lossReturning,
            String(best.meetsTargets),
            best.method,
            scenario.timeUnit,
            ...added.map((key) => best.recommended.metrics[key] ?? null),
          ]
        : []),
    ]),
  ];
}
