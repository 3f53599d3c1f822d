import { formatDuration } from '../input/typed-numbers';
import { sum } from '../laws/matrix';
import type { Candidate, LawFit, LawName, LogFit, LogSummary, WeekSummary } from '../logs/fits';
import { ASSUMED_LABELS } from '../scenario/from-fit';
import type { Source } from '../scenario/scenario';
import { intervalStart } from '../scenario/schedule';
import { formatNumber, formatPercent, listInWords, plural } from './format';

export const LAW_TITLES: Record<LawName, string> = {
  arrivals: 'Arrivals',
  service: 'Service times',
  firstVisits: 'Arrivals of first visits',
  newService: 'Service times of first visits',
  returningService: 'Service times of return visits',
};

export const SERVED_ONLY_NOTE =
  'If the log holds only users who were served, it understates demand: those who were turned away are missing.';

/** Ends each warning that a week would answer. */
export const WEEK_OFFER = 'Fit the whole week instead.';

export const hasHangUps = ({ waiting }: LogSummary): boolean =>
  Boolean(waiting?.observed.hangUps || waiting?.observed.hangUpsBeforeLine);

/** A ceiling gets a question of its own, and an estimate answers it. */
export const needsServedOnlyNote = (summary: LogSummary): boolean =>
  !hasHangUps(summary) && !summary.ceiling && !summary.servedOnly;

export const baselineName = ({ observed }: LawFit<unknown>): string =>
  observed.of === 'durations' ? 'Exponential' : 'Poisson';

/** The largest gap between the fitted and the observed share above any value (the Kolmogorov-Smirnov distance, on a grid). */
export function misfit({ observed }: LawFit<unknown>, { curves }: Candidate<unknown>): number {
  return Math.max(...curves.tail.map((share, i) => Math.abs(share - observed.curves.tail[i])));
}

const CLOSE_MISFIT = 0.025;
/** A fit that is off by more than this is poor, unless the log is too short to tell. */
export const FAIR_MISFIT = 0.07;

/** How well a candidate fits, in words. */
export function describeFit(fit: LawFit<unknown>, position: number): string {
  const { observed, candidates } = fit;
  const candidate = candidates[position];
  const distance = misfit(fit, candidate);
  const [seen, fitted] = [observed.curves, candidate.curves].map(({ dispersion }) => dispersion.at(-1) ?? 1);
  const spread = (candidate.statistics.scv ?? 1) / (observed.statistics.scv ?? candidate.statistics.scv ?? 1);
  const [missesSwings, missesSpread] = [seen > 2 * fitted, spread < 0.7 || spread > 1.4];
  // A perfect fit misses a sample by this much one time in twenty.
  const noise = 1.36 / Math.sqrt(observed.size);
  const grades: [string, boolean][] = [
    ['A close fit', distance <= CLOSE_MISFIT && !missesSwings && !missesSpread],
    ['A fair fit', distance <= FAIR_MISFIT],
    ['An uncertain fit', distance <= noise],
  ];
  const grade = grades.find(([, holds]) => holds)?.[0] ?? 'A poor fit';
  const baseline =
    position > 0
      ? `, against ${formatPercent(misfit(fit, candidates[0]), 2)} for ${baselineName(fit).replace('Exp', 'exp')}`
      : '';
  const sentences = [`${grade}: its distribution is off by at most ${formatPercent(distance, 2)}${baseline}.`];
  if (missesSwings)
    sentences.push(
      'Over long spans the log swings more than the fit, so losses may be understated. Dates with steadier demand may fit better.',
    );
  if (missesSpread) sentences.push(`The fit is ${spread < 1 ? 'less' : 'more'} variable than the log.`);
  if (observed.size < 200) sentences.push(`It rests on only ${plural(observed.size, 'value')}.`);
  return sentences.join(' ');
}

export function describeSuggestion({ candidates, bestByFit, suggested, isByReplay }: LawFit<unknown>): string {
  if (suggested === bestByFit) return '';
  const [wanted, taken] = [bestByFit, suggested].map((position) => plural(candidates[position].phases, 'phase'));
  if (isByReplay)
    return `The gaps call for ${wanted}, but the suggestion is ${taken}, whose number of servers comes nearer to what the log itself needs.`;
  return `The data call for ${wanted}, but that would be slow to solve exactly, so the suggestion is ${taken}.`;
}

export function describeWeek({ intervalMinutes, cycle, visits: { fitted } }: WeekSummary): string {
  const peak = Math.max(...fitted);
  const busiest = intervalStart({ intervalMinutes, demand: fitted }, fitted.indexOf(peak));
  const closed = fitted.filter((users) => !users).length;
  return (
    `An average ${cycle} has ${formatNumber(Math.round(sum(fitted)))} arrivals in ${plural(fitted.length, 'interval')} of ` +
    `${plural(intervalMinutes, 'minute')}${closed ? `, ${formatNumber(closed)} of them closed` : ''}. ` +
    `The busiest starts at ${busiest}, with ${formatNumber(peak, 3)}.`
  );
}

export const BEYOND_PATTERN_NOTE =
  'Arrivals are fitted with this pattern taken out, so their burstiness is what remains.';
export const DAY_PARTS_TITLE = 'Service times by part of the day';

/** A table with its header: one row for each law of each part. */
export function dayPartRows({ parts }: LogFit): string[][] {
  const rows = parts.flatMap(({ from, newUsers, returningUsers }, index) =>
    (returningUsers ? [newUsers, returningUsers] : [newUsers]).map((law, user) => [
      `${from} to ${parts[(index + 1) % parts.length].from}${returningUsers ? [', first visits', ', returns'][user] : ''}`,
      formatNumber(law.observed.count),
      formatDuration(law.observed.statistics.mean, 'second'),
      formatPercent(misfit(law, law.candidates[law.suggested]), 2),
    ]),
  );
  return [['Starting', 'Visits', 'Mean', 'Fit is off by'], ...rows];
}

export const describeAssumed = (assumed: string[]): string =>
  listInWords(assumed.map((path) => ASSUMED_LABELS[path] ?? path));

export function describeSource({ file, rows, method, window, filters = [] }: Source): string {
  const selection = [window, ...filters].filter(Boolean).join('; ');
  return `Fitted to ${formatNumber(rows)} rows of ${file}${selection && ` (${selection})`} by ${method === 'em' ? 'maximum likelihood' : 'matching moments'}.`;
}
