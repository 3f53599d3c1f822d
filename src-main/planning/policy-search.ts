import { filled, range } from '../../src-shared/laws/matrix';
import { PROFIT_TIE } from '../../src-shared/results/best';
import type { Algorithm } from '../../src-shared/results/engines';
import type { PolicyResult } from '../../src-shared/results/results';
import { profitGapUncertainty } from '../../src-shared/results/sampling';
import { hasTargets, shortfall } from '../../src-shared/results/targets';
import type { Targets } from '../../src-shared/scenario/scenario';
import { lossFrontier } from './frontier';

export interface Candidate {
  thresholds: number[];
  /** The position of the threshold that differs from its neighbours in the search. */
  moved: number;
}

export interface Ladder {
  /** Entry k is the best policy with at most k servers reserved. A search from a given start has only the first and the last. */
  rungs: PolicyResult[];
  algorithm: Algorithm;
  exhaustive: boolean;
  policiesTried: number;
  frontier: PolicyResult[];
}

export type Evaluate = (candidates: Candidate[]) => Promise<PolicyResult[]>;

export interface SearchSpace {
  /** Thresholds below `lowest` act like 0, and those above `highest` like none. */
  lowest: number;
  highest: number;
  /** How many values of a new threshold are tried before the best is refined. */
  scanPoints: number;
  /** Each policy takes seconds, so reserved servers are added and moved in groups, and thresholds only roughly placed. */
  isCostly?: boolean;
}

/** Meeting the targets comes first, then profit. A gain within rounding or noise is none, so the simpler policy stays. */
export function isBetter(candidate: PolicyResult, incumbent: PolicyResult, targets: Targets): boolean {
  const [own, other] = [shortfall(candidate.metrics, targets), shortfall(incumbent.metrics, targets)];
  if (own > 0 || other > 0) return own < other * (1 - 1e-9);
  // Half the uncertainty is about one standard error.
  const noise = 10 * PROFIT_TIE * Math.abs(incumbent.metrics.profit) + profitGapUncertainty(candidate, incumbent) / 2;
  return candidate.metrics.profit > incumbent.metrics.profit + noise;
}

function inserted(others: number[], value: number, count = 1): Candidate {
  const moved = others.filter((threshold) => threshold <= value).length;
  return { thresholds: others.toSpliced(moved, 0, ...filled(count, value)), moved };
}

/** The same policy with half as many again, or a third fewer, in its last group of equal thresholds. */
function resizings(thresholds: number[], reserve: number): Candidate[] {
  const value = thresholds[thresholds.length - 1];
  const others = thresholds.filter((threshold) => threshold !== value);
  const counts = [2 / 3, 3 / 2].map((factor) => Math.round(factor * (thresholds.length - others.length)));
  return counts.map((count) => inserted(others, value, Math.min(count, reserve - others.length)));
}

/** Finds the best policy for each number of reserved servers, from any way of evaluating policies. */
export class PolicySearch {
  private readonly tried = new Map<string, PolicyResult>();

  constructor(
    private readonly evaluate: Evaluate,
    private readonly space: SearchSpace,
    private readonly targets: Targets,
  ) {}

  /** Entry k is the best with at most k servers reserved. Every policy is tried, but for thresholds that are never reached. */
  async exhaustive(reserve: number, onProgress: (share: number) => void): Promise<PolicyResult[]> {
    const [none] = await this.results([{ thresholds: [], moved: 0 }]);
    const ladder = range(reserve + 1).map(() => none);
    const extend = async (parent: PolicyResult): Promise<void> => {
      const { thresholds } = parent;
      for (
        let value = thresholds.at(-1) ?? 0;
        thresholds.length < reserve;
        value = Math.max(value + 1, this.space.lowest)
      ) {
        const [child] = await this.results([inserted(thresholds, value)]);
        const change = (key: 'meanReserved' | 'loss'): number => Math.abs(child.metrics[key] - parent.metrics[key]);
        if (change('meanReserved') < 1e-11 && change('loss') < 1e-11) return;
        if (isBetter(child, ladder[child.thresholds.length], this.targets)) ladder[child.thresholds.length] = child;
        await extend(child);
        if (!thresholds.length) onProgress(1 - (1 - Math.min(1, value / (this.space.highest + 1))) ** reserve);
      }
    };
    await extend(none);
    for (let k = 1; k <= reserve; k++) if (!isBetter(ladder[k], ladder[k - 1], this.targets)) ladder[k] = ladder[k - 1];
    return ladder;
  }

