import * as Outcome from './outcome';
import type { Rules } from './rules';
import type { Setup } from './setup';

/** The entries of a tally, which totals one batch of a run. */
export const TIME = 0;
export const ARRIVALS = 1;
export const REJECTIONS = 2;
export const COMPLETIONS_NEW = 3;
export const COMPLETIONS_RETURNING = 4;
export const BLOCKED_TRIES = 5;
/** From here on, integrals over time. The orbit's is split by whether a server was idle. */
export const IDLE_ORBIT = 6;
export const FULL_ORBIT = 7;
export const BUSY_NEW = 8;
export const BUSY_RETURNING = 9;
export const RESERVED = 10;
/** The rest are kept only with individual users, where `REJECTIONS` counts those lost for good and `IDLE_ORBIT` the whole orbit. */
export const WAITING = 11;
export const SERVERS = 12;
export const REDIALS = 13;
export const TRIES = 14;
export const TRIES_AT_ONCE = 15;
export const GIVE_UPS = 16;
export const QUEUED = 17;
export const HANG_UPS = 18;
export const STARTS = 19;
export const WAITED = 20;
/** Then the same for returning users. */
export const IN_TIME_NEW = 21;
export const IN_TIME_RETURNING = 22;
export const TALLY_LENGTH = 23;

/** The time spent in each state, over all batches of a stretch. */
export interface Histograms {
  busy: Float64Array;
  /** By orbit size, in steps of `Setup.orbitStep`. The last holds all that are larger. */
  orbit: Float64Array;
  /** The orbit size and the busy servers at a few evenly spaced moments. */
  snapshots: [number, number][];
  /** The tries that started after each step of the wait curve. */
  waits?: Float64Array;
}

const MOST_SNAPSHOTS = 600;

export function emptyHistograms(servers: number, { orbitBars }: Setup): Histograms {
  return { busy: new Float64Array(servers + 1), orbit: new Float64Array(orbitBars), snapshots: [] };
}

export function addSnapshot({ snapshots }: Histograms, orbit: number, busy: number): void {
  if (snapshots.length < MOST_SNAPSHOTS) snapshots.push([orbit, busy]);
}

class Integrals {
  time = 0;
  idleOrbit = 0;
  fullOrbit = 0;
  busyNew = 0;
  busyReturning = 0;
  reserved = 0;
}

/** Keeps the histograms of one run, and its tally batch by batch. */
export class Tallier {
  events = 0;
  declare readonly histograms: Histograms;
  /** The batch's integrals over time. Fields are quicker to add to than the entries of an array. */
  private integrals = new Integrals();
  private readonly outcomes = new Float64Array(Outcome.COUNT);
  declare private readonly rules: Rules;
  declare private readonly barsPerUser: number;

  constructor(rules: Rules, setup: Setup) {
    this.rules = rules;
    this.histograms = emptyHistograms(rules.servers, setup);
    this.barsPerUser = 1 / setup.orbitStep;
  }

  /** Adds a time spent in the present state. */
  addTime(time: number): void {
    const { integrals, histograms } = this;
    const { busy, busyNew, reserved, orbit, servers } = this.rules;
    integrals.time += time;
    if (busy < servers) integrals.idleOrbit += time * orbit;
    else integrals.fullOrbit += time * orbit;
    integrals.busyNew += time * busyNew;
    integrals.busyReturning += time * (busy - busyNew);
    integrals.reserved += time * reserved;
    histograms.busy[busy] += time;
    histograms.orbit[Math.min(histograms.orbit.length - 1, (orbit * this.barsPerUser) | 0)] += time;
  }

  count(outcome: number): void {
    this.outcomes[outcome]++;
  }

  snapshot(): void {
    addSnapshot(this.histograms, this.rules.orbit, this.rules.busy);
  }

  /** Returns the tally since the last call. */
  endBatch(): Float64Array {
    const { outcomes, integrals } = this;
    const tally = new Float64Array(TALLY_LENGTH);
    tally[TIME] = integrals.time;
    tally[IDLE_ORBIT] = integrals.idleOrbit;
    tally[FULL_ORBIT] = integrals.fullOrbit;
    tally[BUSY_NEW] = integrals.busyNew;
    tally[BUSY_RETURNING] = integrals.busyReturning;
    tally[RESERVED] = integrals.reserved;
    tally[ARRIVALS] = outcomes[Outcome.ADMISSION] + outcomes[Outcome.REJECTION];
    tally[REJECTIONS] = outcomes[Outcome.REJECTION];
    tally[COMPLETIONS_NEW] = outcomes[Outcome.COMPLETION_NEW];
    tally[COMPLETIONS_RETURNING] = outcomes[Outcome.COMPLETION_RETURNING];
    tally[BLOCKED_TRIES] = outcomes[Outcome.BLOCKED_AND_STAYS] + outcomes[Outcome.BLOCKED_AND_GIVES_UP];
    this.events += outcomes.reduce((total, count) => total + count);
    this.integrals = new Integrals();
    outcomes.fill(0);
    return tally;
  }
}
