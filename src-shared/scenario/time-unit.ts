import { scale } from '../laws/matrix';
import { SECONDS_IN, type TimeUnit } from '../time';
import type { DayPart, Scenario, ServiceInput, Waiting } from './scenario';

/** How a value changes with the time unit: as a rate, as a span of time, not at all, or by its own rule. */
type Dimension<Value> =
  | ((value: Value, factor: number) => Value)
  | (Value extends number ? 'rate' | 'time' | 'none' : Value extends string | unknown[] ? 'none' : Dimensions<Value>);

/** Every field needs an entry, optional and nested ones too, so a new one does not compile until it has its own. */
type Dimensions<Group> = { [Key in keyof Group]-?: Dimension<NonNullable<Group[Key]>> };

const service: Dimension<ServiceInput> = (law, factor) =>
  'mean' in law ? { ...law, mean: law.mean / factor } : { ...law, S: scale(law.S, factor) };

const waiting: Dimensions<Waiting> = { patience: 'time', places: 'none' };

const dayPart: Dimensions<DayPart<ServiceInput>> = { from: 'none', newUsers: service, returningUsers: service };

const DIMENSIONS: Dimensions<Scenario> = {
  format: 'none',
  name: 'none',
  timeUnit: 'none',
  trade: 'none',
  currency: 'none',
  servers: 'none',
  arrivals: (law, factor) =>
    'rate' in law ? { ...law, rate: law.rate * factor } : { D0: scale(law.D0, factor), D1: scale(law.D1, factor) },
  newUsers: { service, returnProbability: 'none', waiting, redial: { probability: 'none', delay: 'time' } },
  returningUsers: {
    service,
    returnProbability: 'none',
    retryRate: 'rate',
    giveUpProbability: 'none',
    impatienceRate: 'rate',
    waiting,
  },
  answerWithin: 'time',
  schedule: {
    intervalMinutes: 'none',
    demand: 'none',
    returns: 'none',
    servers: 'none',
    reserved: 'none',
    service: (parts, factor) => parts.map((part) => rescaled(part, dayPart, factor) as DayPart<ServiceInput>),
  },
  thresholds: 'none',
  economics: {
    revenueNew: 'none',
    revenueReturning: 'none',
    penaltyNew: 'none',
    penaltyReturning: 'none',
    serverCost: 'rate',
    waitingCost: 'rate',
  },
  targets: { maxLossNew: 'none', maxLossReturning: 'none', minServiceLevel: 'none', maxMeanWait: 'time' },
  source: (source) => source,
  notes: 'none',
  tags: 'none',
};

function rescaled(value: unknown, dimension: unknown, factor: number): unknown {
  if (value === undefined || dimension === 'none') return value;
  if (typeof dimension === 'function') return dimension(value, factor);
  if (typeof value === 'number') return dimension === 'rate' ? value * factor : value / factor;
  const entries = Object.entries(value as object);
  return Object.fromEntries(
    entries.map(([key, part]) => [key, rescaled(part, (dimension as Record<string, unknown>)[key], factor)]),
  );
}

/** The same system, described in another time unit. */
export function inTimeUnit(scenario: Scenario, timeUnit: TimeUnit): Scenario {
  return {
    ...(rescaled(scenario, DIMENSIONS, SECONDS_IN[timeUnit] / SECONDS_IN[scenario.timeUnit]) as Scenario),
    timeUnit,
  };
}
