import { refuse } from '../errors';
import { formatDuration } from '../input/typed-numbers';
import { arrivalRate, withRate } from '../laws/arrival-process';
import { meanOf, range } from '../laws/matrix';
import { phaseTypeMoments, withMean, type PhaseType } from '../laws/phase-type';
import { LIMITS } from '../limits';
import { hangUpRate, hasLine, hasMoney, hasRedials, hasReturns, placesIn } from '../scenario/parts';
import type { Economics, Model, Scenario } from '../scenario/scenario';
import { averaged, withFixedServers } from '../scenario/schedule';
import { formatNumber, formatPercent } from '../words/format';
import { withCurrency, worded, type Terms } from '../words/trade';

/** An input that a what-if question can vary. Changing a rate or a mean keeps the shape of its law. */
export interface Parameter {
  label: string;
  kind: 'count' | 'number' | 'percent' | 'rate' | 'duration';
  /** Whether it means anything for a scenario. The default is that it does. */
  applies?: (system: Model | Scenario) => boolean;
  /** Infinite for a delay that never ends. */
  read(model: Model): number;
  write(model: Model, value: number): void;
}

type UserClass = 'newUsers' | 'returningUsers';

const service = (label: string, users: UserClass): Parameter => ({
  label,
  kind: 'duration',
  applies: (system) => users === 'newUsers' || hasReturns(system),
  read: (model) => phaseTypeMoments(averaged(model)[users].service).mean,
  write(model, mean) {
    const factor = mean / phaseTypeMoments(averaged(model)[users].service).mean;
    const stretched = (law: PhaseType): PhaseType => withMean(law, factor * phaseTypeMoments(law).mean);
    model[users].service = model.schedule?.service
      ? stretched(model[users].service)
      : withMean(model[users].service, mean);
    for (const part of model.schedule?.service ?? []) if (part[users]) part[users] = stretched(part[users]);
  },
});
const returning = (label: string, users: UserClass): Parameter => ({
  label,
  kind: 'percent',
  applies: hasReturns,
  read: (model) => model[users].returnProbability,
  write: (model, share) => (model[users].returnProbability = share),
});
const delay = (label: string, rate: 'retryRate' | 'impatienceRate'): Parameter => ({
  label,
  kind: 'duration',
  applies: hasReturns,
  read: ({ returningUsers }) => 1 / returningUsers[rate],
  write: ({ returningUsers }, mean) => (returningUsers[rate] = 1 / mean),
});
const patience = (label: string, users: UserClass): Parameter => ({
  label,
  kind: 'duration',
  applies: (system) =>
    (users === 'newUsers' || hasReturns(system)) &&
    placesIn(system[users].waiting) > 0 &&
    hangUpRate(system[users].waiting) > 0,
  read: (model) => model[users].waiting?.patience ?? Infinity,
  write: (model, mean) => ((model[users].waiting ?? lacks(`${users}.waiting`)).patience = mean),
});
const lacks = (path: string): never => refuse(path, 'is not in this scenario, so it cannot be varied. Add it first.');
const money = (label: string, key: keyof Economics, needs?: Parameter['applies']): Parameter => ({
  label,
  kind: key.endsWith('Cost') ? 'rate' : 'number',
  applies: (system) => hasMoney(system) && (needs?.(system) ?? true),
  read: ({ economics }) => economics[key] ?? 0,
  write: ({ economics }, amount) => (economics[key] = amount),
});

const CATALOGUE = {
  demand: {
    label: 'New users',
    kind: 'rate',
    // With a schedule it is the mean over the whole cycle.
    read: ({ arrivals, schedule }) => arrivalRate(arrivals) * meanOf(schedule?.demand ?? [1]),
    write: (model, rate) => (model.arrivals = withRate(model.arrivals, rate / meanOf(model.schedule?.demand ?? [1]))),
  },
  servers: {
    label: 'Servers',
    kind: 'count',
    read: ({ servers }) => servers,
    write: (model, servers) => Object.assign(model, withFixedServers(model, servers)),
  },
  serviceNew: service('Length of a first visit', 'newUsers'),
  serviceReturning: service('Length of a return visit', 'returningUsers'),
  returnProbabilityNew: returning('New users who come back', 'newUsers'),
  returnProbabilityReturning: returning('Users who come back again', 'returningUsers'),
  returnDelay: delay('Time until they come back', 'retryRate'),
  giveUpProbability: {
    label: 'Give up when all are busy',
    kind: 'percent',
    applies: hasReturns,
    read: ({ returningUsers }) => returningUsers.giveUpProbability,
    write: ({ returningUsers }, share) => (returningUsers.giveUpProbability = share),
  },
  driftDelay: delay('Time until they drift away', 'impatienceRate'),
  revenueNew: money('Revenue per first visit', 'revenueNew'),
  revenueReturning: money('Revenue per return visit', 'revenueReturning', hasReturns),
  penaltyNew: money('Penalty per new user', 'penaltyNew'),
  penaltyReturning: money('Penalty per returning user', 'penaltyReturning', hasReturns),
  serverCost: money('Cost of a server', 'serverCost'),
  patience: patience('Patience of new users', 'newUsers'),
  patienceReturning: patience('Patience of returning users', 'returningUsers'),
  redialProbability: {
    label: 'New users who try again',
    kind: 'percent',
    applies: hasRedials,
    read: ({ newUsers }) => newUsers.redial?.probability ?? 0,
    write: ({ newUsers }, share) => ((newUsers.redial ?? lacks('newUsers.redial')).probability = share),
  },
  waitingCost: money('Cost of a user waiting', 'waitingCost', hasLine),
} satisfies Record<string, Parameter>;

