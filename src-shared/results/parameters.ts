import { refuse } from '../errors';
import { formatDuration } from '../input/typed-numbers';
import { arrivalRate, withRate } from '../laws/arrival-process';
import { range } from '../laws/matrix';
import { phaseTypeMoments, withMean } from '../laws/phase-type';
import { LIMITS } from '../limits';
import { hasMoney, hasReturns } from '../scenario/parts';
import type { Economics, Model, Scenario } from '../scenario/scenario';
import { formatNumber, formatPercent } from '../words/format';
import { withCurrency, worded, type Terms } from '../words/trade';

/** An input that a what-if question can vary. Changing a rate or a mean keeps the shape of its law. */
export interface Parameter {
  label: string;
  kind: 'count' | 'number' | 'percent' | 'rate' | 'duration';
  /** Infinite for a delay that never ends. */
  read(model: Model): number;
  write(model: Model, value: number): void;
}

type UserClass = 'newUsers' | 'returningUsers';

const service = (label: string, users: UserClass): Parameter => ({
  label,
  kind: 'duration',
  read: (model) => phaseTypeMoments(model[users].service).mean,
  write: (model, mean) => (model[users].service = withMean(model[users].service, mean)),
});
const returning = (label: string, users: UserClass): Parameter => ({
  label,
  kind: 'percent',
  read: (model) => model[users].returnProbability,
  write: (model, share) => (model[users].returnProbability = share),
});
const delay = (label: string, rate: 'retryRate' | 'impatienceRate'): Parameter => ({
  label,
  kind: 'duration',
  read: ({ returningUsers }) => 1 / returningUsers[rate],
  write: ({ returningUsers }, mean) => (returningUsers[rate] = 1 / mean),
});
const money = (label: string, key: keyof Economics): Parameter => ({
  label,
  kind: key === 'serverCost' ? 'rate' : 'number',
  read: ({ economics }) => economics[key] ?? 0,
  write: ({ economics }, amount) => (economics[key] = amount),
});

const CATALOGUE = {
  demand: {
    label: 'New users',
    kind: 'rate',
    read: ({ arrivals }) => arrivalRate(arrivals),
    write: (model, rate) => (model.arrivals = withRate(model.arrivals, rate)),
  },
  servers: {
    label: 'Servers',
    kind: 'count',
    read: ({ servers }) => servers,
    write: (model, servers) => (model.servers = servers),
  },
  serviceNew: service('Length of a first visit', 'newUsers'),
  serviceReturning: service('Length of a return visit', 'returningUsers'),
  returnProbabilityNew: returning('New users who come back', 'newUsers'),
  returnProbabilityReturning: returning('Users who come back again', 'returningUsers'),
  returnDelay: delay('Time until they come back', 'retryRate'),
  giveUpProbability: {
    label: 'Give up when all are busy',
    kind: 'percent',
    read: ({ returningUsers }) => returningUsers.giveUpProbability,
    write: ({ returningUsers }, share) => (returningUsers.giveUpProbability = share),
  },
  driftDelay: delay('Time until they drift away', 'impatienceRate'),
  revenueNew: money('Revenue per first visit', 'revenueNew'),
  revenueReturning: money('Revenue per return visit', 'revenueReturning'),
  penaltyNew: money('Penalty per new user', 'penaltyNew'),
  penaltyReturning: money('Penalty per returning user', 'penaltyReturning'),
  serverCost: money('Cost of a server', 'serverCost'),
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

const isMoney = (key: ParameterKey): boolean => PARAMETERS[key].kind === 'number' || key === 'serverCost';

export function parameterUnit(key: ParameterKey, { timeUnit, currency = '' }: Terms): string {
  const unit = { percent: '%', rate: `per ${timeUnit}`, duration: `${timeUnit}s`, count: '', number: '' }[
    PARAMETERS[key].kind
  ];
  return isMoney(key) ? `${currency} ${unit}`.trim() : unit;
}

const WITHOUT_RETURNS: ParameterKey[] = ['demand', 'servers', 'serviceNew', 'revenueNew', 'penaltyNew', 'serverCost'];

/** The inputs that mean something for this scenario. */
export const parametersFor = (scenario: Scenario): ParameterKey[] =>
  (hasReturns(scenario) ? PARAMETER_KEYS : WITHOUT_RETURNS).filter((key) => hasMoney(scenario) || !isMoney(key));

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

/** No change, then each input lower and higher by `share`. One that is 0 or never ends has nothing to scale. */
export function tornadoChanges(model: Model, share: number): Changes[][] {
  const varied = PARAMETER_KEYS.flatMap((key) => {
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
