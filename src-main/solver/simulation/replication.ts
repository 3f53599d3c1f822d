import type { Model } from '../../../src-shared/scenario/scenario';
import { BLOCK_STEPS } from './common-stream';
import { EventStream, NOWHERE } from './event-stream';
import * as Outcome from './outcome';
import { Rules } from './rules';
import type { RunState } from './run-state';
import type { Setup } from './setup';
import { Tallier } from './tally';

/** Told of each user's moves between the places of `RunState`. */
export interface Observer {
  /** One step has passed, whose length is exponential with this mean. */
  wait(meanTime: number): void;
  /** `from` is 0 for a new user, and `to` is 0 for one who leaves. `slot` says which of the users in that place. */
  move(from: number, slot: number, to: number, endsService: boolean): void;
}

/**
 * One run, event by event: the stream draws each event, the rules carry it out, and the tallier counts. It advances `state`.
 *
 * An event takes only tens of nanoseconds, so these classes `declare` the fields that their constructors set. A plain field
 * starts as undefined, and V8 then checks its type at every use.
 */
export class Replication {
  declare readonly tallier: Tallier;
  declare private readonly stream: EventStream;
  declare private readonly rules: Rules;

  constructor(model: Model, setup: Setup, thresholds: readonly number[], state: RunState) {
    this.stream = new EventStream(model, setup.slots, state);
    this.rules = new Rules(model, thresholds, this.stream);
    this.tallier = new Tallier(this.rules, setup);
  }

  /** Takes this many steps of the common stream, and returns their tally. */
  runBatch(steps: number, observer?: Observer): Float64Array {
    for (let left = steps; left > 0; left -= BLOCK_STEPS) {
      this.runBlock(Math.min(left, BLOCK_STEPS), observer);
      this.tallier.snapshot();
    }
    return this.tallier.endBatch();
  }

  private runBlock(steps: number, observer?: Observer): void {
    const { stream, rules, tallier } = this;
    stream.startBlock(steps);
    while (stream.hasSteps) {
      const taken = stream.advance();
      // Each step counts its mean length, which removes noise and adds no bias (Fox and Glynn 1986).
      const time = taken / stream.stepRate;
      tallier.addTime(time);
      if (observer) for (let step = 0; step < taken; step++) observer.wait(time / taken);
      const { place } = stream;
      if (place === NOWHERE) return;
      const slot = observer ? stream.slot() : 0;
      const outcome = rules.apply(place);
      tallier.count(outcome);
      if (observer && outcome >= Outcome.ADMISSION) {
        const endsService = outcome === Outcome.COMPLETION_NEW || outcome === Outcome.COMPLETION_RETURNING;
        observer.move(place, slot, rules.destination, endsService);
      }
    }
  }
}
