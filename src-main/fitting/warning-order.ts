import type { LogSummary } from '../../src-shared/logs/fits';
import { pooledWarning, trendWarning } from '../../src-shared/words/period';

/** All the warnings: first those that question which rows were chosen, and last those that hardly change the answer. */
export function warningsInOrder({ reading, growth, suggestedDates, pooled }: LogSummary): string[] {
  const isMinor = (warning: string): number => Number(reading.minorWarnings?.includes(warning) ?? false);
  return [
    ...(growth !== null && suggestedDates ? [trendWarning(growth, suggestedDates)] : []),
    ...(pooled ? [pooledWarning(pooled)] : []),
    ...reading.warnings.toSorted((a, b) => isMinor(a) - isMinor(b)),
  ];
}
