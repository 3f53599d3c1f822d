import type { PolicyResult } from '../../src-shared/results/results';
import { TARGETED } from '../../src-shared/results/targets';
import type { Model, Targets } from '../../src-shared/scenario/scenario';
import { bestOf, bestWithoutCount, ladderOf, recommend } from './advice';
import { CorrectedEstimate } from './corrected-estimate';
import { PolicySearch, type SearchSpace } from './policy-search';

export interface Guidance {
  reserve: number;
  targets: Targets;
  space: SearchSpace;
  /** A policy is confirmed only if it may gain more than this share of the profit. */
  leastGain: number;
  mostConfirmed: number;
  /** Also confirm the best rule that needs no count, and the best for each number reserved, which only the Policy screen shows. */
  withLadder: boolean;
}

/** How many standard errors a policy is credited with until it is confirmed. */
const BENEFIT_OF_DOUBT = 1.5;

/**
 * Searches on the corrected estimate, confirms the policy that comes out best, and goes on while any other may be better (the
 * upper confidence bound of Cox and John 1992). Where the estimate proves good that ends at once, and where it proves poor this
 * becomes a search among the neighbours.
 */
export function guidedSearch(model: Model, confirmed: PolicySearch, guidance: Guidance): void {
  const { reserve, targets, space, leastGain, mostConfirmed, withLadder } = guidance;
  const guide = new CorrectedEstimate(model);
  const measures = TARGETED.filter(({ target }) => targets[target] !== undefined).map(({ measure }) => measure);
  const confirm = (thresholds: number[]): void => guide.learn(confirmed.result(thresholds));
  let seen: number[][] = [];

  function hopeFor(thresholds: number[], benefit: number): PolicyResult {
    const { result, doubt } = guide.predict(thresholds, ['profit', ...measures]);
    const { metrics } = result;
    metrics.profit += benefit * doubt('profit') - leastGain * Math.abs(metrics.profit);
    for (const key of measures) metrics[key] = (metrics[key] ?? 0) * Math.exp(leastGain - benefit * doubt(key));
    return result;
  }

  /** All that a search on these hopes comes across, confirmed or not. */
  function prospects(benefit: number): PolicyResult[] {
    const search = new PolicySearch(
      (thresholds) => confirmed.known(thresholds) ?? hopeFor(thresholds, benefit),
      space,
      targets,
    );
    for (const thresholds of [...seen, ...confirmed.all().map((each) => each.thresholds)]) search.result(thresholds);
    search.local(reserve);
    search.settle(bestOf(search.all(), targets), reserve);
    seen = search.all().map(({ thresholds }) => thresholds);
    return search.all();
  }

  const isOpen = ({ thresholds }: PolicyResult): boolean => !confirmed.known(thresholds);
  confirm([]);
  while (confirmed.all().length < mostConfirmed) {
    // One error says nothing yet of how the errors change, so the first pick is the estimate's own.
    const all = prospects(confirmed.all().length > 1 ? BENEFIT_OF_DOUBT : 0);
    const next =
      [bestOf(all, targets), recommend(all, targets)].find(isOpen) ??
      (confirmed.all().length === 1 ? [bestOf(prospects(BENEFIT_OF_DOUBT), targets)].find(isOpen) : undefined);
    if (!next) break;
    confirm(next.thresholds);
  }
  const all = prospects(0);
  const shown = withLadder ? [bestWithoutCount(all, targets), ...ladderOf(all, reserve, targets)] : [];
  // The advice must not hang on where the count ran out.
  for (const each of [recommend(all, targets), ...thinned(shown)]) if (isOpen(each)) confirm(each.thresholds);
}

const MOST_RUNGS = 6;

function thinned(results: PolicyResult[]): PolicyResult[] {
  const distinct = [...new Set(results)];
  return distinct.filter((_, index) => index % Math.ceil(distinct.length / MOST_RUNGS) === 0);
}
