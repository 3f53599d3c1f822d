import type { Levels } from './levels';
import { rise, type Rise } from './rise';

/** A series of rises under one list of thresholds, which holds only its latest. */
export class Riser {
  private latest: Rise | null = null;
  private isFork = false;

  constructor(
    private readonly levels: Levels,
    private readonly thresholds: readonly number[],
  ) {}

  /** Rises to this level, or to the highest one that is ever reached or kept. Null while below the bottom cut. */
  riseTo(level: number): Rise | null {
    const { bottom, top } = this.levels.cutOff;
    while (!this.latest?.isLast && (this.latest?.level ?? bottom - 1) < Math.min(level, top)) {
      // Forks pass through the same levels as each other, so theirs are worth keeping.
      const next = rise(this.levels, this.latest, this.thresholds, this.isFork);
      this.release();
      this.latest = next;
    }
    return this.latest;
  }

  /** A series that goes on from here under other thresholds, which must agree with these on the levels so far. */
  fork(thresholds: readonly number[]): Riser {
    const fork = new Riser(this.levels, thresholds);
    fork.isFork = true;
    if (this.latest) {
      const { kernel } = this.levels;
      const passage = kernel.allocate(this.latest.passage.rows, this.latest.passage.columns);
      kernel.copy(passage, this.latest.passage);
      fork.latest = { ...this.latest, passage };
    }
    return fork;
  }

  release(): void {
    if (this.latest) this.levels.kernel.free(this.latest.passage);
    this.latest = null;
  }
}
