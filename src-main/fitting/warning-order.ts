import type { LogSummary } from '../../src-shared/logs/fits';
import { pooledWarning, trendWarning } from '../../src-shared/words/period';
import { VISIT_OFFER } from '../../src-shared/words/row';

/** All the warnings: first those that question which rows were chosen, and last those that hardly change the answer. */
export function warningsInOrder({ reading, growth, suggestedDates, pooled }: LogSummary): string[] {
  const rank = (warning: string): number =>
    warning.endsWith(VISIT_OFFER) ? -1 : Number(reading.minorWarnings?.includes(warning) ?? false);
  return [
    ...(growth !== null && suggestedDates ? [trendWarning(growth, suggestedDates)] : []),
    ...(pooled ? [pooledWarning(pooled)] : []),
    ...reading.warnings.toSorted((a, b) => rank(a) - rank(b)),
  ];
}
