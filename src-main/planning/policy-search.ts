import { PROFIT_TIE } from '../../src-shared/best';
import { filled, range } from '../../src-shared/laws/matrix';
import type { PolicyResult } from '../../src-shared/results';
import type { Targets } from '../../src-shared/scenario/scenario';
import { shortfall } from '../../src-shared/targets';

export interface Candidate {
  thresholds: number[];
  /** The position of the threshold that differs from its neighbours in the search. */
  moved: number;
}

export type Evaluate = (candidates: Candidate[]) => Promise<PolicyResult[]>;

export interface SearchSpace {
  /** Thresholds below `lowest` act like 0, and those above `highest` like none. */
  lowest: number;
  highest: number;
  /** How many values of a new threshold are tried before the best is refined. */
  scanPoints: number;
}

/** Meeting the targets comes first, then profit. A gain within rounding is none, so the simpler policy stays. */
export function isBetter(candidate: PolicyResult, incumbent: PolicyResult, targets: Targets): boolean {
  const [own, other] = [shortfall(candidate.metrics, targets), shortfall(incumbent.metrics, targets)];
  if (own > 0 || other > 0) return own < other * (1 - 1e-9);
  return candidate.metrics.profit > incumbent.metrics.profit + 10 * PROFIT_TIE * Math.abs(incumbent.metrics.profit);
}

function inserted(others: number[], value: number, count = 1): Candidate {
  const moved = others.filter((threshold) => threshold <= value).length;
  return { thresholds: others.toSpliced(moved, 0, ...filled(count, value)), moved };
}

/** Finds the best policy for each number of reserved servers, from any way of evaluating policies. */
export class PolicySearch {
  readonly tried = new Map<string, PolicyResult>();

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
    for (let k = 1; k <= reserve; k++) {
      const previous = ladder[k - 1];
      // Once two further servers in a row have gained nothing, later ones are taken to gain nothing either.
      const count = k - previous.thresholds.length;
      const found = count > 2 ? previous : await this.settle(await this.scan(previous.thresholds, count));
      ladder.push(isBetter(found, previous, this.targets) ? found : previous);
      onProgress(k / reserve);
    }
    return ladder;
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
  private async settle(start: PolicyResult): Promise<PolicyResult> {
    let best = start;
    for (let step = this.scanStep; step >= 1; step = Math.floor(step / 2)) {
      for (let before: PolicyResult | undefined; before !== best;) {
        before = best;
        for (let index = best.thresholds.length - 1; index >= 0; index--) best = await this.slide(best, index, step);
        if (before === best) best = await this.bestOf(this.pairMoves(best, step), best);
      }
    }
    // The thresholds of a plateau can drift out of reach, where they are better left out.
    for (;;) {
      const [shorter] = await this.results([
        { thresholds: best.thresholds.slice(0, -1), moved: Math.max(0, best.thresholds.length - 2) },
      ]);
      if (shorter === best || isBetter(best, shorter, this.targets)) return best;
      best = shorter;
    }
  }

  /** Moves one threshold, and then with it those that equal it, for as long as that helps. */
  private async slide(start: PolicyResult, index: number, step: number): Promise<PolicyResult> {
    const value = start.thresholds[index];
    const equals = start.thresholds.filter((threshold) => threshold === value).length;
    let best = start;
    for (const count of new Set([1, equals])) {
      const others = start.thresholds.toSpliced(start.thresholds.indexOf(value), count);
      for (let reach = 2, before: PolicyResult | undefined; before !== best; reach += 2) {
        before = best;
        const values = [0, ...[-reach, 1 - reach, reach - 1, reach].map((steps) => Math.max(0, value + steps * step))];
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
