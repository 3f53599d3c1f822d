import type { ChartConfiguration } from 'chart.js';
import type { Palette } from './chart-js';

/** A chart that is not yet tied to a theme or a canvas, so that the screen, a PNG and the report can all draw it. */
export type Drawing = (palette: Palette) => ChartConfiguration;

interface AxisStyle {
  title: { display: boolean; text: string; color: string };
  ticks: { color: string; maxRotation: number; autoSkipPadding: number };
  grid: { color: string };
  border: { color: string };
}

export function axisStyle(title: string, { muted, line }: Palette): AxisStyle {
  return {
    title: { display: title !== '', text: title, color: muted },
    ticks: { color: muted, maxRotation: 0, autoSkipPadding: 9 },
    grid: { color: line },
    border: { color: line },
  };
}

/** The same chart with all its titles, labels and tooltips put through `say`. A drawing never holds the planner's own text. */
export function reworded(drawing: Drawing, say: (text: string) => string): Drawing {
  function reword(part: unknown): unknown {
    if (typeof part === 'string') return say(part);
    if (Array.isArray(part)) return part.map(reword);
    if (typeof part === 'function') return (...args: unknown[]): unknown => reword(part(...args));
    if (typeof part !== 'object' || !part) return part;
    return Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, reword(inner)]));
  }
  return (palette) => {
    const { data, options, ...rest } = drawing(palette);
    const datasets = data.datasets.map((dataset) => ({ ...dataset, label: dataset.label && say(dataset.label) }));
    return { ...rest, data: { labels: reword(data.labels), datasets }, options: reword(options) } as ChartConfiguration;
  };
}
