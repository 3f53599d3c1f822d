/** Spans of time, in seconds. */
export const MINUTE = 60;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;

export const DAY_NAMES = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
export const SHORT_DAY_NAMES = DAY_NAMES.map((name) => name.slice(0, 3));

/** The units of a scenario. */
export const TIME_UNITS = ['second', 'minute', 'hour', 'day'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];
export const SECONDS_IN: Record<TimeUnit, number> = { second: 1, minute: MINUTE, hour: HOUR, day: DAY };

/** The units of bare numbers in a log. */
export const NUMBER_UNITS = ['ms', 's', 'min', 'h', 'd'] as const;
export type NumberUnit = (typeof NUMBER_UNITS)[number];
export const UNIT_SECONDS: Record<NumberUnit, number> = { ms: 0.001, s: 1, min: MINUTE, h: HOUR, d: DAY };
