import { formatDuration } from '../../src-shared/input/typed-numbers';
import { meanOf, range } from '../../src-shared/laws/matrix';
import { dayOf, isUndated } from '../../src-shared/logs/dates';
import type { VisitEvents } from '../../src-shared/logs/events';
import { holdsHour, type TimeWindow } from '../../src-shared/logs/window';
import { WEEK_OFFER } from '../../src-shared/words/fit';
import { formatNumber, formatPercent, plural } from '../../src-shared/words/format';
import { clockOf, type OpenTime } from './open-time';

/** A random gap is this many times the mean about once in a hundred billion. */
const HOLE_IN_MEAN_GAPS = 25;
/** With more of the service time outside a window, the load never gets near its steady level inside it. */
const MOST_OVERHANG = 0.2;

export function formatMoment(clock: number): string {
  const [date, time] = new Date(1000 * clock).toISOString().slice(0, 16).split('T');
  return `${isUndated(clock) ? `day ${dayOf(clock) + 1}` : date} ${time}`;
}

/** `clockAt` gives the clock time at which a gap begins. */
export function warnOfHoles(times: Float64Array, resolution: number, clockAt: (gap: number) => number): string[] {
  const span = times[times.length - 1] - times[0];
  const least = Math.max((HOLE_IN_MEAN_GAPS * span) / (times.length - 1), 1800, 3 * resolution);
  let [holes, total, longest] = [0, 0, 0];
  const lengthOf = (gap: number): number => times[gap + 1] - times[gap];
  for (let gap = 0; gap < times.length - 1; gap++) {
    if (lengthOf(gap) > lengthOf(longest)) longest = gap;
    if (lengthOf(gap) < least) continue;
    holes++;
    total += lengthOf(gap);
  }
  if (!holes) return [];
  return [
    `${formatPercent(total / span, 2)} of the time lies in ${plural(holes, 'long hole')} without arrivals; the longest lasts ` +
      `${formatDuration(lengthOf(longest), 'second', 2)} from ${formatMoment(clockAt(longest))}. Holes count as quiet spells. ` +
      'If the system was closed, fit a week. If it was not logging, choose a window or a filter that leaves them out.',
  ];
}

/** How far the busiest of these is above their average, where that is far more than chance. Each holds rates per hour. */
function swing(groups: number[][], count: number): number | null {
  const rates = groups.filter(({ length }) => length).map(meanOf);
  const ratio = Math.max(...rates) / meanOf(rates);
  return ratio > Math.max(1.3, 1 + 5 / Math.sqrt(count / rates.length)) ? ratio : null;
}

/** Warns where the hours of the day that are used, or else the days of the week, differ. */
export function warnOfPattern(profile: (number | null)[][], window: TimeWindow | null, count: number): string[] {
  const seen = (day: number, hour: number): number[] => {
    const rate = profile[day][hour];
    return rate !== null && (!window || holdsHour(window, day, hour)) ? [rate] : [];
  };
  const byHour = range(24).map((hour) => range(7).flatMap((day) => seen(day, hour)));
  const byDay = range(7).map((day) => range(24).flatMap((hour) => seen(day, hour)));
  const hourly = swing(byHour, count);
  const ratio = hourly ?? swing(byDay, count);
  if (!ratio) return [];
  return [
    `The busiest ${hourly ? 'hour of the day' : 'day of the week'} has ${formatNumber(ratio, 2)} times the average demand, ` +
      `and a steady scenario knows only one level. ${WEEK_OFFER}`,
  ];
}

/** Warns where much of the service that starts in the window takes place outside it. */
export function warnOfOverhang(events: VisitEvents, rows: number[], open: OpenTime, mostInUse: number): string[] {
  let [total, inside] = [0, 0];
  for (const row of rows) {
    const [start, duration] = [clockOf(events, row), events.durations?.[row] || 0];
    total += duration;
    inside += open.upTo(start + duration) - open.upTo(start);
  }
  if (!(inside < (1 - MOST_OVERHANG) * total)) return [];
  const load = total / (open.upTo(clockOf(events, events.times.length - 1)) - open.upTo(clockOf(events, 0)));
  return [
    `Visits outlast the window: ${formatPercent(1 - inside / total, 2)} of their time falls outside it. A steady scenario runs the window ` +
      `without end, which gives a load of ${formatNumber(load, 2)} where at most ${formatNumber(mostInUse)} were in use in it. ${WEEK_OFFER}`,
  ];
}
