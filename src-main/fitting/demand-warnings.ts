import { formatDuration } from '../../src-shared/input/typed-numbers';
import { holdsHour, type TimeWindow } from '../../src-shared/logs/window';
import { formatNumber, formatPercent, plural } from '../../src-shared/words/format';

/** A random gap is this many times the mean about once in a hundred billion. */
const HOLE_IN_MEAN_GAPS = 25;

export const formatMoment = (clock: number): string =>
  new Date(1000 * clock).toISOString().slice(0, 16).replace('T', ' ');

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
      'If the system was closed or not logging, choose a window or a filter that leaves them out.',
  ];
}

/** Warns where the hours of the day that are used differ by far more than chance. */
export function warnOfDailySwing(profile: (number | null)[][], window: TimeWindow | null, count: number): string[] {
  const rates = profile[0].flatMap((_, hour) => {
    const seen = profile.flatMap((row, day) =>
      row[hour] !== null && (!window || holdsHour(window, day, hour)) ? [row[hour]] : [],
    );
    return seen.length ? [seen.reduce((a, b) => a + b) / seen.length] : [];
  });
  const ratio = Math.max(...rates) / (rates.reduce((a, b) => a + b, 0) / rates.length);
  if (!(ratio > Math.max(1.3, 1 + 5 / Math.sqrt(count / rates.length)))) return [];
  return [
    `The busiest hour of the day has ${formatNumber(ratio, 2)} times the average demand, and the model knows only one level. ` +
      'Choose a window in which demand is about steady, such as the peak.',
  ];
}
