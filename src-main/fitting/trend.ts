import { meanOf } from '../../src-shared/laws/matrix';
import { quantile } from './statistics';

/** A shorter stretch is too little to fit a week to, and may be only a holiday. */
const FEWEST_RECENT_WEEKS = 4;
const FEWEST_EARLIER_WEEKS = 2;
/** In standard errors. It is high because the best of many cuts is tested, against noise that is itself estimated. */
const LEAST_SCORE = 4;
/** A smaller ratio between two levels hardly changes a decision. */
const LEAST_RATIO = 1.25;
/** The median distance between two draws of a normal law, in standard deviations. */
const MEDIAN_STEP = 0.954;
/** The standard deviation of the root of a Poisson count. */
const POISSON_NOISE = 0.5;

/** The likeliest week at which the level changed, by the CUSUM statistic on the roots of the counts. 0 if it did not. */
function changeIn(counts: number[]): number {
  const roots = counts.map(Math.sqrt);
  // Steps between neighbours show the noise, whatever the trend, and their median ignores a holiday.
  const steps = Float64Array.from(roots.slice(1), (root, week) => Math.abs(root - roots[week])).sort();
  const noise = Math.max(POISSON_NOISE, quantile(steps, 0.5) / MEDIAN_STEP);
  let best = { week: 0, score: LEAST_SCORE };
  for (let week = FEWEST_EARLIER_WEEKS; week <= counts.length - FEWEST_RECENT_WEEKS; week++) {
    const [before, after] = [meanOf(roots.slice(0, week)), meanOf(roots.slice(week))];
    const score = Math.abs(after - before) / (noise * Math.sqrt(1 / week + 1 / (counts.length - week)));
    const ratio = (Math.max(before, after) / Math.min(before, after)) ** 2;
    if (score > best.score && ratio > LEAST_RATIO) best = { week, score };
  }
  return best.week;
}

/**
 * The week at which the last stable stretch of these weekly counts begins, by binary segmentation, and its level over
 * that of the weeks before it. Null where the two hardly differ.
 */
export function recentStretch(counts: number[]): { start: number; growth: number } | null {
  let start = 0;
  for (let cut = changeIn(counts); cut; cut = changeIn(counts.slice(start))) start += cut;
  const growth = meanOf(counts.slice(start)) / meanOf(counts.slice(0, start));
  return Number.isFinite(growth) && Math.max(growth, 1 / growth) > LEAST_RATIO ? { start, growth } : null;
}
