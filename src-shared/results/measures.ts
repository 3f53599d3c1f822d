import type { TimeUnit } from '../time';
import { formatNumber, formatPercent } from '../words/format';

export type MeasureUnit = 'money' | 'rate' | 'share' | 'users' | 'servers';

export interface Measure {
  label: string;
  unit: MeasureUnit;
  /** Its name in Dudin, Dudin and Dudina (2026). */
  symbol: string;
  help: string;
  /** The direction that a planner would call an improvement, where there is one. */
  better?: 'higher' | 'lower';
}

/** The catalogue. Tables, heatmaps, exports and the command line all list the measures from here, in this order. */
const CATALOGUE = {
  profit: {
    label: 'Profit',
    unit: 'money',
    symbol: 'E',
    help: 'Revenue from completed visits, less the penalties for lost users and the cost of the servers.',
    better: 'higher',
  },
  lossNew: {
    label: 'New users turned away',
    unit: 'share',
    symbol: 'P_primary-loss',
    help: 'The share of new users who find no server open to them.',
    better: 'lower',
  },
  lossReturning: {
    label: 'Returning users lost',
    unit: 'share',
    symbol: 'P_secondary-loss',
    help: 'The share of intended returns that never end in a service: those who give up and those who drift away.',
    better: 'lower',
  },
  lossGiveUp: {
    label: 'Returning users who give up',
    unit: 'share',
    symbol: 'P_nonpers-loss',
    help: 'The share of intended returns that end because every server was busy.',
    better: 'lower',
  },
  lossImpatience: {
    label: 'Returning users who drift away',
    unit: 'share',
    symbol: 'P_imp-loss',
    help: 'The share of intended returns that end from impatience, between tries.',
    better: 'lower',
  },
  loss: {
    label: 'All users lost',
    unit: 'share',
    symbol: 'P_loss',
    help: 'The share of all intended visits, new and returning, that are never served.',
    better: 'lower',
  },
  retrySuccess: {
    label: 'Returns that find a free server',
    unit: 'share',
    symbol: 'P_suc-ret',
    help: 'The share of tries by returning users that find a server idle.',
    better: 'higher',
  },
  throughput: {
    label: 'All users served',
    unit: 'rate',
    symbol: 'μ_out',
    help: 'Completed visits, new and returning.',
    better: 'higher',
  },
  throughputNew: {
    label: 'New users served',
    unit: 'rate',
    symbol: 'μ1',
    help: 'Completed first visits.',
    better: 'higher',
  },
  throughputReturning: {
    label: 'Returning users served',
    unit: 'rate',
    symbol: 'μ2',
    help: 'Completed return visits.',
    better: 'higher',
  },
  arrivalRate: { label: 'New users arriving', unit: 'rate', symbol: 'λ', help: 'New users, whether admitted or not.' },
  orbitJoinRate: {
    label: 'Users deciding to return',
    unit: 'rate',
    symbol: 'λ_orb',
    help: 'Users who finish a visit and mean to come back: they join the orbit.',
  },
  meanOrbit: {
    label: 'Users due to return',
    unit: 'users',
    symbol: 'L_orb',
    help: 'The mean size of the orbit: users who have been served and will come back.',
  },
  meanInSystem: {
    label: 'Users in service or due to return',
    unit: 'users',
    symbol: 'L_sys',
    help: 'The mean orbit plus the mean number of busy servers.',
  },
  meanBusy: { label: 'Busy servers', unit: 'servers', symbol: 'L_dev', help: 'The mean number of busy servers.' },
  meanBusyNew: {
    label: 'Servers busy with new users',
    unit: 'servers',
    symbol: 'L_1-user',
    help: 'The mean number of servers on a first visit.',
  },
  meanBusyReturning: {
    label: 'Servers busy with returning users',
    unit: 'servers',
    symbol: 'L_2-user',
    help: 'The mean number of servers on a return visit.',
  },
  meanReserved: {
    label: 'Servers held back',
    unit: 'servers',
    symbol: 'N_res',
    help: 'The mean number of servers reserved for returning users.',
  },
} satisfies Record<string, Measure>;

export type MeasureKey = keyof typeof CATALOGUE;
export const MEASURES: Record<MeasureKey, Measure> = CATALOGUE;
export const MEASURE_KEYS = Object.keys(CATALOGUE) as MeasureKey[];

/** Ratios over the returning users, which are null when nobody returns. */
type Undefinable = 'retrySuccess' | 'lossImpatience' | 'lossGiveUp' | 'lossReturning';
export type Metrics = { [Key in MeasureKey]: Key extends Undefinable ? number | null : number };

export function unitLabel(key: MeasureKey, timeUnit: TimeUnit): string {
  const { unit } = MEASURES[key];
  if (unit === 'money' || unit === 'rate') return `per ${timeUnit}`;
  return unit === 'share' ? '%' : unit;
}

/** The value alone, but for the per cent sign of a share. */
export function formatValue(key: MeasureKey, value: number | null, digits = 4): string {
  if (value === null) return 'n/a';
  return MEASURES[key].unit === 'share' ? formatPercent(value, digits) : formatNumber(value, digits);
}

export function formatMeasure(key: MeasureKey, value: number | null, timeUnit: TimeUnit, digits = 4): string {
  const text = formatValue(key, value, digits);
  return value === null || MEASURES[key].unit === 'share' ? text : `${text} ${unitLabel(key, timeUnit)}`;
}
