import type { LogSummary } from '../../../src-shared/logs/fits';
import type { RowFilter } from '../../../src-shared/logs/reading';
import { WEEK_OFFER } from '../../../src-shared/words/fit';
import { DATES_OFFER, SITE_OFFER } from '../../../src-shared/words/period';
import { VISIT_OFFER } from '../../../src-shared/words/row';
import { SERVED_ONLY_OFFER } from '../../../src-shared/words/served-only';

export const markOptions = (flag: string, marks: RowFilter[] = []): string[] =>
  marks.map(({ column, value }) => `${flag} "${column}=${value}"`);

/** The warning, with the options that take up the offer that it ends on. */
export function withOptions(warning: string, { suggestedDates: dates, pooled, ceiling, reading }: LogSummary): string {
  const add = (...options: string[]): string => `${warning.slice(0, -1)}: add ${options.join(' ')}.`;
  if (dates && warning.endsWith(DATES_OFFER)) return add(`--from ${dates.from} --to ${dates.to}`);
  if (pooled && warning.endsWith(SITE_OFFER)) return add(`--where "${pooled.column}=${pooled.values[0]}"`);
  if (warning.endsWith(WEEK_OFFER)) return add('--week');
  if (reading.suggestedVisit && warning.endsWith(VISIT_OFFER)) {
    const { visit, startWhen, endWhen, hungUp } = reading.suggestedVisit;
    return add(
      `--visit "${visit}"`,
      ...markOptions('--start-when', startWhen),
      ...markOptions('--end-when', endWhen),
      ...markOptions('--hung-up', hungUp),
    );
  }
  return warning.replace(
    SERVED_ONLY_OFFER,
    `If so, demand is understated: add --served-only --servers ${ceiling}, and --give-up P if you know it.`,
  );
}
