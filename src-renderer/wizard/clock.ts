import { arrivalRate } from '../../src-shared/laws/arrival-process';
import { meanOf, range, scale, sum } from '../../src-shared/laws/matrix';
import { recutCounts, recutParts, recutRates, recutServers, type Cut } from '../../src-shared/scenario/recut';
import type { ArrivalsInput, Scenario, Schedule } from '../../src-shared/scenario/scenario';
import { intervalsInDay } from '../../src-shared/scenario/schedule';
import { MINUTE, SECONDS_IN } from '../../src-shared/time';
import { hoursOf, shapedDemand, USUAL_HOURS, type Hours, type Shape } from './opening-hours';

/** Demand that follows the clock, as the planner sees it. */
export interface Clock {
  intervalMinutes: number;
  /** In each interval of a day or a week: first visits, or all visits where the planner has said so. */
  users: number[];
  /** What made `users`, unless they were typed, read or saved. */
  pattern?: { hours: Hours[]; shape: Shape };
}

/** What a fit or a plan puts into a schedule beside demand. */
export const EXTRAS = {
  returns: 'the times at which users come back',
  servers: 'servers for each interval',
  reserved: 'servers held back in each interval',
  service: 'service times by part of the day',
};
export type Extra = keyof typeof EXTRAS;

export const cutOf = ({ intervalMinutes, users }: Clock): Cut => ({ intervalMinutes, length: users.length });
export const daysIn = (clock: Clock): number => clock.users.length / intervalsInDay(clock);
export const rateOf = (law: ArrivalsInput): number => ('rate' in law ? law.rate : arrivalRate(law));
const tidy = (value: number): number => Number(value.toPrecision(12));

/** As bursty as before. */
export const withRate = (law: ArrivalsInput, rate: number): ArrivalsInput =>
  'rate' in law ? { ...law, rate } : { D0: scale(law.D0, rate / rateOf(law)), D1: scale(law.D1, rate / rateOf(law)) };

export function withTotal(clock: Clock, total: number): Clock {
  const factor = total / (sum(clock.users) || 1);
  return { ...clock, users: clock.users.map((users) => users * factor) };
}

export const patternOf = ({ pattern, users, intervalMinutes }: Clock): NonNullable<Clock['pattern']> =>
  pattern ?? { hours: hoursOf(users, intervalMinutes), shape: 'flat' };

export function withPattern(clock: Clock, pattern: NonNullable<Clock['pattern']>): Clock {
  const users = shapedDemand(pattern.hours, pattern.shape, cutOf(clock));
  return withTotal({ ...clock, pattern, users }, sum(clock.users) || sum(users) / clock.intervalMinutes);
}

/** The users of a week stay the same. */
export function recut(clock: Clock, intervalMinutes: number, days: number): Clock {
  const cut = { intervalMinutes, length: days * intervalsInDay({ intervalMinutes }) };
  const next = { intervalMinutes, users: recutCounts(clock.users, clock.intervalMinutes, cut) };
  if (!clock.pattern) return next;
  const { hours, shape } = clock.pattern;
  const first = hours.find(({ isOpen }) => isOpen) ?? USUAL_HOURS;
  return withPattern(next, { shape, hours: days === hours.length ? hours : range(days).map(() => first) });
}

/** The saved schedule, or else office hours at the steady rate of `arrivals`. */
export function startingClock(base: Scenario, arrivals: ArrivalsInput, visitsEach: number): Clock {
  const perMinute = (law: ArrivalsInput): number => (visitsEach * rateOf(law) * MINUTE) / SECONDS_IN[base.timeUnit];
  if (base.schedule) {
    const { intervalMinutes, demand } = base.schedule;
    const usual = perMinute(base.arrivals) * intervalMinutes;
    return { intervalMinutes, users: demand.map((each) => each * usual) };
  }
  const hours = range(7).map((day) => ({ ...USUAL_HOURS, isOpen: day < 5 }));
  const cut = { intervalMinutes: 30, length: 7 * 48 };
  const users = shapedDemand(hours, 'flat', cut).map((minutes) => minutes * perMinute(arrivals));
  return { intervalMinutes: cut.intervalMinutes, users, pattern: { hours, shape: 'flat' } };
}

/** Demand is 1 in the average open interval. `kept` is the saved schedule, without what the planner has dropped. */
export function scheduleOf(clock: Clock, kept: Schedule | undefined, isTotal: boolean): Schedule {
  const usual = meanOf(clock.users.filter(Boolean));
  const demand = clock.users.map((users) => tidy(users / usual));
  // For each interval to have the total that was typed, return visits must follow the same curve.
  const schedule: Schedule = { intervalMinutes: clock.intervalMinutes, demand, ...(isTotal && { returns: demand }) };
  if (!kept) return schedule;
  const [cut, { intervalMinutes, returns, service }] = [cutOf(clock), kept];
  if (returns) {
    const before = recutRates(kept.demand, intervalMinutes, cut);
    // An interval that the planner has opened is open to returning users too, and one that they have closed is not.
    schedule.returns = recutRates(returns, intervalMinutes, cut).map((value, i) =>
      !before[i] === !demand[i] ? value : demand[i] && (value || 1),
    );
  }
  for (const name of ['servers', 'reserved'] as const)
    if (kept[name]) schedule[name] = recutServers(kept[name], intervalMinutes, cut);
  if (service) schedule.service = recutParts(service, cut);
  return schedule;
}

/** The rate of the average open interval, in the scenario's time unit. */
export const usualRate = (clock: Clock, { timeUnit }: Scenario, visitsEach: number): number =>
  tidy((meanOf(clock.users.filter(Boolean)) * SECONDS_IN[timeUnit]) / (clock.intervalMinutes * MINUTE * visitsEach));
