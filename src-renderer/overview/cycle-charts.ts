import { formatClock } from '../../src-shared/logs/window';
import { targetFor } from '../../src-shared/results/best';
import { serviceMeasures, worstInterval } from '../../src-shared/results/by-interval';
import { measureLabel, MEASURES, scaleOf } from '../../src-shared/results/measures';
import type { Solution } from '../../src-shared/results/results';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { DAY, DAY_NAMES, MINUTE, SECONDS_IN, SHORT_DAY_NAMES } from '../../src-shared/time';
import { formatNumber } from '../../src-shared/words/format';
import { methodSuffix } from '../../src-shared/words/result';
import { cycleName } from '../../src-shared/words/whole-cycle';
import type { Drawing } from '../charts/drawing';
import { drawPlot, type PlotAxis, type Series } from '../charts/plot';

/** A day's axis counts in quarters, and a week's in days, so that whole numbers make round ticks. */
const TICKS_IN_DAY = 4;

/** Demand and service through the day or week. None without a schedule. */
export function cycleCharts(
  solution: Solution,
  scenario: Scenario,
): { title: string; note: string; drawing: Drawing }[] {
  const { byInterval } = solution;
  const { schedule } = scenario;
  if (!byInterval || !schedule) return [];
  const cycle = cycleName(schedule);
  const ticks = cycle === 'week' ? DAY_NAMES.length : TICKS_IN_DAY;
  // A day's name stands under its noon.
  const first = cycle === 'week' ? -0.5 : 0;
  const x: PlotAxis = {
    title: '',
    min: first,
    max: first + ticks,
    wholeNumbers: true,
    format: (tick) => (cycle === 'week' ? (SHORT_DAY_NAMES[tick] ?? '') : formatClock((tick * DAY) / ticks)),
  };
  const over = (values: (number | null)[]): Series => ({
    points: values.map((y, index) => ({ x: first + (ticks * (index + 0.5)) / values.length, y })),
    describe: (index) => byInterval[index].start,
  });
  const length = (schedule.intervalMinutes * MINUTE) / SECONDS_IN[scenario.timeUnit];
  const demand = drawPlot({
    x,
    y: { title: 'New users', min: 0 },
    series: [{ ...over(byInterval.map(({ metrics }) => metrics.arrivalRate * length)), style: 'steps' }],
  });

  const key = worstInterval(byInterval, scenario)?.key ?? serviceMeasures(scenario)[0];
  const target = targetFor(key, scenario);
  const values = byInterval.map(({ metrics }) => metrics[key] ?? null);
  const { factor, sign } = scaleOf(key, Math.max(...values.map(Number)) / 3, scenario);
  const service = drawPlot({
    x,
    y: {
      title: (MEASURES[key].unit === 'share' ? 'Share' : 'Wait') + methodSuffix([solution]),
      format: (value) => formatNumber(value, 3) + sign,
      ...(key === 'serviceLevel' ? { max: 100 } : { min: 0 }),
    },
    series: [
      { ...over(values.map((value) => value && factor * value)), style: cycle === 'week' ? 'line' : 'line-with-dots' },
      {
        points: target === undefined ? [] : [0, ticks].map((end) => ({ x: first + end, y: factor * target })),
        style: 'dashed',
        describe: () => 'Target',
      },
    ],
  });
  return [
    {
      title: `Demand through the ${cycle}`,
      note: `New users in each interval of ${schedule.intervalMinutes} minutes.`,
      drawing: demand,
    },
    {
      title: measureLabel(key, scenario),
      note: `In each open interval.${target === undefined ? '' : ' The dashed line is the target.'}`,
      drawing: service,
    },
  ];
}
