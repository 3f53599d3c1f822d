import {
  hasLine,
  hasMoney,
  hasRedials,
  hasReturns,
  isEndless,
  speaksOfWaiting,
  waitsOrRedials,
} from '../scenario/parts';
import type { Scenario } from '../scenario/scenario';
import { formatNumber } from '../words/format';
import { withCurrency, worded, type Terms } from '../words/trade';
import { inTimeWords, readableUnit } from '../words/wait';

export type MeasureUnit = 'money' | 'rate' | 'share' | 'users' | 'servers' | 'time';

export interface Measure {
  label: string;
  unit: MeasureUnit;
  /** Its name in Dudin, Dudin and Dudina (2026). */
  symbol?: string;
  help: string;
  /** Where users wait or redial, these take the place of words that would not be true. */
  withLines?: { label?: string; help: string };
  /** The direction that a planner would call an improvement, where there is one. */
  better?: 'higher' | 'lower';
  /** Whether it means anything for a scenario. The default is that it does. */
  applies?: (scenario: Scenario) => boolean;
}

const canHangUp = (s: Scenario): boolean =>
  hasLine(s) && [s.newUsers, s.returningUsers].some(({ waiting }) => waiting?.patience);
const canLoseNew = ({ newUsers }: Scenario): boolean =>
  !isEndless(newUsers.waiting) && newUsers.redial?.probability !== 1;
const hasTwoServiceLevels = (s: Scenario): boolean => speaksOfWaiting(s) && hasReturns(s);

