import type { DateRange } from '../logs/dates';
import type { PooledColumn } from '../logs/reading';
import { formatNumber, quote } from './format';

/** The ends of two warnings. The command line adds its options to them, and the app a control. */
export const DATES_OFFER = 'Use the recent dates.';
export const SITE_OFFER = 'Pick one of them.';

/** Such as "from 2024-03-13 to 2024-04-09". Empty for the whole log. */
export const describeDates = ({ from, to }: DateRange = {}): string =>
  [from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(' ');

export const trendWarning = (growth: number, recent: DateRange): string =>
  `Demand has ${growth > 1 ? 'grown' : 'fallen'}: ${describeDates(recent)} it is ${formatNumber(growth, 2)} times ` +
  `what it was before, and one fit describes neither period. ${DATES_OFFER}`;

export const pooledWarning = ({ column, values }: PooledColumn): string =>
  `${quote(column)} names ${values.length} sites or queues, which are fitted as one. ` +
  `Unless they share their servers, they need more than this fit will say. ${SITE_OFFER}`;
