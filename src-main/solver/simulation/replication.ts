/**
 * One run of the system, event by event, straight from its rules. It shares no transition code with the exact solver.
 *
 * Time is uniformised (Jensen 1953): each step of the common random stream points at one slot, which is the arrival process, a
 * place in a service phase or a place in the orbit. If nobody holds that place, nothing happens. The slots do not depend on the
 * state, so runs under different policies stay in step and differ only where the policies make them. Users beyond the slots get
 * their events from a second stream, so the number of slots affects the speed alone.
 */
import { Random } from '../../../src-shared/laws/random';
import type { Model } from '../../../src-shared/scenario/scenario';
import type { Setup } from './setup';
import {
  ARRIVALS,
  BLOCKED_TRIES,
  BUSY_NEW,
  BUSY_RETURNING,
  COMPLETIONS_NEW,
  COMPLETIONS_RETURNING,
  FULL_ORBIT,
  IDLE_ORBIT,
  REJECTIONS,
  RESERVED,
  TALLY_LENGTH,
  TIME,
} from './tally';

/** Plain data, so that any worker can take a run further. */
export interface RunState {
  /** The arrival phase, then the users in each service phase, then those in orbit. */
  counts: Float64Array;
  common: Int32Array;
  spare: Int32Array;
}

/** Told of each user's moves, by place: a service phase or the orbit, as numbered in `counts`. */
export interface Observer {
  wait(meanTime: number): void;
  /** `from` is 0 for a new user, and `to` is 0 for one who leaves. `slot` says which of the users in that place. */
  move(from: number, slot: number, to: number, endsService: boolean): void;
}

export interface Histograms {
  busy: Float64Array;
  /** By orbit size, in steps of `Setup.orbitStep`. The last holds all that are larger. */
  orbit: Float64Array;
  /** The orbit size and the busy servers at a few evenly spaced moments. */
  glimpses: [number, number][];
}

/** The first outcome whose running total passes `value`. */
function pick(runningTotals: Float64Array, value: number): number {
  let outcome = 0;
  // Counting is quicker than stopping early, since the processor cannot guess where.
  for (let k = runningTotals.length - 2; k >= 0; k--) outcome += +(runningTotals[k] < value);
  return outcome;
}

const running = (weights: number[], total: number): Float64Array => {
  let sum = 0;
  return Float64Array.from(weights, (weight) => (sum += weight / total));
};

export function startRun({ startingShares, startingCounts }: Setup, seed: number, replication: number): RunState {
  const [common, spare] = [0, 1].map((stream) => new Random(seed, 2 * replication + stream));
  return {
    counts: Float64Array.from([common.pick(startingShares), ...startingCounts]),
    common: common.state,
    spare: spare.state,
  };
}

/** The common stream's line is cut into this many cells, each of which knows the first place that it touches. */
const GUIDE_CELLS = 1024;
const STEPS_IN_A_CALL = 500;
const MOST_GLIMPSES = 600;
const DRAWS = 2 ** 32;

export class Simulator {
  /** Steps of the common stream for each time unit. */
  readonly stepRate: number;
  /** By place: the rate of events for each user there, its slots, and where they start on the line that the stream points at. */
  private readonly rates: Float64Array;
  private readonly slots: Float64Array;
  private readonly starts: Float64Array;
  /** The thresholds, between two that are never passed. */
  private readonly limits: Float64Array;
  private readonly guide: Int32Array;
  /** By arrival phase: the share of its slot that it fills; and a silent move to each phase, or an arrival with a move to each. */
  private readonly arrivalShares: Float64Array;
  private readonly arrivalOutcomes: Float64Array[];
  /** By service phase: a move to each phase of its class, joining the orbit, or leaving. */
  private readonly serviceOutcomes: Float64Array[];
  private readonly firstPhases: Float64Array[];

