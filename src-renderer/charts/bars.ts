import type { ChartConfiguration } from 'chart.js';
import { axisStyle, type Drawing } from './drawing';

export interface Bars {
  categories: (string | string[])[];
  categoryTitle?: string;
  valueTitle: string;
  format: (value: number) => string;
  series: { label: string; values: number[]; colour?: number }[];
  horizontal?: boolean;
  stacked?: boolean;
  max?: number;
}

export function drawBars({
  categories,
  categoryTitle = '',
  valueTitle,
  format,
  series,
  horizontal,
  stacked,
  max,
}: Bars): Drawing {
  return (palette): ChartConfiguration => {
    const values = axisStyle(valueTitle, palette);
    const names = axisStyle(categoryTitle, palette);
    return {
      type: 'bar',
      data: {
        labels: categories,
        datasets: series.map(({ label, values: data, colour }, index) => ({
          label,
          data,
          backgroundColor: palette.series[colour ?? index],
          maxBarThickness: 30,
        })),
      },
      options: {
        indexAxis: horizontal ? 'y' : 'x',
        scales: {
          [horizontal ? 'y' : 'x']: {
            ...names,
            stacked,
            grid: { display: false },
            ticks: { ...names.ticks, autoSkip: !horizontal },
          },
          [horizontal ? 'x' : 'y']: {
            ...values,
            stacked,
            max,
            ticks: { ...values.ticks, maxTicksLimit: 7, callback: (value) => format(Number(value)) },
          },
        },
        plugins: {
          legend: {
            display: series.length > 1,
            align: 'end',
            labels: { color: palette.muted, boxWidth: 10, boxHeight: 10 },
          },
          tooltip: { callbacks: { label: ({ dataset, raw }) => `${dataset.label}: ${format(Number(raw))}` } },
        },
      },
    };
  };
}
