import { formatDuration } from '../input/typed-numbers';
import type { Returns } from '../logs/fits';
import type { RowAccount } from '../logs/reading';
import { formatPercent } from './format';

const RUNS_SHOWN = 4;

/** "lines 3, 7-9 and more". */
export function describeLines(runs: RowAccount['skippedLines'][string] = []): string {
  const shown = runs.slice(0, RUNS_SHOWN).map(([first, last]) => (first === last ? first : `${first}-${last}`));
  const isSingle = runs.length === 1 && runs[0][0] === runs[0][1];
  return `${isSingle ? 'line' : 'lines'} ${shown.join(', ')}${runs.length > RUNS_SHOWN ? ' and more' : ''}`;
}

export function describeReturns({
  horizon,
  returnProbabilityNew,
  returnProbabilityReturning,
  retryRate,
}: Returns): string {
  const delay = retryRate ? `, after ${formatDuration(1 / retryRate, 'second')} on average` : '';
  return (
    `Within ${formatDuration(horizon, 'second')}, ${formatPercent(returnProbabilityNew)} of new users and ` +
    `${formatPercent(returnProbabilityReturning)} of returning users come back${delay}. This allows for returns after the log's end.`
  );
}
