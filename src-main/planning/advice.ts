import { range } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import { NEAR_BEST, PROFIT_TIE } from '../../src-shared/results/best';
import type { PolicyResult } from '../../src-shared/results/results';
import { profitGapUncertainty } from '../../src-shared/results/sampling';
import { shortfall } from '../../src-shared/results/targets';
import type { Targets } from '../../src-shared/scenario/scenario';

export const needsCount = (thresholds: readonly number[]): boolean => thresholds.some((threshold) => threshold > 0);

/** Lower is simpler: nothing held back, then always so many, then the fewest thresholds. */
const complexity = (thresholds: readonly number[]): number =>
  thresholds.length + (needsCount(thresholds) ? LIMITS.servers : 0);

/** Meeting the targets comes first, then profit. A gain within rounding or noise is none, so the simpler policy stays. */
export function isBetter(candidate: PolicyResult, incumbent: PolicyResult, targets: Targets): boolean {
  const [own, other] = [shortfall(candidate.metrics, targets), shortfall(incumbent.metrics, targets)];
  if (own > 0 || other > 0) return own < other * (1 - 1e-9);
  // Half the uncertainty is about one standard error.
  const noise = 10 * PROFIT_TIE * Math.abs(incumbent.metrics.profit) + profitGapUncertainty(candidate, incumbent) / 2;
  return candidate.metrics.profit > incumbent.metrics.profit + noise;
}

/** The best of these. Of equals, the simplest. */
export function bestOf<Result extends PolicyResult>(results: Result[], targets: Targets): Result {
  return results
    .toSorted((a, b) => complexity(a.thresholds) - complexity(b.thresholds))
    .reduce((best, each) => (isBetter(each, best, targets) ? each : best));
}

/** Whether `result` does as well as `best` on the targets, and earns within 0.25 % of it or within the noise between them. */
function isAsGood(result: PolicyResult, best: PolicyResult, targets: Targets): boolean {
  const slack = Math.max(NEAR_BEST * Math.abs(best.metrics.profit), profitGapUncertainty(result, best));
  const [own, least] = [result, best].map(({ metrics }) => shortfall(metrics, targets));
  // Where no policy meets the targets, profit decides nothing.
  return least > 0 ? own <= least * (1 + NEAR_BEST) : own === 0 && result.metrics.profit >= best.metrics.profit - slack;
}

/** The simplest of these that is as good as the best of them. */
export function recommend<Result extends PolicyResult>(results: Result[], targets: Targets): Result {
  const best = bestOf(results, targets);
  const good = results.filter((result) => isAsGood(result, best, targets));
  const least = good.reduce((fewest, { thresholds }) => Math.min(fewest, complexity(thresholds)), Infinity);
  return bestOf(
    good.filter(({ thresholds }) => complexity(thresholds) === least),
    targets,
  );
}

export const bestWithoutCount = (results: PolicyResult[], targets: Targets): PolicyResult =>
  bestOf(
    results.filter(({ thresholds }) => !needsCount(thresholds)),
    targets,
  );

/** Entry k is the best of these with at most k servers reserved. They must include reserving nothing. */
export function ladderOf(results: PolicyResult[], reserve: number, targets: Targets): PolicyResult[] {
  const byLength = range(reserve + 1).map((): PolicyResult[] => []);
  for (const result of results) byLength[result.thresholds.length].push(result);
  const ladder: PolicyResult[] = [];
  for (const rivals of byLength) ladder.push(bestOf([...ladder.slice(-1), ...rivals], targets));
  return ladder;
}