  constructor(
    private readonly model: Model,
    private readonly setup: Setup,
    thresholds: readonly number[],
  ) {
    const { arrivals, newUsers, returningUsers } = model;
    const classes = [newUsers, returningUsers];
    const fastest = Math.max(...arrivals.D0.map((row, phase) => -row[phase]));
    const rates = [
      fastest,
      ...classes.flatMap(({ service }) => service.S.map((row, phase) => -row[phase])),
      returningUsers.retryRate + returningUsers.impatienceRate,
    ];
    this.limits = Float64Array.from([-Infinity, ...thresholds, Infinity]);
    this.rates = Float64Array.from(rates);
    this.slots = Float64Array.from([1, ...setup.slots]);
    const starts = (this.starts = running([0, ...rates.map((rate, place) => rate * this.slots[place])], 1));
    this.stepRate = starts[rates.length];
    this.guide = new Int32Array(GUIDE_CELLS).map((_, cell) =>
      Math.max(0, pick(starts, (cell * this.stepRate) / GUIDE_CELLS) - 1),
    );
    this.arrivalShares = Float64Array.from(arrivals.D0, (row, phase) => -row[phase] / fastest);
    this.arrivalOutcomes = arrivals.D0.map((row, phase) =>
      running([...row.with(phase, 0), ...arrivals.D1[phase]], -row[phase]),
    );
    this.serviceOutcomes = classes.flatMap(({ service, returnProbability }) =>
      service.S.map((row, phase) => {
        const ending = Math.max(0, -row.reduce((a, b) => a + b));
        return running(
          [...row.with(phase, 0), ending * returnProbability, ending * (1 - returnProbability)],
          -row[phase],
        );
      }),
    );
    this.firstPhases = classes.map(({ service }) => running(service.initial, 1));
  }

  /** Advances `state` by this many steps of the common stream. Returns the totals, and the number of real events. */
  run(
    state: RunState,
    steps: number,
    histograms: Histograms,
    observer?: Observer,
  ): { tally: Float64Array; events: number } {
    const tally = new Float64Array(TALLY_LENGTH);
    let events = 0;
    // In short calls, because V8 optimises a function that is called often far better than one long loop.
    for (let left = steps; left > 0; left -= STEPS_IN_A_CALL)
      events += this.runBriefly(state, Math.min(left, STEPS_IN_A_CALL), { tally, ...histograms }, observer);
    return { tally, events };
  }