  /** The same by local search: each rung adds the best further threshold to the last, then lets all of them settle. */
  async local(reserve: number, onProgress: (share: number) => void): Promise<PolicyResult[]> {
    const ladder = await this.results([{ thresholds: [], moved: 0 }]);
    // Once two further rungs in a row have gained nothing, later ones are taken to gain nothing either.
    for (
      let k = 1, misses = 0;
      k <= reserve && misses < 2;
      k = Math.max(k + 1, this.space.isCostly ? Math.min(reserve, 2 * k) : 0)
    ) {
      const previous = ladder[ladder.length - 1];
      let found = await this.settle(await this.scan(previous.thresholds, k - previous.thresholds.length), k);
      // A target can make the best policy quite unlike the last rung's, so the search also starts afresh with all thresholds equal.
      if (k > 1 && hasTargets(this.targets) && !this.space.isCostly) {
        const afresh = await this.settle(await this.scan([], k), k);
        if (isBetter(afresh, found, this.targets)) found = afresh;
      }
      const best = isBetter(found, previous, this.targets) ? found : previous;
      misses = best === previous ? misses + 1 : 0;
      while (ladder.length <= k) ladder.push(ladder.length >= best.thresholds.length ? best : previous);
      onProgress(k / reserve);
    }
    return [...ladder, ...range(reserve + 1 - ladder.length).map(() => ladder[ladder.length - 1])];
  }

  /**
   * No reservation and the best policy near `start`, which was the best of a similar system. A threshold that now lies outside the
   * likely orbit sizes is on a plateau, where small moves show nothing, so it is placed afresh.
   */
  async near(start: number[], reserve: number): Promise<PolicyResult[]> {
    const { lowest, highest, isCostly } = this.space;
    const kept = start
      .slice(0, reserve)
      .filter((threshold) => threshold > lowest + this.scanStep && threshold < highest);
    const [none, begun] = await this.results(
      [[], kept].map((thresholds) => ({ thresholds, moved: Math.max(0, thresholds.length - 1) })),
    );
    let best = kept.length ? await this.settle(begun, reserve) : none;
    if (!isBetter(best, none, this.targets)) best = none;
    for (let before: PolicyResult | undefined; before !== best && best.thresholds.length < reserve;) {
      before = best;
      const count = isCostly ? Math.max(1, Math.min(reserve, start.length) - best.thresholds.length) : 1;
      const found = await this.settle(await this.scan(best.thresholds, count), reserve);
      if (isBetter(found, best, this.targets)) best = found;
    }
    return [none, best];
  }

  toLadder(rungs: PolicyResult[], about: Pick<Ladder, 'algorithm' | 'exhaustive'>): Ladder {
    return { rungs, ...about, policiesTried: this.tried.size, frontier: lossFrontier([...this.tried.values()]) };
  }

  private async results(candidates: Candidate[]): Promise<PolicyResult[]> {
    const unseen = new Map(candidates.map((each) => [each.thresholds.join(), each]));
    for (const key of unseen.keys()) if (this.tried.has(key)) unseen.delete(key);
    for (const result of await this.evaluate([...unseen.values()])) this.tried.set(result.thresholds.join(), result);
    return candidates.flatMap(({ thresholds }) => this.tried.get(thresholds.join()) ?? []);
  }

  private async bestOf(candidates: Candidate[], incumbent?: PolicyResult): Promise<PolicyResult> {
    const results = await this.results(candidates);
    return results.reduce((best, each) => (isBetter(each, best, this.targets) ? each : best), incumbent ?? results[0]);
  }