export type ParameterKey = keyof typeof CATALOGUE;
export const PARAMETERS: Record<ParameterKey, Parameter> = CATALOGUE;
export const PARAMETER_KEYS = Object.keys(CATALOGUE) as ParameterKey[];
export type Changes = Partial<Record<ParameterKey, number>>;

export interface ParameterAxis {
  parameter: ParameterKey;
  values: number[];
}

export function withChanges(model: Model, changes: Changes): Model {
  const copy = structuredClone(model);
  for (const [key, value] of Object.entries(changes)) PARAMETERS[key as ParameterKey].write(copy, value);
  return copy;
}

export function formatParameter(key: ParameterKey, value: number, terms: Terms): string {
  const { kind } = PARAMETERS[key];
  if (kind === 'duration') return formatDuration(value, terms.timeUnit);
  if (kind === 'percent') return formatPercent(value);
  const figure = formatNumber(value, 3);
  return `${isMoney(key) ? withCurrency(figure, terms) : figure}${kind === 'rate' ? ` per ${terms.timeUnit}` : ''}`;
}

const isMoney = (key: ParameterKey): boolean => PARAMETERS[key].kind === 'number' || key.endsWith('Cost');

export function parameterUnit(key: ParameterKey, { timeUnit, currency = '' }: Terms): string {
  const unit = { percent: '%', rate: `per ${timeUnit}`, duration: `${timeUnit}s`, count: '', number: '' }[
    PARAMETERS[key].kind
  ];
  return isMoney(key) ? `${currency} ${unit}`.trim() : unit;
}

/** The inputs that mean something for this scenario. */
export const parametersFor = (system: Model | Scenario): ParameterKey[] =>
  PARAMETER_KEYS.filter((key) => PARAMETERS[key].applies?.(system) ?? true);

function boundsOf(parameter: ParameterKey): { least: number; most: number; wanted: string } {
  const { kind } = PARAMETERS[parameter];
  if (kind === 'count') return { least: 1, most: LIMITS.servers, wanted: `1 to ${LIMITS.servers}` };
  if (kind === 'percent') return { least: 0, most: 1, wanted: 'shares from 0 to 1 (100 %)' };
  const isPositive = kind === 'duration' || parameter === 'demand';
  return {
    least: isPositive ? LIMITS.smallestRate : -LIMITS.largestRate,
    most: LIMITS.largestRate,
    wanted: isPositive ? 'values above 0' : 'smaller amounts',
  };
}

function checkSpan(parameter: ParameterKey, from: number, to: number): void {
  const { least, most, wanted } = boundsOf(parameter);
  const remedy = from > to ? 'the lower value first' : from < least || to > most ? wanted : null;
  if (remedy) refuse(PARAMETERS[parameter].label, `runs from ${from} to ${to}. Give ${remedy}.`);
}

/** Evenly spaced values. Throws an `InputError` if the parameter cannot take them. */
export function parameterAxis(parameter: ParameterKey, from: number, to: number, steps: number): ParameterAxis {
  const { kind } = PARAMETERS[parameter];
  checkSpan(parameter, from, to);
  const values = range(steps).map((step) => Number((from + ((to - from) * step) / (steps - 1)).toPrecision(10)));
  return { parameter, values: [...new Set(kind === 'count' ? values.map(Math.round) : values)] };
}

/** The cells of a map, row by row. */
export function mapChanges(x: ParameterAxis, y: ParameterAxis): Changes[][] {
  if (x.parameter === y.parameter)
    refuse(PARAMETERS[x.parameter].label, 'is on both axes. Choose two different inputs.');
  for (const { parameter, values } of [x, y]) checkSpan(parameter, Math.min(...values), Math.max(...values));
  return y.values.map((up) => x.values.map((across) => ({ [x.parameter]: across, [y.parameter]: up })));
}

/** No change, then each input that applies, lower and higher by `share`. One that is 0 or never ends has nothing to scale. */
export function tornadoChanges(model: Model, share: number): Changes[][] {
  const varied = parametersFor(model).flatMap((key) => {
    const { kind, read } = PARAMETERS[key];
    const value = read(model);
    if (value === 0 || value === Infinity) return [];
    // A share near 100 % is varied by its remainder, which is what is uncertain about it.
    const change =
      kind === 'count'
        ? Math.max(1, Math.round(share * value))
        : share * (kind === 'percent' && value < 1 ? Math.min(value, 1 - value) : Math.abs(value));
    const { least, most } = boundsOf(key);
    return [{ [key]: Math.max(least, value - change) }, { [key]: Math.min(most, value + change) }];
  });
  return [{}, ...varied].map((changes) => [changes]);
}

export function describeChanges(changes: Changes, terms: Terms): string {
  const parts = (Object.keys(changes) as ParameterKey[]).map(
    (key) => `${worded(PARAMETERS[key].label, terms)}: ${formatParameter(key, changes[key] ?? 0, terms)}`,
  );
  return parts.join('; ') || 'As it is';
}
