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