  private get scanStep(): number {
    return Math.ceil((this.space.highest - this.space.lowest + 1) / this.space.scanPoints);
  }

  private scan(others: number[], count: number): Promise<PolicyResult> {
    const values = [0];
    for (let value = this.space.lowest; value <= this.space.highest; value += this.scanStep) values.push(value);
    return this.bestOf(values.map((value) => inserted(others, value, count)));
  }

  /** A pattern search (Hooke and Jeeves 1961): move while that helps, then halve the step. */
  private async settle(start: PolicyResult, reserve: number): Promise<PolicyResult> {
    const { isCostly } = this.space;
    let best = start;
    const steps = isCostly
      ? [Math.ceil(this.scanStep / 2), Math.ceil(this.scanStep / 5)]
      : range(Math.floor(Math.log2(this.scanStep)) + 1).map((k) => this.scanStep >> k);
    for (const step of steps) {
      for (let before: PolicyResult | undefined; before !== best;) {
        before = best;
        for (let index = best.thresholds.length - 1; index >= 0; index--) {
          if (!isCostly || best.thresholds[index] !== best.thresholds[index + 1])
            best = await this.slide(best, index, step);
        }
        if (before === best)
          best = await this.bestOf(isCostly ? resizings(best.thresholds, reserve) : this.pairMoves(best, step), best);
      }
    }
    // The thresholds of a plateau can drift out of reach, where they are better left out.
    while (!isCostly && (best.thresholds.at(-1) ?? 0) > this.space.highest - 2 * this.scanStep) {
      const [shorter] = await this.results([
        { thresholds: best.thresholds.slice(0, -1), moved: Math.max(0, best.thresholds.length - 2) },
      ]);
      if (shorter === best || isBetter(best, shorter, this.targets)) break;
      best = shorter;
    }
    return best;
  }

  /** Moves one threshold, and then with it those that equal it, for as long as that helps. */
  private async slide(start: PolicyResult, index: number, step: number): Promise<PolicyResult> {
    const value = start.thresholds[index];
    // Below the likely orbit sizes all thresholds act alike, so from there the moves start at the edge.
    const centre = Math.max(value, this.space.lowest);
    const equals = start.thresholds.filter((threshold) => threshold === value).length;
    let best = start;
    for (const count of new Set(this.space.isCostly ? [equals] : [1, equals])) {
      const others = start.thresholds.toSpliced(start.thresholds.indexOf(value), count);
      const stride = this.space.isCostly ? 1 : 2;
      for (let reach = stride, before: PolicyResult | undefined; before !== best; reach += stride) {
        before = best;
        const values = [-reach, 1 - reach, reach - 1, reach].map((steps) => Math.max(0, centre + steps * step));
        if (values[0] <= this.space.lowest) values.unshift(0);
        best = await this.bestOf(
          values.map((each) => inserted(others, each, count)),
          best,
        );
      }
    }
    return best;
  }

  /** Along the border of a target, one threshold can rise only if another falls, perhaps by several steps. */
  private pairMoves({ thresholds, metrics }: PolicyResult, step: number): Candidate[] {
    const isOnBorder = [...this.tried.values()].some(
      (other) => other.metrics.profit > metrics.profit && shortfall(other.metrics, this.targets) > 0,
    );
    const candidates: Candidate[] = [];
    for (const first of range(thresholds.length)) {
      for (const second of range(thresholds.length)) {
        if (first === second || Math.abs(first - second) > (isOnBorder ? 3 : 1)) continue;
        for (const direction of [-1, 1]) {
          const shifted = thresholds.with(first, Math.max(0, thresholds[first] + direction * step));
          const others = shifted.toSpliced(second, 1).sort((a, b) => a - b);
          for (const steps of isOnBorder ? [1, -1, -2, -3, -4, -6] : [1, -1]) {
            candidates.push(inserted(others, Math.max(0, thresholds[second] + steps * direction * step)));
          }
        }
      }
    }
    return candidates;
  }
}
