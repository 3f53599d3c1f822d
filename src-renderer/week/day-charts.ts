import { range, sum } from '../../src-shared/laws/matrix';
import { formatClock } from '../../src-shared/logs/window';
import { targetFor } from '../../src-shared/results/best';
import { openIntervals, serviceMeasures, usersByInterval } from '../../src-shared/results/by-interval';
import { measureLabel, scaleOf, type MeasureKey } from '../../src-shared/results/measures';
import { offeredVisits } from '../../src-shared/scenario/offered';
import { hasReturns } from '../../src-shared/scenario/parts';
import type { CheckedScenario, Model, Scenario } from '../../src-shared/scenario/scenario';
import { HOUR, MINUTE } from '../../src-shared/time';
import { formatNumber } from '../../src-shared/words/format';
import { calendarOf, STAFFING_NAMES, type NamedStaffing } from '../../src-shared/words/plan';
import { methodSuffix } from '../../src-shared/words/result';
import type { Drawing } from '../charts/drawing';
import { drawPlot, type PlotAxis, type Series } from '../charts/plot';

const COLOURS = { plan: 0, erlang: 1, own: 3 };
const NEUTRAL = 2;

export function busiestDay({ scenario, model }: CheckedScenario): number {
  const { inDay, days } = calendarOf(scenario);
  const users = usersByInterval(model);
  const totals = days.map((_, day) => sum(users.slice(day * inDay, (day + 1) * inDay)));
  return totals.indexOf(Math.max(...totals));
}

/** One day's open hours, as the horizontal axis and a way to draw a level step for each interval along it. */
function hoursOf(
  scenario: Scenario,
  day: number,
): { x: PlotAxis; steps(valueAt: (index: number) => number | null): Pick<Series, 'points' | 'describe'> } {
  const { inDay, intervalMinutes, clock } = calendarOf(scenario);
  const open = openIntervals(scenario).slice(day * inDay, (day + 1) * inDay);
  const times = open.includes(true) ? range(inDay).slice(open.indexOf(true), open.lastIndexOf(true) + 1) : range(inDay);
  const hourAt = (time: number): number => (time * intervalMinutes * MINUTE) / HOUR;
  return {
    x: { title: '', format: (hour) => formatClock(Math.round(hour * HOUR)), step: hourAt(times.length) > 14 ? 3 : 2 },
    steps: (valueAt) => ({
      points: times.flatMap((time) =>
        [time, time + 1].map((end) => ({ x: hourAt(end), y: valueAt(day * inDay + time) })),
      ),
      describe: (point) => `${clock(times[point >> 1])}–${clock(times[point >> 1] + 1)}`,
    }),
  };
}

function drawDemand(scenario: Scenario, model: Model, day: number): Drawing {
  const { x, steps } = hoursOf(scenario, day);
  const users = usersByInterval(model);
  const series: Series[] = [{ label: 'New users', ...steps((index) => users[index]), style: 'area', colour: NEUTRAL }];
  if (hasReturns(scenario)) {
    const visits = offeredVisits(model).map(({ rate }) => rate * (model.schedule?.length ?? 0));
    series.push({ label: 'With returns, estimated', ...steps((index) => visits[index]), colour: 4 });
  }
  return drawPlot({ x, y: { title: `Users per ${calendarOf(scenario).intervalMinutes} min`, min: 0 }, series });
}

function drawServers(staffings: NamedStaffing[], scenario: Scenario, day: number): Drawing {
  const { x, steps } = hoursOf(scenario, day);
  const series = staffings.map(({ name, result }) => ({
    label: STAFFING_NAMES[name],
    ...steps((index) => result.byInterval[index].servers),
    colour: COLOURS[name],
  }));
  return drawPlot({ x, y: { title: 'Servers', min: 0, wholeNumbers: true }, series });
}

function drawService(staffings: NamedStaffing[], scenario: Scenario, day: number, key: MeasureKey): Drawing {
  const { x, steps } = hoursOf(scenario, day);
  const open = openIntervals(scenario);
  const target = targetFor(key, scenario);
  const results = staffings.map(({ result }) => result);
  const { factor, sign } = scaleOf(key, target ?? results[0].metrics[key] ?? 0, scenario);
  const series = staffings.map(({ name, result }): Series => ({
    label: STAFFING_NAMES[name],
    ...steps((index) => {
      const value = result.byInterval[index].metrics[key] ?? null;
      return value === null || !open[index] ? null : factor * value;
    }),
    colour: COLOURS[name],
  }));
  if (target !== undefined)
    series.push({ label: 'Target', ...steps(() => factor * target), style: 'dashed', colour: NEUTRAL });
  const title = `${key === 'meanWait' ? 'Wait' : 'Share'}${methodSuffix(results)}`;
  const ends = key === 'serviceLevel' ? { max: 100 } : { min: 0 };
  return drawPlot({ x, y: { title, format: (value) => formatNumber(value, 3) + sign, ...ends }, series });
}

/** Demand, servers and service through one day. */
export function dayCharts(
  staffings: NamedStaffing[],
  { scenario, model }: CheckedScenario,
  day: number,
): { title: string; drawing: Drawing }[] {
  const { days, cycle } = calendarOf(scenario);
  const on = cycle === 'week' ? ` on ${days[day]}` : '';
  return [
    { title: `Demand${on}`, drawing: drawDemand(scenario, model, day) },
    { title: `Servers${on}`, drawing: drawServers(staffings, scenario, day) },
    ...serviceMeasures(scenario).map((key) => ({
      title: measureLabel(key, scenario) + on,
      drawing: drawService(staffings, scenario, day, key),
    })),
  ];
}
