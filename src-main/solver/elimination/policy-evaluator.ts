import type { PolicyResult } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { widened, type CutOff } from '../cut-off';
import { Kernel } from '../kernel/kernel';
import { closingLevel } from '../policy';
import { checkAffordable, policyCost } from './cost';
import { fall, topFall, type Fall } from './fall';
import { LevelStructure } from './level-structure';
import { Levels } from './levels';
import { meet } from './meet';
import { toResult } from './result';
import type { Totals } from './rewards';
import { rise, type Rise } from './rise';

const BYTES_FOR_EACH_SIDE = 200e6;

/** Keeps the most recently used values, and frees the others. */
class RecentlyUsed<T> {
  private readonly values = new Map<string, T>();

  constructor(
    private readonly capacity: number,
    private readonly free: (value: T) => void,
  ) {}

  get(key: string): T | undefined {
    const value = this.values.get(key);
    if (value !== undefined && this.values.delete(key)) this.values.set(key, value);
    return value;
  }

  set(key: string, value: T): void {
    this.values.set(key, value);
    if (this.values.size <= this.capacity) return;
    const [[oldestKey, oldest]] = this.values;
    this.values.delete(oldestKey);
    this.free(oldest);
  }
}

/** Rises and falls at one cut-off, each filed under the thresholds that it depends on. */
class Passages {
  readonly levels: Levels;
  private readonly rises: RecentlyUsed<Rise>;
  private readonly falls: RecentlyUsed<Fall>;
  /** Of the levels passed on the way to a wanted one, only multiples of this are kept. */
  private readonly keptEvery: number;

  constructor(
    private readonly model: Model,
    cutOff: CutOff,
  ) {
    const kernel = new Kernel('many policies');
    this.levels = new Levels(new LevelStructure(model, kernel), cutOff);
    const size = this.levels.structure.states.length;
    const capacity = Math.max(
      8,
      Math.min(20_000, BYTES_FOR_EACH_SIDE / (8 * size * (size / 2 + this.levels.rewardColumns))),
    );
    this.keptEvery = Math.ceil((3 * (cutOff.top - cutOff.bottom + 1)) / capacity);
    this.rises = new RecentlyUsed(capacity, ({ passage }) => kernel.free(passage));
    this.falls = new RecentlyUsed(capacity, ({ landings, rewards }) => kernel.free(landings, rewards));
  }

  evaluate(policy: readonly number[], moved: number): Totals {
    const { bottom, top } = this.levels.cutOff;
    const closing = policy.length ? closingLevel(policy, moved, this.model.servers) : top;
    const level = Math.min(top, Math.max(bottom, closing));
    // With the moved threshold still open at the meeting, the rise serves every higher value of it too.
    const below = this.riseTo(level, level === closing && policy.length ? policy.with(moved, Infinity) : policy);
    return meet(this.levels, below, below.isLast || level === top ? null : this.fallTo(level, policy), policy);
  }

  private key(level: number, policy: readonly number[], side: 'below' | 'above'): string {
    const matters = (index: number): boolean =>
      closingLevel(policy, index, this.model.servers) > level === (side === 'above');
    const parts = policy.map((threshold, index) => (matters(index) ? threshold : ''));
    // A rise is the same without the thresholds that close above it, so trailing blanks go. A fall depends on how many closed below.
    return `${level} ${side === 'below' ? parts.join().replace(/,+$/, '') : parts.join()}`;
  }

  private riseTo(level: number, policy: readonly number[]): Rise {
    let below: Rise | null = null;
    for (let known = level; !below && known >= this.levels.cutOff.bottom; known--) {
      below = this.rises.get(this.key(known, policy, 'below')) ?? null;
    }
    for (let isKept = true; !below || (below.level < level && !below.isLast);) {
      const next: Rise = rise(this.levels, below, policy, true);
      if (below && !isKept) this.levels.kernel.free(below.passage);
      below = next;
      isKept = next.level === level || next.isLast || next.level % this.keptEvery === 0;
      if (isKept) this.rises.set(this.key(next.level, policy, 'below'), next);
    }
    return below;
  }

  private fallTo(level: number, policy: readonly number[]): Fall {
    let above: Fall | undefined;
    for (let known = level; !above && known < this.levels.cutOff.top; known++)
      above = this.falls.get(this.key(known, policy, 'above'));
    let isKept = above !== undefined;
    for (above ??= topFall(this.levels, policy); above.level > level;) {
      const next = fall(this.levels, above, policy);
      if (!isKept) this.levels.kernel.free(above.landings, above.rewards);
      above = next;
      isKept = next.level === level || next.level % this.keptEvery === 0;
      if (isKept) this.falls.set(this.key(next.level, policy, 'above'), next);
    }
    return above;
  }
}

/** Solves policies in any order, for a search. One that differs from an earlier one in a threshold costs a level step or two. */
export class PolicyEvaluator {
  private passages: Passages;

  constructor(
    private readonly model: Model,
    cutOff: CutOff,
    /** How many times more than usual the cut may neglect. */
    private readonly slack = 1,
  ) {
    this.passages = new Passages(model, cutOff);
  }

  /** `moved` is the position of the threshold that is being varied, where the two sides should meet. */
  evaluate(policy: readonly number[], moved = policy.length - 1): PolicyResult {
    const { kernel, cutOff } = this.passages.levels;
    if (kernel.isEvicted) this.passages = new Passages(this.model, cutOff);
    for (;;) {
      const { levels } = this.passages;
      const totals = this.passages.evaluate(policy, moved);
      // No thresholds are passed: a search tries some that are hardly ever reached, and their tiny `meanReserved` needs no digits.
      const wider = widened(levels.cutOff, totals.edges, totals.averages, [], this.slack);
      if (!wider) return toResult(levels, totals, policy);
      checkAffordable(this.model, { ...policyCost(this.model, policy, wider), bytes: 0 });
      this.passages = new Passages(this.model, wider);
    }
  }
}
