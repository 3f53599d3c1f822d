import type { Chart, ChartConfiguration, Plugin } from 'chart.js';
import { FONT_FAMILY, type Palette } from './chart-js';
import { colourAt, isLightAt, positionOn, type ColourScale } from './colour-scale';
import { axisStyle, type Drawing } from './drawing';

export type Mark = 'best' | 'near' | 'miss';

export interface HeatmapCell {
  /** Positions along the axes, from 0. */
  x: number;
  y: number;
  value: number | null;
  mark?: Mark;
  isEstimate?: boolean;
  /** Written in the cell, where all cells have room for theirs. */
  text?: string;
}

export interface Heatmap {
  x: { title: string; labels: string[] };
  y: { title: string; labels: string[] };
  cells: HeatmapCell[];
  scale: ColourScale;
  /** What the colours stand for, with its unit. */
  legend: string;
  markLabels?: Partial<Record<Mark, string>>;
  format(value: number | null): string;
  /** The tooltip of a cell, by its index: a title, then further lines. */
  describe(index: number): string[];
}

const LEGEND_WIDTH = 104;
const KEY_HEIGHT = 28;

/** Where all cells are estimates, the legend says so. */
const isMixed = (cells: HeatmapCell[]): boolean => new Set(cells.map(({ isEstimate }) => !isEstimate)).size > 1;

function drawMark(
  context: CanvasRenderingContext2D,
  mark: Mark,
  x: number,
  y: number,
  size: number,
  ink: string,
): void {
  context.beginPath();
  if (mark === 'miss') {
    const reach = Math.min(4, size / 4);
    context.moveTo(x - reach, y + reach);
    context.lineTo(x + reach, y - reach);
    Object.assign(context, { strokeStyle: ink, lineWidth: 1 });
    context.stroke();
  } else if (mark === 'near') {
    context.arc(x, y, Math.min(2.2, size / 6), 0, 2 * Math.PI);
    context.fillStyle = ink;
  } else {
    const radius = Math.min(11, Math.max(7, 0.6 * size));
    for (let point = 0; point < 10; point++) {
      const reach = point % 2 ? 0.42 * radius : radius;
      context.lineTo(x + reach * Math.sin((point * Math.PI) / 5), y - reach * Math.cos((point * Math.PI) / 5));
    }
    context.closePath();
    Object.assign(context, { strokeStyle: '#ffffff', lineWidth: 2.5, lineJoin: 'round', fillStyle: '#c4162a' });
    context.stroke();
  }
  context.fill();
}

function drawColourBar({ ctx, chartArea }: Chart, { scale, legend, format }: Heatmap, palette: Palette): void {
  const { top, bottom, height, right } = chartArea;
  const gradient = ctx.createLinearGradient(0, bottom, 0, top);
  const isConstant = scale.min === scale.max;
  for (let stop = 0; stop <= 20; stop++)
    gradient.addColorStop(stop / 20, colourAt(scale, isConstant ? 0.5 : stop / 20));
  ctx.fillStyle = gradient;
  ctx.fillRect(right + 14, top, 12, height);
  ctx.fillStyle = palette.muted;
  for (const position of isConstant ? [0.5] : [0, 0.25, 0.5, 0.75, 1]) {
    const y = bottom - 6 - position * (height - 12);
    ctx.fillText(format(scale.min + position * (scale.max - scale.min)), right + 31, y, LEGEND_WIDTH - 50);
  }
  ctx.save();
  ctx.translate(right + LEGEND_WIDTH - 8, top + height / 2);
  ctx.rotate(Math.PI / 2);
  ctx.textAlign = 'center';
  ctx.fillText(legend, 0, 0, height);
  ctx.restore();
}

function drawKey({ ctx, chartArea }: Chart, { markLabels = {}, cells }: Heatmap, palette: Palette): void {
  let x = chartArea.left + 8;
  for (const [mark, label] of Object.entries(markLabels)) {
    if (!cells.some((cell) => cell.mark === mark)) continue;
    drawMark(ctx, mark as Mark, x, KEY_HEIGHT / 2 - 2, 13, palette.text);
    ctx.fillStyle = palette.muted;
    ctx.fillText(label, x + 12, KEY_HEIGHT / 2 - 1);
    x += ctx.measureText(label).width + 34;
  }
  const note = 'Smaller cells: estimates';
  ctx.fillStyle = palette.muted;
  if (isMixed(cells) && x + ctx.measureText(note).width < chartArea.right + LEGEND_WIDTH)
    ctx.fillText(note, x - 6, KEY_HEIGHT / 2 - 1);
}

