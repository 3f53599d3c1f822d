import { meanOf, range } from '../laws/matrix';
import { formatClock } from '../logs/window';
import { MINUTE } from '../time';
import type { DayPart } from './scenario';
import { minuteOf } from './schedule';

/** How a day or a week is cut. */
export interface Cut {
  intervalMinutes: number;
  length: number;
}

/** For each new interval, the old value in each of its minutes. A day is repeated into a week, and a week laid over one day. */
function byMinute(values: number[], intervalMinutes: number, to: Cut): number[][] {
  const [before, after] = [values.length * intervalMinutes, to.length * to.intervalMinutes];
  const found = range(to.length).map((): number[] => []);
  for (let minute = 0; minute < Math.max(before, after); minute++)
    found[Math.floor((minute % after) / to.intervalMinutes)].push(
      values[Math.floor((minute % before) / intervalMinutes)],
    );
  return found;
}

const isCutSo = (values: number[], intervalMinutes: number, to: Cut): boolean =>
  intervalMinutes === to.intervalMinutes && values.length === to.length;

export const recutRates = (values: number[], intervalMinutes: number, to: Cut): number[] =>
  isCutSo(values, intervalMinutes, to)
    ? values
    : byMinute(values, intervalMinutes, to).map((each) => Number(meanOf(each).toPrecision(12)));

/** The total of a week stays the same. */
export const recutCounts = (values: number[], intervalMinutes: number, to: Cut): number[] =>
  recutRates(values, intervalMinutes, to).map((value) => value * (to.intervalMinutes / intervalMinutes));

/** No moment has fewer than before. */
export const recutServers = (values: number[], intervalMinutes: number, to: Cut): number[] =>
  byMinute(values, intervalMinutes, to).map((each) => Math.max(...each));

/** Each part starts with the interval in which it started. Of several in one interval, the last stays. */
export function recutParts<Service>(parts: DayPart<Service>[], { intervalMinutes }: Cut): DayPart<Service>[] {
  const starts = parts.map(({ from }) => minuteOf(from) - (minuteOf(from) % intervalMinutes));
  return parts
    .map((part, i) => (starts[i] === minuteOf(part.from) ? part : { ...part, from: formatClock(starts[i] * MINUTE) }))
    .filter((_, i) => starts[i] !== starts[i + 1]);
}
