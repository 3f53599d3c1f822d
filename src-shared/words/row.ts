import { formatDuration } from '../input/typed-numbers';
import type { Redials, ReportSummary, Returns, WaitingFit } from '../logs/fits';
import type { RowAccount, RowFilter } from '../logs/reading';
import { formatNumber, formatPercent, listInWords, plural } from './format';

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

export const describeRowTest = ({ column, value, negated }: RowFilter): string =>
  `${column} ${negated ? 'is not' : 'is'} ${value || 'empty'}`;

/** Ends the warning that several rows seem to be one visit. The command line adds its options to it, and the app a button. */
export const VISIT_OFFER = 'Join the rows of each visit.';

export const describeHandling = ({ count, mean }: NonNullable<ReportSummary['handling']>): string =>
  `The report's mean handling time is ${inWords(mean)}, over ${plural(count, 'user')}. It shows no spread, so service times are taken as exponential.`;

const inWords = (seconds: number): string => formatDuration(seconds, 'second', 4);
/** Below this many hang-ups, the standard error of the patience is over a fifth of it. */
const FEW_HANG_UPS = 25;

function describePatience({ observed: { hangUps, hangUpsBeforeLine, meanWait }, patience }: WaitingFit): string {
  if (hangUps === null) return 'No rows are marked as hang-ups, so all count as served and patience is a placeholder.';
  if (hangUpsBeforeLine === null)
    return patience === null
      ? 'Without a wait column, patience is a placeholder.'
      : `Mean patience is roughly ${formatDuration(patience, 'second', 2)}, if those who hung up waited as long as the served.`;
  if (patience === null)
    return `Patience is a placeholder: it needs ${meanWait === null ? 'the waits of those who were served too' : 'users who hung up after waiting'}.`;
  const doubt = hangUps < FEW_HANG_UPS ? ` It rests on only ${plural(hangUps, 'hang-up')}.` : '';
  return `Mean patience is ${inWords(patience)}, allowing for those who were served before theirs ran out.${doubt}`;
}

function describeRedials({ horizon, byNewUsers, byReturningUsers, redial, giveUpProbability }: Redials): string[] {
  return [
    `${plural(byNewUsers + byReturningUsers, 'call')} followed the same user's hang-up: redials, not first visits or returns.`,
    redial
      ? `Of new users who hang up, ${formatPercent(redial.probability)} redial within ${inWords(horizon)}, after ${inWords(redial.delay)} on average.`
      : `No new user was seen to redial within ${inWords(horizon)}.`,
    giveUpProbability === null ? '' : `Of returning users who hang up, ${formatPercent(giveUpProbability)} stay away.`,
  ];
}

/** What a log says of its line, and what the scenario makes of it, as paragraphs. */
export function describeWaiting(waiting: WaitingFit): string[] {
  const { hangUps, hangUpsBeforeLine, hangUpsWithoutWait, meanWait } = waiting.observed;
  const counts = [
    `${plural(hangUps ?? 0, 'user')} hung up${hangUpsBeforeLine === null ? '' : ' while waiting'}`,
    hangUpsBeforeLine && `${formatNumber(hangUpsBeforeLine)} before reaching the line`,
    hangUpsWithoutWait && `${formatNumber(hangUpsWithoutWait)} after an unknown wait`,
  ].filter(Boolean);
  const line = [
    meanWait === null ? '' : `Those who were served waited ${inWords(meanWait)} on average.`,
    hangUps === null ? '' : `${listInWords(counts.map(String))}. Hang-ups count as demand, and not as service.`,
    describePatience(waiting),
  ];
  const redials = waiting.redials
    ? describeRedials(waiting.redials)
    : [hangUps ? 'Any redials are among the arrivals already, so the scenario adds none.' : ''];
  return [line, redials].map((sentences) => sentences.filter(Boolean).join(' ')).filter(Boolean);
}