/** The catalogue. Tables, heatmaps, exports and the command line all list the measures from here, in this order. */
const CATALOGUE = {
  profit: {
    label: 'Profit',
    unit: 'money',
    symbol: 'E',
    help: 'Revenue from completed visits, less the penalties for lost users and the cost of the servers.',
    withLines: {
      help: 'Revenue from completed visits, less the penalties for lost users and the costs of servers and of waiting.',
    },
    better: 'higher',
    applies: hasMoney,
  },
  serviceLevel: {
    applies: speaksOfWaiting,
    label: 'Answered in time',
    unit: 'share',
    help: 'The service level: the share of all tries whose service starts within the wait that counts as in time.',
    better: 'higher',
  },
  meanWait: {
    applies: hasLine,
    label: 'Mean wait',
    unit: 'time',
    help: 'Of the users who are served, counting those who do not wait.',
    better: 'lower',
  },
  abandonShare: {
    applies: canHangUp,
    label: 'Hang-ups',
    unit: 'share',
    help: 'The share of all tries that join the line and leave it unserved.',
    better: 'lower',
  },
  lossNew: {
    label: 'New users turned away',
    unit: 'share',
    symbol: 'P_primary-loss',
    help: 'The share of new users who find no server open to them.',
    withLines: {
      label: 'New users lost',
      help: 'The share of new users who are never served: they hang up or are turned away, and do not try again.',
    },
    applies: canLoseNew,
    better: 'lower',
  },
  lossReturning: {
    label: 'Returning users lost',
    unit: 'share',
    symbol: 'P_secondary-loss',
    help: 'The share of intended returns that never end in a service: those who give up and those who drift away.',
    better: 'lower',
    applies: hasReturns,
  },
  lossGiveUp: {
    label: 'Returning users who give up',
    unit: 'share',
    symbol: 'P_nonpers-loss',
    help: 'The share of intended returns that end because every server was busy.',
    withLines: { help: 'The share of intended returns that end for good on hanging up or being turned away.' },
    better: 'lower',
    applies: hasReturns,
  },
  lossImpatience: {
    label: 'Returning users who drift away',
    unit: 'share',
    symbol: 'P_imp-loss',
    help: 'The share of intended returns that end from impatience, between tries.',
    better: 'lower',
    applies: hasReturns,
  },
  loss: {
    label: 'All users lost',
    unit: 'share',
    symbol: 'P_loss',
    help: 'The share of all intended visits, new and returning, that are never served.',
    better: 'lower',
    applies: hasReturns,
  },
  retrySuccess: {
    label: 'Returns that find a free server',
    unit: 'share',
    symbol: 'P_suc-ret',
    help: 'The share of tries by returning users that find a server idle.',
    better: 'higher',
    applies: hasReturns,
  },
  serviceLevelNew: {
    applies: hasTwoServiceLevels,
    label: 'New users answered in time',
    unit: 'share',
    help: 'The service level of first tries and redials.',
    better: 'higher',
  },
  serviceLevelReturning: {
    applies: hasTwoServiceLevels,
    label: 'Returning users answered in time',
    unit: 'share',
    help: 'The service level of returning users.',
    better: 'higher',
  },
  waitShare: {
    applies: hasLine,
    label: 'Tries that have to wait',
    unit: 'share',
    help: 'The share of all tries that join a line.',
    better: 'lower',
  },
  meanWaiting: {
    applies: hasLine,
    label: 'Users waiting',
    unit: 'users',
    help: 'The mean number of users in the lines.',
    better: 'lower',
  },
  redialRate: {
    applies: hasRedials,
    label: 'Redials',
    unit: 'rate',
    help: 'Further tries by new users who were turned away or hung up.',
    better: 'lower',
  },
  throughput: {
    label: 'All users served',
    unit: 'rate',
    symbol: 'μ_out',
    help: 'All completed visits.',
    better: 'higher',
  },
  throughputNew: {
    label: 'New users served',
    unit: 'rate',
    symbol: 'μ1',
    help: 'Completed first visits.',
    better: 'higher',
    applies: hasReturns,
  },
  throughputReturning: {
    label: 'Returning users served',
    unit: 'rate',
    symbol: 'μ2',
    help: 'Completed return visits.',
    better: 'higher',
    applies: hasReturns,
  },
  arrivalRate: {
    label: 'New users arriving',
    unit: 'rate',
    symbol: 'λ',
    help: 'New users, whether admitted or not.',
    withLines: { help: 'First tries, whether served or not. Redials come on top.' },
  },
  orbitJoinRate: {
    label: 'Users deciding to return',
    unit: 'rate',
    symbol: 'λ_orb',
    help: 'Users who finish a visit and mean to come back: they join the orbit.',
    applies: hasReturns,
  },
  meanOrbit: {
    label: 'Users due to return',
    unit: 'users',
    symbol: 'L_orb',
    help: 'The mean size of the orbit: users who have been served and will come back.',
    applies: hasReturns,
  },
  meanInSystem: {
    label: 'Users in service or due to return',
    unit: 'users',
    symbol: 'L_sys',
    help: 'The mean orbit plus the mean number of busy servers.',
    withLines: {
      label: 'Users waiting, in service or due to return',
      help: 'The mean orbit, plus the mean numbers of busy servers and of users waiting.',
    },
    applies: hasReturns,
  },
  meanBusy: { label: 'Busy servers', unit: 'servers', symbol: 'L_dev', help: 'The mean number of busy servers.' },
  meanBusyNew: {
    label: 'Servers busy with new users',
    unit: 'servers',
    symbol: 'L_1-user',
    help: 'The mean number of servers on a first visit.',
    applies: hasReturns,
  },
  meanBusyReturning: {
    label: 'Servers busy with returning users',
    unit: 'servers',
    symbol: 'L_2-user',
    help: 'The mean number of servers on a return visit.',
    applies: hasReturns,
  },
  meanReserved: {
    label: 'Servers held back',
    unit: 'servers',
    symbol: 'N_res',
    help: 'The mean number of servers reserved for returning users.',
    applies: hasReturns,
  },
} satisfies Record<string, Measure>;

export type MeasureKey = keyof typeof CATALOGUE;
export const MEASURES: Record<MeasureKey, Measure> = CATALOGUE;
export const MEASURE_KEYS = Object.keys(CATALOGUE) as MeasureKey[];

/** Ratios over the returning users, which are null when nobody returns. */
type Undefinable = 'retrySuccess' | 'lossImpatience' | 'lossGiveUp' | 'lossReturning';
/** Only results of a scenario that speaks of waiting have these. */
export const WAITING_KEYS = [
  'serviceLevel',
  'serviceLevelNew',
  'serviceLevelReturning',
  'meanWait',
  'waitShare',
  'abandonShare',
  'meanWaiting',
  'redialRate',
] as const;
type WaitingKey = (typeof WAITING_KEYS)[number];
export type Metrics = { [Key in Exclude<MeasureKey, WaitingKey>]: Key extends Undefinable ? number | null : number } & {
  [Key in WaitingKey]?: number | null;
};

