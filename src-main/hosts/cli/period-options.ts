import type { LogSummary } from '../../../src-shared/logs/fits';
import { DATES_OFFER, SITE_OFFER } from '../../../src-shared/words/period';

/** The warning, with the options that take up its offer of dates or of a site. */
export function withPeriodOptions(warning: string, { suggestedDates: dates, pooled }: LogSummary): string {
  const add = (options: string): string => `${warning.slice(0, -1)}: add ${options}.`;
  if (dates && warning.endsWith(DATES_OFFER)) return add(`--from ${dates.from} --to ${dates.to}`);
  if (pooled && warning.endsWith(SITE_OFFER)) return add(`--where "${pooled.column}=${pooled.values[0]}"`);
  return warning;
}
