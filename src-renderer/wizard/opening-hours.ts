import { range } from '../../src-shared/laws/matrix';
import { formatClock, windowLength } from '../../src-shared/logs/window';
import type { Cut } from '../../src-shared/scenario/recut';
import { intervalsInDay, minuteOf } from '../../src-shared/scenario/schedule';
import { DAY, HOUR, MINUTE } from '../../src-shared/time';

/** Where `to` is not after `from`, the hours run into the next day. */
export interface Hours {
  isOpen: boolean;
  from: string;
  to: string;
}

/** A peak is a bell around this hour, on a flat base. */
export const SHAPES = {
  flat: { label: 'Flat', hour: null },
  lunch: { label: 'Lunch peak', hour: 12.5 },
  evening: { label: 'Evening peak', hour: 18.5 },
};
export type Shape = keyof typeof SHAPES;

/** Invented: the top of the bell is three times the base, and its standard deviation is two hours. */
const PEAK = { height: 2, hours: 2 };

export const USUAL_HOURS: Hours = { isOpen: true, from: '08:00', to: '18:00' };
export const ALL_DAY: Hours = { isOpen: true, from: '00:00', to: '00:00' };

export const secondsOpen = ({ from, to }: Hours): number =>
  windowLength({ days: [], from: minuteOf(from) * MINUTE, to: minuteOf(to) * MINUTE });

function heightAt(minute: number, shape: Shape): number {
  const { hour } = SHAPES[shape];
  if (hour === null) return 1;
  const hoursAway = ((((minute + 0.5) * MINUTE) / HOUR - hour + 36) % 24) - 12;
  return 1 + PEAK.height * Math.exp(-((hoursAway / PEAK.hours) ** 2) / 2);
}

/** How demand is shared among the intervals, in open minutes at the height of the base. `hours` has one entry a day. */
export function shapedDemand(hours: Hours[], shape: Shape, { intervalMinutes, length }: Cut): number[] {
  const open = new Set<number>();
  hours.forEach((each, day) => {
    const start = (day * DAY) / MINUTE + minuteOf(each.from);
    if (each.isOpen)
      for (const minute of range(secondsOpen(each) / MINUTE)) open.add((start + minute) % (length * intervalMinutes));
  });
  const weights = range(length).map(() => 0);
  for (const minute of open) weights[Math.floor(minute / intervalMinutes)] += heightAt(minute, shape);
  return weights;
}

/** For each day, the span from its first open interval to its last. */
export function hoursOf(users: number[], intervalMinutes: number): Hours[] {
  const inDay = intervalsInDay({ intervalMinutes });
  const clock = (slot: number): string => formatClock((slot % inDay) * intervalMinutes * MINUTE);
  return range(users.length / inDay).map((day) => {
    const own = users.slice(day * inDay, (day + 1) * inDay);
    return own.some(Boolean)
      ? { isOpen: true, from: clock(own.findIndex(Boolean)), to: clock(own.findLastIndex(Boolean) + 1) }
      : { ...USUAL_HOURS, isOpen: false };
  });
}
