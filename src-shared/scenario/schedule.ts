import { dot, meanOf, normalised, scale, sum } from '../laws/matrix';
import { phaseTypeMoments, withMean, type PhaseType } from '../laws/phase-type';
import { formatClock } from '../logs/window';
import { DAY, HOUR, MINUTE, SHORT_DAY_NAMES } from '../time';
import { hasReturns } from './parts';
import type { Model, Scenario, Schedule } from './scenario';

/** One interval, with the defaults filled in. */
export interface Period {
  demand: number;
  returns: number;
  servers: number;
  reserved: number;
  /** Its place in `schedule.service`, and 0 without that. */
  part: number;
}

/** A schedule as the solver has it. `length` is that of one interval in the scenario's time unit. */
export type Cycle = Schedule<PhaseType> & { length: number };

export const minuteOf = (clock: string): number =>
  clock.split(':').reduce((minutes, part) => 60 * minutes + Number(part), 0);
export const intervalsInDay = ({ intervalMinutes }: Pick<Schedule, 'intervalMinutes'>): number =>
  DAY / MINUTE / intervalMinutes;

/** "Mon 08:30", or "08:30" in a cycle of one day. */
export function intervalStart(schedule: Pick<Schedule, 'intervalMinutes' | 'demand'>, index: number): string {
  const inDay = intervalsInDay(schedule);
  const clock = formatClock((index % inDay) * schedule.intervalMinutes * MINUTE);
  return schedule.demand.length > inDay ? `${SHORT_DAY_NAMES[Math.floor(index / inDay)]} ${clock}` : clock;
}

export function periodsOf({ schedule, servers: usual }: { schedule?: Schedule<unknown>; servers: number }): Period[] {
  if (!schedule) return [{ demand: 1, returns: 1, servers: usual, reserved: 0, part: 0 }];
  const starts = (schedule.service ?? []).map(({ from }) => minuteOf(from));
  return schedule.demand.map((demand, index) => {
    const minute = (index % intervalsInDay(schedule)) * schedule.intervalMinutes;
    const servers = schedule.servers?.[index] ?? usual;
    const part = starts.findLastIndex((start) => start <= minute);
    return {
      demand,
      returns: schedule.returns?.[index] ?? Number(demand > 0),
      servers,
      reserved: Math.min(servers, schedule.reserved?.[index] ?? 0),
      // Before the first part begins, the last one of the day before goes on.
      part: part < 0 ? Math.max(0, starts.length - 1) : part,
    };
  });
}

/** Whether anybody can come. */
export const isOpen = ({ demand, returns }: Period, system: Pick<Scenario, 'newUsers'>): boolean =>
  demand > 0 || (returns > 0 && hasReturns(system));

/** By part of the day: the law of new users, then that of returning ones. */
export function lawsByPart({ schedule, newUsers, returningUsers }: Model): PhaseType[][] {
  const parts = schedule?.service ?? [{ newUsers: newUsers.service, returningUsers: undefined }];
  return parts.map((part) => [part.newUsers, part.returningUsers ?? returningUsers.service]);
}

/** The steady system with the same mean rates and mean service times, and the mean number of servers while it has any. */
export function averaged(model: Model): Model {
  const { schedule, ...steady } = model;
  if (!schedule) return model;
  const periods = periodsOf(model);
  const laws = lawsByPart(model);
  function service(user: 0 | 1, weight: 'demand' | 'returns'): PhaseType {
    const means = laws.map((pair) => phaseTypeMoments(pair[user]).mean);
    const weights = periods.map((period) => period[weight] + 1e-12);
    const own = user ? model.returningUsers.service : model.newUsers.service;
    return schedule?.service
      ? withMean(
          own,
          dot(
            normalised(weights),
            periods.map(({ part }) => means[part]),
          ),
        )
      : own;
  }
  const [demand, returns] = (['demand', 'returns'] as const).map((key) => meanOf(periods.map((period) => period[key])));
  return {
    ...steady,
    servers: Math.max(1, Math.round(meanOf(periods.map(({ servers }) => servers).filter(Boolean))) || 1),
    arrivals: { D0: scale(model.arrivals.D0, demand), D1: scale(model.arrivals.D1, demand) },
    newUsers: { ...model.newUsers, service: service(0, 'demand') },
    returningUsers: {
      ...model.returningUsers,
      service: service(1, 'returns'),
      retryRate: returns * model.returningUsers.retryRate,
    },
  };
}

/** The steady system that is left when the closed hours are cut out. It has about the same users due to return. */
export function whileOpen(model: Model): Model {
  const steady = averaged(model);
  const open = meanOf(periodsOf(model).map(({ demand }) => Number(demand > 0)));
  const { arrivals, returningUsers } = steady;
  const { retryRate, impatienceRate } = returningUsers;
  return {
    ...steady,
    arrivals: { D0: scale(arrivals.D0, 1 / open), D1: scale(arrivals.D1, 1 / open) },
    returningUsers: { ...returningUsers, retryRate: retryRate / open, impatienceRate: impatienceRate / open },
  };
}

/** The same system with another staffing. */
export function withStaffing<System extends { schedule?: Schedule<unknown> }>(
  system: System,
  { servers, reserved }: Staffed,
): System {
  return { ...system, schedule: system.schedule && { ...system.schedule, servers, reserved } };
}

/** One number takes the place of a schedule's own, except where that has none. */
export function withFixedServers<System extends { servers: number; schedule?: Schedule<unknown> }>(
  system: System,
  servers: number,
): System {
  const { schedule } = system;
  const own = schedule?.servers?.map((count) => count && servers);
  return { ...system, servers, ...(own && { schedule: { ...schedule, servers: own } }) };
}

/** Whether some interval has servers, and not the scenario's one number of them. */
export const hasOwnStaffing = ({ servers, schedule }: { servers: number; schedule?: Schedule<unknown> }): boolean =>
  !!schedule?.servers?.some((count) => count > 0 && count !== servers);

/** By interval. */
export interface Staffed {
  servers: number[];
  reserved: number[];
}

export const serverHours = (
  { intervalMinutes }: Pick<Schedule, 'intervalMinutes'>,
  servers: readonly number[],
): number => (sum(servers) * intervalMinutes * MINUTE) / HOUR;

export const MOST_SHRINKAGE = 0.95;

/** The people to roster so that `servers` are at work, when this share of paid time goes to breaks, training and absence. */
export const rostered = (servers: number, shrinkage: number): number =>
  Math.max(0, Math.ceil(servers / (1 - shrinkage) - 1e-9));

export const mostServers = ({ servers, schedule }: Pick<Model | Scenario, 'servers' | 'schedule'>): number =>
  Math.max(1, ...(schedule?.servers ?? [servers]));
