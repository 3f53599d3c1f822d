import { filled, range } from '../../src-shared/laws/matrix';
import type { PolicyResult } from '../../src-shared/results/results';
import { hasTargets, shortfall } from '../../src-shared/results/targets';
import type { Targets } from '../../src-shared/scenario/scenario';
import type { Evaluator } from '../solver/engines/engine';
import { bestOf, isBetter, ladderOf } from './advice';

interface Candidate {
  thresholds: number[];
  /** The position of the threshold that differs from its neighbours in the search. */
  moved: number;
}

export interface SearchSpace {
  /** Thresholds below `lowest` act like 0, and those above `highest` like none. */
  lowest: number;
  highest: number;
  /** How many values of a new threshold are tried before the best is refined. */
  scanPoints: number;
  /** Many servers may be reserved, so they are added and moved in groups, and thresholds only roughly placed. */
  isCoarse?: boolean;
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

/** Tries policies, by any way of evaluating them, and keeps each result. */
export class PolicySearch {
  private readonly tried = new Map<string, PolicyResult>();

  constructor(
    private readonly evaluate: Evaluator,
    private readonly space: SearchSpace,
    private readonly targets: Targets,
  ) {}

  all(): PolicyResult[] {
    return [...this.tried.values()];
  }

  known(thresholds: number[]): PolicyResult | undefined {
    return this.tried.get(thresholds.join());
  }

  result(thresholds: number[], moved = Math.max(0, thresholds.length - 1)): PolicyResult {
    let result = this.known(thresholds);
    if (!result) this.tried.set(thresholds.join(), (result = this.evaluate(thresholds, moved)));
    return result;
  }

  /** Every policy, but for thresholds that are never reached. */
  exhaustive(reserve: number, onProgress: (share: number) => void): void {
    const extend = (parent: PolicyResult): void => {
      const { thresholds } = parent;
      for (
        let value = thresholds.at(-1) ?? 0;
        thresholds.length < reserve;
        value = Math.max(value + 1, this.space.lowest)
      ) {
        const child = this.result([...thresholds, value]);
        const change = (key: 'meanReserved' | 'loss'): number => Math.abs(child.metrics[key] - parent.metrics[key]);
        if (change('meanReserved') < 1e-11 && change('loss') < 1e-11) return;
        extend(child);
        if (!thresholds.length) onProgress(1 - (1 - Math.min(1, value / (this.space.highest + 1))) ** reserve);
      }
    };
    extend(this.result([]));
  }

  /** A local search: each rung adds the best further threshold to the last, then lets all of them settle. */
  local(reserve: number): void {
    let best = this.result([]);
    // Once two further rungs in a row have gained nothing, later ones are taken to gain nothing either.
    for (
      let k = 1, misses = 0;
      k <= reserve && misses < 2;
      k = Math.max(k + 1, this.space.isCoarse ? Math.min(reserve, 2 * k) : 0)
    ) {
      const found = [this.settle(this.scan(best.thresholds, k - best.thresholds.length), k)];
      // A target can make the best policy quite unlike the last rung's, so the search also starts afresh with all thresholds equal.
      if (k > 1 && (hasTargets(this.targets) || this.space.isCoarse)) found.push(this.settle(this.scan([], k), k));
      const next = bestOf([best, ...found], this.targets);
      misses = next === best ? misses + 1 : 0;
      best = next;
    }
    // The rules that need no count, for the advice.
    for (let k = Math.min(reserve, best.thresholds.length + 1); k > 0; k--) this.result(filled(k, 0));
  }

  /** Goes on from the best so far for each number reserved, while a neighbour is better. */
  polish(reserve: number): void {
    for (let k = 1; k <= reserve; k++) {
      const starts = ladderOf(this.all(), reserve, this.targets);
      // A further threshold may gain too little to have been confirmed.
      const { thresholds } = starts[k];
      if (thresholds.length < k - 1) return;
      const last = thresholds.at(-1) ?? this.space.lowest;
      const further = [1, 2, 4].map((part) =>
        inserted(thresholds, last + Math.ceil((this.space.highest - last) / part / 2)),
      );
      this.settle(thresholds.length === k ? starts[k] : this.climb(further), k, [1]);
    }
  }

  private climb(candidates: Candidate[], incumbent?: PolicyResult): PolicyResult {
    const results = candidates.map(({ thresholds, moved }) => this.result(thresholds, moved));
    return results.reduce((best, each) => (isBetter(each, best, this.targets) ? each : best), incumbent ?? results[0]);
  }

  private get scanStep(): number {
    return Math.ceil((this.space.highest - this.space.lowest + 1) / this.space.scanPoints);
  }

  private get steps(): number[] {
    const { scanStep } = this;
    return this.space.isCoarse
      ? [Math.ceil(scanStep / 2), Math.ceil(scanStep / 5)]
      : range(Math.floor(Math.log2(scanStep)) + 1).map((k) => scanStep >> k);
  }

  private scan(others: number[], count: number): PolicyResult {
    const values = [0];
    for (let value = this.space.lowest; value <= this.space.highest; value += this.scanStep) values.push(value);
    return this.climb(values.map((value) => inserted(others, value, count)));
  }

  /** A pattern search (Hooke and Jeeves 1961): move while that helps, then halve the step. */
  settle(start: PolicyResult, reserve: number, steps = this.steps): PolicyResult {
    const { isCoarse } = this.space;
    let best = start;
    for (const step of steps) {
      for (let before: PolicyResult | undefined; before !== best;) {
        before = best;
        for (let index = best.thresholds.length - 1; index >= 0; index--) {
          if (!isCoarse || best.thresholds[index] !== best.thresholds[index + 1]) best = this.slide(best, index, step);
        }
        if (before === best)
          best = this.climb(isCoarse ? resizings(best.thresholds, reserve) : this.pairMoves(best, step), best);
      }
    }
    // The thresholds of a plateau can drift out of reach, where they are better left out.
    while (!isCoarse && (best.thresholds.at(-1) ?? 0) > this.space.highest - 2 * this.scanStep) {
      const shorter = this.result(best.thresholds.slice(0, -1));
      if (shorter === best || isBetter(best, shorter, this.targets)) break;
      best = shorter;
    }
    return best;
  }

  /** Moves one threshold, and then with it those that equal it, for as long as that helps. */
  private slide(start: PolicyResult, index: number, step: number): PolicyResult {
    const value = start.thresholds[index];
    // Below the likely orbit sizes all thresholds act alike, so from there the moves start at the edge.
    const centre = Math.max(value, this.space.lowest);
    const equals = start.thresholds.filter((threshold) => threshold === value).length;
    let best = start;
    for (const count of new Set(this.space.isCoarse ? [equals] : [1, equals])) {
      const others = start.thresholds.toSpliced(start.thresholds.indexOf(value), count);
      const stride = this.space.isCoarse ? 1 : 2;
      for (let reach = stride, before: PolicyResult | undefined; before !== best; reach += stride) {
        before = best;
        const values = [-reach, 1 - reach, reach - 1, reach].map((steps) => Math.max(0, centre + steps * step));
        if (values[0] <= this.space.lowest) values.unshift(0);
        best = this.climb(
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
