import type { ChartConfiguration, ChartDataset, Scale } from 'chart.js';
import { formatNumber } from '../../src-shared/words/format';
import type { Palette } from './chart-js';
import { scaleOver } from './colour-scale';
import { axisStyle, type Drawing } from './drawing';

export interface Series {
  /** Without one the series stays out of the legend. */
  label?: string;
  points: { x: number; y: number | null }[];
  /** The points of a `band` go round its outline. */
  style?: 'line' | 'dashed' | 'area' | 'band' | 'steps' | 'dots' | 'line-with-dots' | 'star' | 'ring' | 'crosses';
  /** A position in the palette. The default is the series' own. */
  colour?: number;
  /** The tooltip's title for a point. The default is its x. */
  describe?: (index: number) => string;
}

export interface PlotAxis {
  title: string;
  format?: (value: number) => string;
  logarithmic?: boolean;
  wholeNumbers?: boolean;
  /** Between ticks. */
  step?: number;
  min?: number;
  max?: number;
}

export interface Plot {
  x: PlotAxis;
  y: PlotAxis;
  series: Series[];
}

const POINT_STYLES: Partial<Record<NonNullable<Series['style']>, 'rectRot' | 'crossRot' | 'rect'>> = {
  star: 'rectRot',
  crosses: 'crossRot',
  band: 'rect',
};

const POINT_RADII: Partial<Record<NonNullable<Series['style']>, number>> = {
  dots: 3,
  'line-with-dots': 3,
  star: 8,
  ring: 8,
  crosses: 7,
};

function toDataset(
  { label = '', points, style = 'line', colour }: Series,
  index: number,
  palette: Palette,
): ChartDataset {
  const ink =
    style === 'star'
      ? '#c4162a'
      : style === 'ring'
        ? palette.text
        : palette.series[(colour ?? index) % palette.series.length];
  const isFilled = style === 'area' || style === 'steps' || style === 'band';
  return {
    label,
    data: points as { x: number; y: number }[],
    showLine: !['dots', 'star', 'ring', 'crosses'].includes(style),
    stepped: style === 'steps' && 'middle',
    fill: style === 'band' ? 'shape' : isFilled && 'start',
    borderColor: style === 'star' ? palette.surface : ink,
    backgroundColor: isFilled ? `${ink}30` : style === 'ring' || style === 'dashed' ? 'transparent' : ink,
    borderWidth: style === 'steps' ? 1.25 : style === 'dots' || style === 'band' ? 0 : 2,
    borderDash: style === 'dashed' ? [5, 4] : [],
    pointStyle: POINT_STYLES[style] ?? (style in POINT_RADII ? 'circle' : 'line'),
    pointRadius: POINT_RADII[style] ?? 0,
    pointHoverRadius: (POINT_RADII[style] ?? 0) + 2,
    order: style === 'star' || style === 'ring' ? -1 : 0,
  };
}

const formatOf = (axis: PlotAxis): ((value: number) => string) => axis.format ?? ((value) => formatNumber(value));

function toScale(axis: PlotAxis, palette: Palette): object {
  const style = axisStyle(axis.title, palette);
  const isPowerOfTen = ({ value }: { value: number }): boolean =>
    Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9;
  return {
    ...style,
    type: axis.logarithmic ? 'logarithmic' : 'linear',
    bounds: 'ticks',
    min: axis.min,
    max: axis.max,
    afterBuildTicks(scale: Scale): void {
      if (axis.logarithmic && scale.ticks.filter(isPowerOfTen).length > 1)
        scale.ticks = scale.ticks.filter(isPowerOfTen);
    },
    ticks: {
      ...style.ticks,
      maxTicksLimit: 9,
      stepSize: axis.step,
      includeBounds: false,
      precision: axis.wholeNumbers ? 0 : undefined,
      callback: formatOf(axis),
    },
  };
}

/** Lines and points over two numeric axes. */
export function drawPlot({ x, y, series }: Plot): Drawing {
  const { min, max } = scaleOver(series.flatMap(({ points }) => points.map((point) => point.x)));
  const extent = min < max ? { min, max } : {};
  return (palette): ChartConfiguration => ({
    type: 'scatter',
    data: { datasets: series.map((each, index) => toDataset(each, index, palette)) },
    options: {
      interaction: { mode: 'nearest', intersect: false },
      clip: y.logarithmic ? 3 : 10,
      layout: { padding: { right: 8 } },
      scales: { x: toScale({ ...extent, ...x }, palette), y: toScale(y, palette) },
      plugins: {
        legend: {
          display: series.filter(({ label }) => label).length > 1,
          align: 'end',
          labels: { color: palette.muted, usePointStyle: true, boxHeight: 8, filter: ({ text }) => text !== '' },
        },
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([{ datasetIndex, dataIndex, parsed }]) =>
              series[datasetIndex].describe?.(dataIndex) ?? `${x.title}: ${formatOf(x)(parsed.x ?? 0)}`,
            label: ({ dataset, parsed }) => `${dataset.label || y.title}: ${formatOf(y)(parsed.y ?? 0)}`,
          },
        },
      },
    },
  });
}
