import { refuse } from '../errors';
import { range } from '../laws/matrix';
import { DAY, DAY_NAMES, HOUR, MINUTE, SHORT_DAY_NAMES, WEEK } from '../time';
import { quote } from '../words/format';

/** A part of every week. Where `to` is not after `from` it runs past midnight, and belongs to the day on which it starts. */
export interface TimeWindow {
  /** 0 is Monday. */
  days: number[];
  /** Seconds since midnight. */
  from: number;
  to: number;
}

const DAY_GROUPS: Record<string, number[]> = {
  weekdays: range(5),
  weekday: range(5),
  weekends: [5, 6],
  weekend: [5, 6],
  daily: range(7),
};

/** 1 January 1970 was a Thursday. */
export const sinceFirstMonday = (clock: number): number => clock + 3 * DAY;

export const windowLength = ({ from, to }: TimeWindow): number => (to > from ? to - from : to - from + DAY);

/** The minutes that divide the day and hold a whole number of a log's ticks, in rising order. */
export const intervalChoices = (tick: number): number[] =>
  range(DAY / MINUTE + 1).filter(
    (minutes) => DAY % (minutes * MINUTE) === 0 && (tick < 1 || (minutes * MINUTE) % tick === 0),
  );

export const formatClock = (seconds: number): string =>
  [Math.floor(seconds / HOUR), Math.floor(seconds / 60) % 60].map((part) => String(part).padStart(2, '0')).join(':');

export function formatWindow({ days, from, to }: TimeWindow): string {
  const names = days.map((day) => SHORT_DAY_NAMES[day].toLowerCase());
  const isRun = days.length > 2 && days.every((day, i) => day === days[0] + i);
  return `${isRun ? `${names[0]}-${names.at(-1)}` : names.join(',')} ${formatClock(from)}-${formatClock(to)}`;
}

/** Reads "mon-fri 10:00-12:00". Either part may be left out, and days may be listed with commas. */
export function parseWindow(text: string, path: string): TimeWindow {
  const fail = (): never =>
    refuse(path, `${quote(text)} is not a window. Give days, hours or both, such as "mon-fri 10:00-12:00".`);
  const tidy = text
    .toLowerCase()
    .replace(/\s*(?:[-–—]|\bto\b)\s*/g, '-')
    .trim();
  const parts = /^([a-z ,-]*?)[ ,]*(?:(\d\d?)(?:[:.]([0-5]\d))?-(\d\d?)(?:[:.]([0-5]\d))?)?$/.exec(tidy);
  if (!parts || !tidy) return fail();
  const days = (parts[1] || 'daily').split(/[ ,]+/).flatMap((item) => {
    if (Object.hasOwn(DAY_GROUPS, item)) return DAY_GROUPS[item];
    const ends = item
      .split('-')
      .map((name) => DAY_NAMES.findIndex((day) => name.length > 1 && day.toLowerCase().startsWith(name)));
    const [first, last = first] = ends;
    return ends.length > 2 || ends.includes(-1)
      ? fail()
      : range(((last - first + 7) % 7) + 1).map((step) => (first + step) % 7);
  });
  const clock = (hours: string, minutes = '0'): number => HOUR * Number(hours) + 60 * Number(minutes);
  const [from, to] = parts[2] ? [clock(parts[2], parts[3]), clock(parts[4], parts[5])] : [0, DAY];
  if (from >= DAY || to > DAY || from === to) fail();
  return { days: [...new Set(days)].sort((a, b) => a - b), from, to };
}

/** Whether the window holds the middle of this hour of the week. */
export function holdsHour(window: TimeWindow, day: number, hour: number): boolean {
  return window.days.some(
    (open) => ((day - open) * DAY + (hour + 0.5) * HOUR - window.from + WEEK) % WEEK < windowLength(window),
  );
}
