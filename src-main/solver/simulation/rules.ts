import type { Model } from '../../../src-shared/scenario/scenario';
import type { EventStream } from './event-stream';
import * as Outcome from './outcome';
import { pick, runningTotals } from './pick';

/** The rules of the queue: what an event does to one run. They share no transition code with the exact methods. */
export class Rules {
  busy = 0;
  busyNew = 0;
  orbit = 0;
  reserved = 0;
  /** Where the last user to move went, or 0 for one who left. */
  destination = 0;
  declare readonly servers: number;
  declare private readonly stream: EventStream;
  declare private readonly firstReturningPlace: number;
  declare private readonly orbitPlace: number;
  /** With −∞ before and ∞ after them, so that a scan needs no bounds. */
  declare private readonly thresholds: Float64Array;
  /** Running totals, by arrival phase: a move to each phase without an arrival, then with one. */
  declare private readonly arrivalOutcomes: Float64Array[];
  /** Running totals, by service phase: a move to each phase of its class, joining the orbit, or leaving. */
  declare private readonly serviceOutcomes: Float64Array[];
  declare private readonly firstPhaseNew: Float64Array;
  declare private readonly firstPhaseReturning: Float64Array;
  /** The share of the orbit's events that are impatience. The others are tries. */
  declare private readonly impatienceShare: number;
  declare private readonly giveUpProbability: number;

  constructor(
    { servers, arrivals, newUsers, returningUsers }: Model,
    thresholds: readonly number[],
    stream: EventStream,
  ) {
    const { counts } = stream;
    const { retryRate, impatienceRate, giveUpProbability } = returningUsers;
    this.stream = stream;
    this.servers = servers;
    this.firstReturningPlace = 1 + newUsers.service.initial.length;
    this.orbitPlace = counts.length - 1;
    this.thresholds = Float64Array.from([-Infinity, ...thresholds, Infinity]);
    this.arrivalOutcomes = arrivals.D0.map((row, phase) =>
      runningTotals([...row.with(phase, 0), ...arrivals.D1[phase]], -row[phase]),
    );
    this.serviceOutcomes = [newUsers, returningUsers].flatMap(({ service, returnProbability }) =>
      service.S.map((row, phase) => {
        const ending = Math.max(0, -row.reduce((a, b) => a + b));
        return runningTotals(
          [...row.with(phase, 0), ending * returnProbability, ending * (1 - returnProbability)],
          -row[phase],
        );
      }),
    );
    this.firstPhaseNew = runningTotals(newUsers.service.initial, 1);
    this.firstPhaseReturning = runningTotals(returningUsers.service.initial, 1);
    this.impatienceShare = impatienceRate / (retryRate + impatienceRate || 1);
    this.giveUpProbability = giveUpProbability;
    for (let place = 1; place < this.orbitPlace; place++) {
      this.busy += counts[place] | 0;
      if (place < this.firstReturningPlace) this.busyNew += counts[place] | 0;
    }
    this.followOrbit();
  }

  /** Carries out the stream's latest event, and returns its `Outcome`. */
  apply(place: number): number {
    this.destination = 0;
    return place === 0 ? this.arrive() : place < this.orbitPlace ? this.endPhase(place) : this.retry();
  }

  private arrive(): number {
    const { stream } = this;
    const { chance } = stream;
    const phases = this.arrivalOutcomes.length;
    const totals = this.arrivalOutcomes[stream.counts[0] | 0];
    const choice = pick(totals, chance);
    stream.setArrivalPhase(choice < phases ? choice : choice - phases);
    if (choice < phases) return Outcome.ARRIVAL_PHASE_CHANGE;
    if (this.busy >= this.servers - this.reserved) return Outcome.REJECTION;
    // Within the chosen interval the number is uniform again, so it can pick the first service phase too.
    const rescaled = (chance - totals[choice - 1]) / (totals[choice] - totals[choice - 1]);
    this.enter(1 + pick(this.firstPhaseNew, rescaled));
    this.busy++;
    this.busyNew++;
    return Outcome.ADMISSION;
  }

  private endPhase(place: number): number {
    const isNew = place < this.firstReturningPlace;
    const totals = this.serviceOutcomes[place - 1];
    const phases = totals.length - 2;
    const choice = pick(totals, this.stream.chance);
    this.stream.addUsers(place, -1);
    if (choice < phases) {
      this.enter((isNew ? 1 : this.firstReturningPlace) + choice);
      return Outcome.SERVICE_PHASE_CHANGE;
    }
    // Arithmetic in place of branches, which the processor could not predict.
    const joinsOrbit = +(choice === phases);
    this.destination = joinsOrbit * this.orbitPlace;
    this.stream.addUsers(this.orbitPlace, joinsOrbit);
    this.followOrbit();
    this.busy--;
    this.busyNew -= +isNew;
    return Outcome.COMPLETION_RETURNING - +isNew;
  }

  private retry(): number {
    const { chance } = this.stream;
    const isImpatient = chance <= this.impatienceShare;
    const isBlocked = this.busy >= this.servers;
    const rescaled = (chance - this.impatienceShare) / (1 - this.impatienceShare);
    if (!isImpatient && isBlocked && rescaled > this.giveUpProbability) return Outcome.BLOCKED_AND_STAYS;
    this.stream.addUsers(this.orbitPlace, -1);
    this.followOrbit();
    if (isImpatient) return Outcome.IMPATIENCE;
    if (isBlocked) return Outcome.BLOCKED_AND_GIVES_UP;
    this.enter(this.firstReturningPlace + pick(this.firstPhaseReturning, rescaled));
    this.busy++;
    return Outcome.RETRY;
  }

  private enter(place: number): void {
    this.destination = place;
    this.stream.addUsers(place, 1);
  }

  private followOrbit(): void {
    const { thresholds } = this;
    const orbit = (this.orbit = this.stream.counts[this.orbitPlace]);
    while (thresholds[this.reserved + 1] <= orbit) this.reserved++;
    while (thresholds[this.reserved] > orbit) this.reserved--;
  }
}