/** The measures that these results have, in the catalogue's order. */
export const keysOf = (metrics: Metrics): MeasureKey[] => MEASURE_KEYS.filter((key) => key in metrics);

/** A line that grows without end has no mean length. Its other measures are those of servers that never rest. */
export const isOverloaded = ({ meanWaiting }: Metrics): boolean => meanWaiting === null;

/** Those of `keys` that mean something for this scenario. Whatever lists measures for people asks here. */
export const measuresFor = (scenario: Scenario, keys: readonly MeasureKey[] = MEASURE_KEYS): MeasureKey[] =>
  [...new Set(keys)].filter((key) => MEASURES[key].applies?.(scenario) ?? true);

/** The few that a summary shows, the most telling first. */
export const keyMeasures = (scenario: Scenario): MeasureKey[] =>
  measuresFor(
    scenario,
    hasLine(scenario)
      ? ['profit', 'serviceLevel', 'meanWait', 'lossNew', 'lossReturning']
      : ['profit', 'lossNew', 'lossReturning', 'serviceLevel'],
  );

const wordsOf = (key: MeasureKey, scenario: Scenario): Measure => ({
  ...MEASURES[key],
  ...(waitsOrRedials(scenario) && MEASURES[key].withLines),
});

export const measureLabel = (key: MeasureKey, scenario: Scenario): string =>
  worded(wordsOf(key, scenario).label.replace('in time', inTimeWords(scenario)), scenario);

export const measureHelp = (key: MeasureKey, scenario: Scenario): string =>
  worded(wordsOf(key, scenario).help, scenario);

/** Empty for a time, since each figure carries the unit that suits it. */
export function unitLabel(key: MeasureKey, terms: Terms): string {
  const { unit } = MEASURES[key];
  if (unit === 'money' && terms.currency) return `${terms.currency} per ${terms.timeUnit}`;
  if (unit === 'money' || unit === 'rate') return `per ${terms.timeUnit}`;
  return unit === 'share' ? '%' : unit === 'time' ? '' : worded(unit, terms);
}

export const titled = (label: string, unit: string): string => (unit ? `${label} (${unit})` : label);

export const measureTitle = (key: MeasureKey, scenario: Scenario): string =>
  titled(measureLabel(key, scenario), unitLabel(key, scenario));

/** What a value is multiplied by to be shown, and the sign that then follows it. */
export function scaleOf(key: MeasureKey, value: number, { timeUnit }: Terms): { factor: number; sign: string } {
  const { unit } = MEASURES[key];
  if (unit !== 'time') return unit === 'share' ? { factor: 100, sign: '\u00a0%' } : { factor: 1, sign: '' };
  const { factor, symbol } = readableUnit(value, timeUnit);
  return { factor, sign: `\u00a0${symbol}` };
}

/** As shown. Anything less is too small to matter to a plan, and unreadable as a power of ten. */
const LEAST_SHOWN: Record<MeasureUnit, number> = {
  money: 0,
  share: 1e-3,
  time: 0.01,
  rate: 1e-4,
  users: 1e-4,
  servers: 1e-4,
};

export const isTiny = (key: MeasureKey, value: number, terms: Terms): boolean =>
  value > 0 && value * scaleOf(key, value, terms).factor < LEAST_SHOWN[MEASURES[key].unit];

/** The value alone, but for the per cent sign of a share and the unit of a time. */
export function formatValue(key: MeasureKey, value: number | null, terms: Terms, digits = 4): string {
  if (value === null) return 'n/a';
  const { factor, sign } = scaleOf(key, value, terms);
  return (
    (isTiny(key, value, terms) ? `under ${LEAST_SHOWN[MEASURES[key].unit]}` : formatNumber(factor * value, digits)) +
    sign
  );
}

export function withUnit(key: MeasureKey, figure: string, terms: Terms): string {
  const { unit } = MEASURES[key];
  if (unit === 'money') return `${withCurrency(figure, terms)} per ${terms.timeUnit}`;
  return unit === 'share' || unit === 'time' ? figure : `${figure} ${unitLabel(key, terms)}`;
}

export const formatMeasure = (key: MeasureKey, value: number | null, terms: Terms, digits = 4): string =>
  value === null ? 'n/a' : withUnit(key, formatValue(key, value, terms, digits), terms);
