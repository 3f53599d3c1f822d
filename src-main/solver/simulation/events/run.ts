import { sum } from '../../../../src-shared/laws/matrix';
import { Random } from '../../../../src-shared/laws/random';
import type { Model } from '../../../../src-shared/scenario/scenario';
import { mostServers, periodsOf, type Period } from '../../../../src-shared/scenario/schedule';
import { pick, runningTotals } from '../pick';
import type { Setup } from '../setup';
import * as Tally from '../tally';
import { addSnapshot, emptyHistograms, type Histograms } from '../tally';
import { emptyCalendar } from './calendar';
import { NEW, RETURNING, System, type Users } from './system';
import { emptyLine } from './waiting-line';

/** Where one replication has got to, as plain data. */
export interface EventState {
  users: Users;
  phase: number;
  /** What is left of the wait for the next event of the arrival process and of the orbit, as exponential amounts of mean 1. */
  untilArrival: number;
  untilOrbit: number;
  orbitSlots: number;
  /** Each source has a random stream of its own, so that runs under different policies stay in step. */
  arrivalStream: Int32Array;
  orbitStream: Int32Array;
}

export function startEventRun(
  model: Model,
  { startingShares, startingCounts, slots }: Setup,
  seed: number,
  replication: number,
): EventState {
  const [arrivals, orbit] = [0, 1].map((stream) => new Random(seed, 2 * replication + stream));
  const users = {
    now: 0,
    orbit: startingCounts.at(-1) ?? 0,
    busyNew: 0,
    busyReturning: 0,
    calendar: emptyCalendar(),
    lines: [emptyLine(), emptyLine()],
  };
  const system = new System(model, [], users);
  for (let busy = sum(startingCounts.slice(0, -1)); busy > 0; busy--) system.start(NEW, keyFrom(arrivals), 0, 0);
  return {
    users,
    phase: arrivals.pick(startingShares),
    untilArrival: arrivals.exponential(),
    untilOrbit: orbit.exponential(),
    orbitSlots: Math.ceil(1.05 * (slots.at(-1) ?? 0)),
    arrivalStream: arrivals.state,
    orbitStream: orbit.state,
  };
}

const keyFrom = (random: Random): number => (random.uniform() * 2 ** 32) | 0;

const EVENTS_BETWEEN_SNAPSHOTS = 256;

/**
 * One run on a real clock. It feeds arrivals and the orbit's tries to the system, and measures the time between events.
 *
 * The orbit is only a number. Its events come at the rate of `orbitSlots` users, and each counts if its slot is held (thinning:
 * Lewis and Shedler 1979). So an orbit of any size takes no memory, and its tries come at the same moments under every policy.
 */
export class EventRun {
  declare readonly histograms: Histograms;
  declare private readonly model: Model;
  declare private readonly state: EventState;
  declare private readonly system: System;
  declare private readonly arrivals: Random;
  declare private readonly orbit: Random;
  /** Running totals, by arrival phase: a move to each phase without an arrival, then with one. */
  declare private readonly arrivalOutcomes: Float64Array[];
  declare private readonly barsPerUser: number;
  declare private readonly periods: Period[];
  events = 0;

  constructor(model: Model, setup: Setup, thresholds: readonly number[], state: EventState) {
    const { D0, D1 } = model.arrivals;
    this.model = model;
    this.state = state;
    this.periods = periodsOf(model);
    // Copies of one shape, whichever thread the data came from, keep the compiled code from having to test for several.
    const { now, orbit, busyNew, busyReturning, calendar, lines } = state.users;
    state.users = {
      now,
      orbit,
      busyNew,
      busyReturning,
      calendar: Object.assign(emptyCalendar(), calendar),
      lines: lines.map((line) => Object.assign(emptyLine(), line)),
    };
    this.system = new System(model, thresholds, state.users);
    this.arrivals = Random.resume(state.arrivalStream);
    this.orbit = Random.resume(state.orbitStream);
    this.arrivalOutcomes = D0.map((row, phase) => runningTotals([...row.with(phase, 0), ...D1[phase]], -row[phase]));
    this.histograms = { ...emptyHistograms(mostServers(model), setup), waits: this.system.waits };
    this.barsPerUser = 1 / setup.orbitStep;
  }

