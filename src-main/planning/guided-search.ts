import { isOverloaded } from '../../src-shared/results/measures';
import type { PolicyResult } from '../../src-shared/results/results';
import { shortfall, TARGETED } from '../../src-shared/results/targets';
import type { Model, Targets } from '../../src-shared/scenario/scenario';
import { overloads } from '../solver/overload';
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
  /** Policies that are worth confirming for a reason that the estimate cannot see. */
  hints: number[][];
}

/** How many standard errors a policy is credited with until it is confirmed. */
const BENEFIT_OF_DOUBT = 1.5;
/** A neighbour that is wrongly taken to miss a target can cost much, so it must miss by this many. */
const BENEFIT_AT_A_TARGET = 8;

const neighboursOf = (thresholds: number[]): number[][] =>
  thresholds.flatMap((value, index) =>
    [Math.max(0, value - 1), value + 1].map((moved) => thresholds.with(index, moved).sort((a, b) => a - b)),
  );

/**
 * Searches on the corrected estimate, confirms the policy that comes out best, and goes on while any other may be better (the
 * upper confidence bound of Cox and John 1992). Where the estimate proves good that ends at once, and where it proves poor this
 * becomes a search among the neighbours.
 */
export function guidedSearch(model: Model, confirmed: PolicySearch, guidance: Guidance): void {
  const { reserve, targets, space, leastGain, mostConfirmed, withLadder, hints } = guidance;
  const measures = TARGETED.filter(({ target }) => targets[target] !== undefined).map(({ measure }) => measure);
  const guide = new CorrectedEstimate(model, ['profit', ...measures]);
  let count = 0;
  function confirm(thresholds: number[]): void {
    const result = confirmed.result(thresholds);
    if (!isOverloaded(result.metrics)) guide.learn(result);
  }
  let seen: number[][] = [];
  let fee = leastGain;

  function hopeFor(thresholds: number[], benefit: number, atTarget = benefit): PolicyResult {
    if (overloads(model, thresholds)) return confirmed.result(thresholds);
    return guide.predict(thresholds, (key, doubt, metrics) => {
      if (key === 'profit') return benefit * doubt - fee * Math.abs(metrics.profit);
      // Where the targets are far out of reach, coming a little nearer is worth no more work.
      return atTarget * doubt - Math.max(fee, Math.min(1, shortfall(metrics, targets)) / 30);
    });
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
  function nextToConfirm(): PolicyResult | undefined {
    // One error says nothing yet of how the errors change, so the first pick is the estimate's own.
    for (const benefit of count > 1 ? [BENEFIT_OF_DOUBT] : [0, BENEFIT_OF_DOUBT]) {
      const all = prospects(benefit);
      const next = [bestOf(all, targets), recommend(all, targets)].find(isOpen);
      if (next) return next;
    }
    const best = bestOf(confirmed.all(), targets);
    const neighbours = neighboursOf(best.thresholds).map((each) =>
      hopeFor(each, BENEFIT_OF_DOUBT, BENEFIT_AT_A_TARGET),
    );
    return [bestOf([best, ...neighbours.filter(isOpen)], targets)].find(isOpen);
  }

  for (const hint of hints) confirm(hint);
  for (let next: number[] | undefined = []; next;) {
    confirm(next);
    next = ++count < mostConfirmed ? nextToConfirm()?.thresholds : undefined;
  }
  // A gain that is expected, and not merely possible, is worth confirming even if it is small.
  fee /= 20;
  const all = prospects(0);
  const shown = withLadder ? [bestWithoutCount(all, targets), ...ladderOf(all, reserve, targets)] : [];
  for (const each of [bestOf(all, targets), recommend(all, targets), ...thinned(shown)])
    if (isOpen(each)) confirm(each.thresholds);
}

const MOST_RUNGS = 6;

function thinned(results: PolicyResult[]): PolicyResult[] {
  const distinct = [...new Set(results)];
  return distinct.filter((_, index) => index % Math.ceil(distinct.length / MOST_RUNGS) === 0);
}
