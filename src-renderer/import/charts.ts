import { naturalUnit } from '../../src-shared/input/typed-numbers';
import { range } from '../../src-shared/laws/matrix';
import type { Curves, LawFit, WeekSummary } from '../../src-shared/logs/fits';
import { formatClock, holdsHour, type TimeWindow } from '../../src-shared/logs/window';
import { intervalStart } from '../../src-shared/scenario/schedule';
import { DAY_NAMES, HOUR, SECONDS_IN, SHORT_DAY_NAMES } from '../../src-shared/time';
import { baselineName } from '../../src-shared/words/fit';
import { formatNumber, formatPercent } from '../../src-shared/words/format';
import { scaleOver } from '../charts/colour-scale';
import type { Drawing } from '../charts/drawing';
import type { Heatmap } from '../charts/heatmap';
import { drawPlot, type Series } from '../charts/plot';

export function profileHeatmap(profile: (number | null)[][], window: TimeWindow | null): Heatmap {
  const isInside = (day: number, hour: number): boolean => window !== null && holdsHour(window, day, hour);
  const cells = profile.flatMap((hours, day) =>
    hours.map((value, x) => ({ x, y: 6 - day, value, mark: isInside(day, x) ? ('near' as const) : undefined })),
  );
  const format = (value: number | null): string => (value === null ? 'not observed' : formatNumber(value, 3));
  return {
    x: { title: 'Hour of the day', labels: range(24).map(String) },
    y: { title: '', labels: SHORT_DAY_NAMES.toReversed() },
    cells,
    scale: scaleOver(cells.map(({ value }) => value)),
    legend: 'Arrivals per hour',
    markLabels: window ? { near: 'In the window' } : {},
    format,
    describe: (index) => [
      `${DAY_NAMES[6 - cells[index].y]}, from ${formatClock(HOUR * cells[index].x)}`,
      `Arrivals per hour: ${format(cells[index].value)}`,
    ],
  };
}

/** Arrivals by interval, observed against fitted, over hours since the cycle began. */
export function weekChart({ intervalMinutes, cycle, visits }: WeekSummary): Drawing {
  const points = (values: (number | null)[]): Series['points'] =>
    values.map((y, index) => ({ x: ((index + 0.5) * intervalMinutes) / 60, y }));
  const describe = (index: number): string => intervalStart({ intervalMinutes, demand: visits.fitted }, index);
  const x =
    cycle === 'week'
      ? {
          title: 'Day of the week, from midnight',
          max: 168,
          step: 24,
          format: (hour: number) => SHORT_DAY_NAMES[(hour / 24) % 7] ?? '',
        }
      : { title: 'Time of day', max: 24, step: 3, format: (hour: number) => formatClock(hour * HOUR) };
  return drawPlot({
    x: { ...x, min: 0 },
    y: { title: `Arrivals in ${intervalMinutes} minutes`, min: 0, format: (y) => formatNumber(y, 3) },
    series: [
      { label: 'Fit', points: points(visits.fitted), colour: 1, describe },
      { label: 'Log', points: points(visits.observed), style: 'steps', colour: 0, describe },
    ],
  });
}

function timeAxis(title: string, seconds: number): { title: string; unit: number } {
  const unit = naturalUnit(seconds);
  return { title: `${title} (${unit}s)`, unit: SECONDS_IN[unit] };
}

/** Observed against fitted against the baseline, for each curve that applies. */
export function diagnostics(
  fit: LawFit<unknown>,
  position: number,
): { title: string; note: string; drawing: Drawing }[] {
  const { of, abscissae, curves, statistics } = fit.observed;
  const { title, unit } =
    of === 'counts'
      ? { title: 'Arrivals in an interval', unit: 1 }
      : timeAxis(of === 'gaps' ? 'Gap' : 'Service time', statistics.mean);
  const span = timeAxis('Span', abscissae.dispersion[abscissae.dispersion.length >> 1] ?? 1);
  function series(curve: keyof Curves, xs: number[], observedStyle: Series['style'], factor = 1): Series[] {
    const points = (source: Curves): Series['points'] =>
      source[curve].map((y, i) => ({
        x: xs[i],
        y: curve === 'tail' && y < 1e-12 ? null : Math.round(y * factor * 1e12) / 1e12,
      }));
    return [
      { label: 'Log', points: points(curves), style: observedStyle },
      ...(position > 0 ? [{ label: 'Fit', points: points(fit.candidates[position].curves) }] : []),
      { label: baselineName(fit), points: points(fit.candidates[0].curves), style: 'dashed', colour: 2 },
    ];
  }
  const centres = abscissae.edges.slice(1).map((edge, i) => (edge + abscissae.edges[i]) / 2 / unit);
  const rarest = Math.min(0.5, ...curves.tail.filter((share) => share > 0));
  const charts = [
    {
      title: 'The log and the fit',
      note: 'How common each value is.',
      drawing: drawPlot({
        x: { title, min: 0 },
        y: { title: 'How common', min: 0, format: (y) => formatNumber(y, 2) },
        series: series('histogram', centres, 'steps', unit),
      }),
    },
    {
      title: 'The rare large values',
      note: 'The share of values that are larger still.',
      drawing: drawPlot({
        x: { title, min: 0 },
        y: { title: 'Share above', logarithmic: true, min: rarest / 3, max: 1, format: (y) => formatPercent(y, 2) },
        series: series(
          'tail',
          abscissae.tail.map((value) => value / unit),
          'dots',
        ),
      }),
    },
    {
      title: 'Autocorrelation',
      note: 'Above zero, busy spells last.',
      drawing: drawPlot({
        x: { title: of === 'counts' ? 'Intervals apart' : 'Arrivals apart', wholeNumbers: true },
        y: { title: 'Correlation' },
        series: series(
          'autocorrelation',
          curves.autocorrelation.map((_, lag) => lag + 1),
          'dots',
        ),
      }),
    },
    {
      title: 'Dispersion of counts',
      note: 'How much the arrivals in a span vary. 1 is purely random.',
      drawing: drawPlot({
        x: { title: span.title, logarithmic: true },
        y: { title: 'Variance ÷ mean', min: 0 },
        series: series(
          'dispersion',
          abscissae.dispersion.map((value) => value / span.unit),
          'dots',
        ),
      }),
    },
  ];
  return charts.slice(0, of === 'durations' ? 2 : curves.dispersion.length ? 4 : 3);
}