/** The marks and the legend are drawn on the canvas itself, so that an exported picture has them. */
function overlay(heatmap: Heatmap, selected: number | undefined, palette: Palette): Plugin {
  return {
    id: 'heatmap-overlay',
    afterDatasetsDraw(chart) {
      const { ctx, chartArea, scales } = chart;
      const width = chartArea.width / heatmap.x.labels.length;
      const height = chartArea.height / heatmap.y.labels.length;
      const centre = ({ x, y }: HeatmapCell): [number, number] => [
        scales.x.getPixelForValue(x),
        scales.y.getPixelForValue(y),
      ];
      ctx.save();
      Object.assign(ctx, { font: `12px ${FONT_FAMILY}`, textAlign: 'left', textBaseline: 'middle' });
      const cell = heatmap.cells[selected ?? -1];
      for (const [strokeStyle, lineWidth] of cell
        ? [
            ['#ffffff', 4],
            ['#10151d', 2],
          ]
        : []) {
        const [x, y] = centre(cell);
        Object.assign(ctx, { strokeStyle, lineWidth });
        ctx.strokeRect(x - width / 2 - 1, y - height / 2 - 1, width + 2, height + 2);
      }
      const inkOf = ({ value }: HeatmapCell): string =>
        isLightAt(heatmap.scale, positionOn(heatmap.scale, value ?? 0)) ? '#10151d' : '#ffffff';
      const written = heatmap.cells.every(({ text }) => text && ctx.measureText(text).width + 3 < width)
        ? heatmap.cells
        : [];
      ctx.textAlign = 'center';
      for (const each of written) {
        const [x, y] = centre(each);
        ctx.fillStyle = inkOf(each);
        ctx.fillText(each.text ?? '', x, y + (each.mark ? 6 : 1));
      }
      ctx.textAlign = 'left';
      for (const mark of ['miss', 'near', 'best'] as const) {
        for (const each of heatmap.cells.filter((candidate) => candidate.mark === mark)) {
          const [x, y] = centre(each);
          drawMark(ctx, mark, x, y - (written.length ? 7 : 0), Math.min(width, height), inkOf(each));
        }
      }
      if (heatmap.cells.length) drawColourBar(chart, heatmap, palette);
      drawKey(chart, heatmap, palette);
      ctx.restore();
    },
  };
}

export function drawHeatmap(heatmap: Heatmap, selected?: number): Drawing {
  const { x, y, cells, scale } = heatmap;
  const gap = Math.max(x.labels.length, y.labels.length) > 60 ? -0.5 : 1;
  const hasBoth = isMixed(cells);
  const gapAt = (index: number): number => gap + (hasBoth && cells[index]?.isEstimate ? 1.5 : 0);
  return (palette) => {
    const axis = ({ title, labels }: Heatmap['x']): object => ({
      ...axisStyle(title, palette),
      type: 'category',
      labels,
      offset: true,
      grid: { display: false },
    });
    const configuration: ChartConfiguration<'matrix', { x: string; y: string }[]> = {
      type: 'matrix',
      data: {
        datasets: [
          {
            data: cells.map((cell) => ({ x: x.labels[cell.x], y: y.labels[cell.y] })),
            backgroundColor: cells.map(({ value }) =>
              value === null ? palette.line : colourAt(scale, positionOn(scale, value)),
            ),
            width: ({ chart, dataIndex }) => (chart.chartArea?.width ?? 0) / x.labels.length - gapAt(dataIndex),
            height: ({ chart, dataIndex }) => (chart.chartArea?.height ?? 0) / y.labels.length - gapAt(dataIndex),
          },
        ],
      },
      options: {
        layout: { padding: { right: LEGEND_WIDTH, top: heatmap.markLabels ? KEY_HEIGHT : 4 } },
        scales: { x: axis(x), y: { ...axis(y), reverse: true } },
        plugins: {
          legend: { display: false },
          tooltip: {
            displayColors: false,
            callbacks: {
              title: ([item]) => heatmap.describe(item.dataIndex)[0],
              label: (item) => heatmap.describe(item.dataIndex).slice(1),
            },
          },
        },
      },
      plugins: [overlay(heatmap, selected, palette)],
    };
    return configuration as unknown as ChartConfiguration;
  };
}
