/**
 * Draws when the next event happens and to whom, by uniformisation (Jensen 1953).
 *
 * Each place has a fixed number of slots, and each slot an interval of the real line as long as one user's rate of events
 * there. A step of the common random stream picks a point on the line. If a user holds that slot the event is theirs, and
 * otherwise nothing happens. The slots do not depend on the state, so runs under different policies stay in step and differ only
 * where the policies make them. Users beyond the slots overflow to a second stream, so the number of slots affects speed alone.
 */
import { Random } from '../../../src-shared/laws/random';
import type { Model } from '../../../src-shared/scenario/scenario';
import { CommonStream, LOOKAHEAD } from './common-stream';
import { runningTotals } from './pick';
import type { RunState } from './run-state';

/** The `place` when the steps ran out before an event. */
export const NOWHERE = -1;
const OVERFLOWED = -1;

export class EventStream {
  /** Where the latest event happens, and a uniform number that decides its outcome. */
  place = NOWHERE;
  chance = 0.5;
  private point = 0.5;
  /** The next step of the common stream's block, and the block's length. */
  private step = 0;
  private steps = 0;
  /** Steps of the common stream for each time unit, and the rate of events of the users who hold no slot. */
  declare private readonly commonRate: number;
  private overflowRate = 0;
  /** By place: one user's rate of events, the number of slots, where they start on the line, and where the held ones end. */
  declare private readonly rates: Float64Array;
  declare private readonly slots: Float64Array;
  declare private readonly starts: Float64Array;
  declare private readonly heldUpTo: Float64Array;
  /** By arrival phase: how much of the arrival process's one slot it holds. */
  declare private readonly arrivalRates: Float64Array;
  /** Those of the run's state. Only `setArrivalPhase` and `addUsers` may change them. */
  declare readonly counts: Float64Array;
  declare private readonly common: CommonStream;
  declare private readonly overflow: Random;

  constructor({ arrivals, newUsers, returningUsers }: Model, slots: number[], state: RunState) {
    const fastest = Math.max(...arrivals.D0.map((row, phase) => -row[phase]));
    const rates = [
      fastest,
      ...[newUsers, returningUsers].flatMap(({ service }) => service.S.map((row, phase) => -row[phase])),
      returningUsers.retryRate + returningUsers.impatienceRate,
    ];
    this.rates = Float64Array.from(rates);
    this.slots = Float64Array.from([1, ...slots]);
    this.starts = runningTotals([0, ...rates.map((rate, place) => rate * this.slots[place])], 1);
    this.commonRate = this.starts[rates.length];
    this.arrivalRates = Float64Array.from(arrivals.D0, (row, phase) => (-row[phase] / fastest) * fastest);
    this.counts = state.counts;
    this.common = new CommonStream(this.starts, state.common);
    this.overflow = Random.resume(state.overflow);
    this.heldUpTo = new Float64Array(rates.length);
    this.setArrivalPhase(this.counts[0]);
    for (let place = 1; place < rates.length; place++) this.addUsers(place, 0);
  }

  /** Steps of both streams for each time unit. */
  get stepRate(): number {
    return this.commonRate + this.overflowRate;
  }

  get hasSteps(): boolean {
    return this.step < this.steps;
  }

  /** Draws the next steps of the common stream, at most `BLOCK_STEPS`. */
  startBlock(steps: number): void {
    this.common.draw(steps);
    this.step = 0;
    this.steps = steps;
  }

  /** Steps on to the next event, or to the end of the block. Returns the number of steps of both streams. */
  advance(): number {
    const { common, step: first } = this;
    const step = this.overflowRate > 0 ? this.scanWithOverflow() : this.scan();
    if (step === OVERFLOWED) return this.step - first + 1;
    if (step === this.steps) {
      this.place = NOWHERE;
      this.step = step;
    } else {
      this.place = common.places[step];
      this.point = common.points[step];
      this.chance = (common.chanceBits[step] + 0.5) / 2 ** 32;
      this.step = step + 1;
    }
    return this.step - first;
  }

  /** Which of the users in `place` has the latest event. Ask before the counts change. */
  slot(): number {
    const { place } = this;
    return Math.min(this.counts[place] - 1, Math.floor((this.point - this.starts[place]) / this.rates[place]));
  }

  setArrivalPhase(phase: number): void {
    this.counts[0] = phase;
    this.heldUpTo[0] = this.arrivalRates[phase];
  }

  /** Changes the number of users in a service phase or the orbit. */
  addUsers(place: number, change: number): void {
    const count = (this.counts[place] += change);
    this.heldUpTo[place] = this.starts[place] + count * this.rates[place];
    if (count >= this.slots[place]) this.sumOverflowRate();
  }

  /** The next step whose slot is held. Testing several at once spares the processor a branch that it cannot predict. */
  private scan(): number {
    const { heldUpTo } = this;
    const { points, places } = this.common;
    for (let step = this.step; ; step += LOOKAHEAD) {
      const held =
        (+(points[step] < heldUpTo[places[step]]) << 31) |
        (+(points[step + 1] < heldUpTo[places[step + 1]]) << 30) |
        (+(points[step + 2] < heldUpTo[places[step + 2]]) << 29) |
        (+(points[step + 3] < heldUpTo[places[step + 3]]) << 28);
      if (held) return step + Math.clz32(held);
    }
  }

  /** The same, or OVERFLOWED if a user without a slot comes first. */
  private scanWithOverflow(): number {
    const { points, places } = this.common;
    for (; this.step < this.steps; this.step++) {
      if (this.drawOverflow()) return OVERFLOWED;
      if (points[this.step] < this.heldUpTo[places[this.step]]) break;
    }
    return this.step;
  }

  private sumOverflowRate(): void {
    const { counts, slots, rates } = this;
    let total = 0;
    for (let place = 1; place < counts.length; place++)
      total += Math.max(0, counts[place] - slots[place]) * rates[place];
    this.overflowRate = total;
  }

  /** Whether this step belongs to a user without a slot. If so, `point` is where a slot of theirs would have been. */
  private drawOverflow(): boolean {
    if (this.overflow.uniform() * this.stepRate >= this.overflowRate) return false;
    const { counts, slots, rates } = this;
    let place = 0;
    let rest = this.overflowRate * this.overflow.uniform();
    for (let next = 1; next < counts.length && rest >= 0; next++) {
      if (counts[next] <= slots[next]) continue;
      place = next;
      rest -= (counts[next] - slots[next]) * rates[next];
    }
    this.place = place;
    this.point = this.starts[place] + counts[place] * rates[place] + rest;
    this.chance = this.overflow.uniform();
    return true;
  }
}