  private runBriefly(
    state: RunState,
    steps: number,
    totals: Histograms & { tally: Float64Array },
    observer?: Observer,
  ): number {
    const { rates, slots, starts, guide, stepRate, arrivalShares, arrivalOutcomes, serviceOutcomes, firstPhases } =
      this;
    const { servers, returningUsers } = this.model;
    const { giveUpProbability } = returningUsers;
    const { counts } = state;
    const spare = Random.resume(state.spare);
    const orbitPlace = counts.length - 1;
    const arrivalPhases = arrivalOutcomes.length;
    const firstReturning = 1 + firstPhases[0].length;
    const driftShare = returningUsers.impatienceRate / (rates[orbitPlace] || 1);
    const { tally, busy: busyTimes, orbit: orbitTimes } = totals;
    const perOrbitStep = 1 / this.setup.orbitStep;
    const { limits } = this;
    // By place, where its held slots end.
    const heldUpTo = new Float64Array(counts.length);
    heldUpTo[0] = arrivalShares[counts[0] | 0] * rates[0];
    let busy = 0;
    let busyNew = 0;
    let reserved = 0;
    let events = 0;
    for (let place = 1; place <= orbitPlace; place++) {
      heldUpTo[place] = starts[place] + counts[place] * rates[place];
      if (place < orbitPlace) busy += counts[place] | 0;
      if (place < firstReturning) busyNew += counts[place] | 0;
    }
    let extra = this.extraRate(counts);
    // The common stream is xoshiro128 written out, since a step is only a few instructions.
    let s0 = state.common[0];
    let s1 = state.common[1];
    let s2 = state.common[2];
    let s3 = state.common[3];

    for (let left = steps; left > 0;) {
      let place = -1;
      let point = 0;
      let waits = 0;
      while (left > 0) {
        waits++;
        if (extra > 0 && spare.uniform() * (stepRate + extra) < extra) break;
        left--;
        const shifted = s1 << 9;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = (s3 << 11) | (s3 >>> 21);
        const fivefold = Math.imul(s1, 5);
        const bits = Math.imul((fivefold << 7) | (fivefold >>> 25), 9) >>> 0;
        point = (bits + 0.5) * (stepRate / DRAWS);
        let pointed = guide[bits >>> 22];
        while (point > starts[pointed + 1]) pointed++;
        if (point >= heldUpTo[pointed]) continue;
        place = pointed;
        break;
      }
      // Each step counts its mean length, which removes noise and adds no bias (Fox and Glynn 1986).
      const time = waits / (stepRate + extra);
      const orbit = counts[orbitPlace];
      while (limits[reserved + 1] <= orbit) reserved++;
      while (limits[reserved] > orbit) reserved--;
      tally[TIME] += time;
      tally[busy < servers ? IDLE_ORBIT : FULL_ORBIT] += time * orbit;
      tally[BUSY_NEW] += time * busyNew;
      tally[BUSY_RETURNING] += time * (busy - busyNew);
      tally[RESERVED] += time * reserved;
      busyTimes[busy] += time;
      orbitTimes[Math.min(orbitTimes.length - 1, (orbit * perOrbitStep) | 0)] += time;
      if (observer) for (let wait = 0; wait < waits; wait++) observer.wait(time / waits);
      if (place < 0 && left === 0) break;

      // The generator's other scrambler gives a second number from the same step.
      let outcome = ((((((s0 + s3) << 7) | ((s0 + s3) >>> 25)) + s0) >>> 0) + 0.5) / DRAWS;
      if (place < 0) {
        ({ place, point } = this.beyondSlots(counts, extra * spare.uniform()));
        outcome = spare.uniform();
      }
      events++;
      let to = 0;
      let endsService = false;
      if (place === 0) {
        const outcomes = arrivalOutcomes[counts[0] | 0];
        const choice = pick(outcomes, outcome);
        const phase = choice < arrivalPhases ? choice : choice - arrivalPhases;
        counts[0] = phase;
        heldUpTo[0] = arrivalShares[phase] * rates[0];
        if (choice < arrivalPhases) continue;
        tally[ARRIVALS]++;
        if (busy >= servers - reserved) {
          tally[REJECTIONS]++;
          continue;
        }
        // What is left of the outcome is uniform again, and picks the first phase.
        to = 1 + pick(firstPhases[0], (outcome - outcomes[choice - 1]) / (outcomes[choice] - outcomes[choice - 1]));
        busy++;
        busyNew++;
      } else if (place < orbitPlace) {
        const isNew = place < firstReturning;
        const outcomes = serviceOutcomes[place - 1];
        const choice = pick(outcomes, outcome);
        endsService = choice >= outcomes.length - 2;
        if (endsService) {
          tally[isNew ? COMPLETIONS_NEW : COMPLETIONS_RETURNING]++;
          busy--;
          if (isNew) busyNew--;
          if (choice === outcomes.length - 2) to = orbitPlace;
        } else to = (isNew ? 1 : firstReturning) + choice;
      } else if (outcome > driftShare) {
        const rest = (outcome - driftShare) / (1 - driftShare);
        if (busy < servers) {
          to = firstReturning + pick(firstPhases[1], rest);
          busy++;
        } else {
          tally[BLOCKED_TRIES]++;
          if (rest > giveUpProbability) continue;
        }
      }
      observer?.move(
        place,
        Math.min(counts[place] - 1, Math.floor((point - starts[place]) / rates[place])),
        to,
        endsService,
      );
      if (place > 0) heldUpTo[place] = starts[place] + --counts[place] * rates[place];
      if (to > 0) heldUpTo[to] = starts[to] + ++counts[to] * rates[to];
      if (extra > 0 || (to > 0 && counts[to] > slots[to])) extra = this.extraRate(counts);
    }
    if (totals.glimpses.length < MOST_GLIMPSES) totals.glimpses.push([counts[orbitPlace], busy]);
    state.common.set([s0, s1, s2, s3]);
    return events;
  }

  /** The rate of events of the users who hold no slot. */
  private extraRate(counts: Float64Array): number {
    let total = 0;
    for (let place = 1; place < counts.length; place++)
      total += Math.max(0, counts[place] - this.slots[place]) * this.rates[place];
    return total;
  }

  /** The user at this position along `extraRate`, with the point that a slot of theirs would have had. */
  private beyondSlots(counts: Float64Array, position: number): { place: number; point: number } {
    let [place, rest] = [0, position];
    for (let next = 1; next < counts.length && rest >= 0; next++) {
      if (counts[next] <= this.slots[next]) continue;
      place = next;
      rest -= (counts[next] - this.slots[next]) * this.rates[next];
    }
    return { place, point: this.starts[place] + counts[place] * this.rates[place] + rest };
  }
}