  /**
   * Runs through `count` intervals from the one numbered `first`, and returns their tally, which has a row for each interval of
   * the cycle. Without a schedule there is one, of this `length`.
   */
  runThrough(first: number, count: number, length: number): Float64Array {
    const { system, histograms, periods } = this;
    const { users } = system;
    const tally = (system.tally = new Float64Array(periods.length * Tally.TALLY_LENGTH));
    for (let number = first; number < first + count; number++) {
      const index = number % periods.length;
      const period = periods[index];
      let closed = 0;
      while (this.model.newUsers.redial && periods[(index + closed) % periods.length].demand === 0) closed++;
      system.row = index * Tally.TALLY_LENGTH;
      system.begin(period, users.now + closed * length);
      // Snapshots come by the event where demand is steady, and must come by the clock where it is not.
      for (const end = users.now + length; users.now < end;) {
        this.advance(end, period);
        if (periods.length === 1 || users.now === end)
          addSnapshot(histograms, users.orbit, users.busyNew + users.busyReturning);
      }
      tally[system.row + Tally.TIME] += length;
      tally[system.row + Tally.SERVERS] += length * period.servers;
    }
    return tally;
  }

  /** In short calls, because V8 optimises a function that is called often far better than one long loop. */
  private advance(end: number, { demand, returns }: Period): void {
    const { state, system, model } = this;
    const { users } = system;
    const { D0 } = model.arrivals;
    const { impatienceRate } = model.returningUsers;
    const retryRate = returns * model.returningUsers.retryRate;
    for (let left = EVENTS_BETWEEN_SNAPSHOTS; left > 0 && users.now < end; left--) {
      if (users.orbit > state.orbitSlots) state.orbitSlots = Math.ceil(1.1 * users.orbit);
      const arrivalRate = Math.abs(demand * D0[state.phase][state.phase]);
      const orbitRate = state.orbitSlots * (retryRate + impatienceRate);
      const [toArrival, toOrbit] = [state.untilArrival / arrivalRate, state.untilOrbit / orbitRate];
      const fixed = Math.min(users.calendar.times[0], end);
      const elapsed = Math.min(toArrival, toOrbit, Math.max(0, fixed - users.now));
      this.measure(elapsed);
      state.untilArrival -= elapsed * arrivalRate;
      state.untilOrbit -= elapsed * orbitRate;
      if (elapsed === toArrival) {
        users.now += elapsed;
        this.arrive();
      } else if (elapsed === toOrbit) {
        users.now += elapsed;
        this.stirOrbit(impatienceRate / (retryRate + impatienceRate));
      } else {
        users.now = fixed;
        if (fixed < end) system.takeEvent();
      }
      system.settle();
      this.events++;
    }
  }

  private measure(time: number): void {
    const { tally, row, users, reserved } = this.system;
    const { busy, orbit } = this.histograms;
    tally[row + Tally.IDLE_ORBIT] += time * users.orbit;
    tally[row + Tally.BUSY_NEW] += time * users.busyNew;
    tally[row + Tally.BUSY_RETURNING] += time * users.busyReturning;
    tally[row + Tally.RESERVED] += time * reserved;
    tally[row + Tally.WAITING] += time * (users.lines[NEW].length + users.lines[RETURNING].length);
    busy[users.busyNew + users.busyReturning] += time;
    orbit[Math.min(orbit.length - 1, (users.orbit * this.barsPerUser) | 0)] += time;
  }

  private arrive(): void {
    const { state, system, arrivals, arrivalOutcomes } = this;
    const phases = arrivalOutcomes.length;
    const choice = phases > 1 ? pick(arrivalOutcomes[state.phase], arrivals.uniform()) : 1;
    state.phase = choice % phases;
    state.untilArrival = arrivals.exponential();
    if (choice < phases) return;
    system.tally[system.row + Tally.ARRIVALS]++;
    system.attempt(NEW, keyFrom(arrivals));
  }

  private stirOrbit(driftShare: number): void {
    const { state, system, orbit } = this;
    const [slot, isDrift, key] = [orbit.uniform() * state.orbitSlots, orbit.uniform() < driftShare, keyFrom(orbit)];
    state.untilOrbit = orbit.exponential();
    if (slot >= system.users.orbit) return;
    system.users.orbit--;
    if (isDrift) return;
    system.tally[system.row + Tally.TRIES]++;
    system.attempt(RETURNING, key);
  }
}
