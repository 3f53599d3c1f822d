import { arrivalRate } from '../../../src-shared/laws/arrival-process';
import { range, rowSums } from '../../../src-shared/laws/matrix';
import type { Model } from '../../../src-shared/scenario/scenario';
import { fillReducingOrder } from '../kernel/fill-order';
import type { Kernel, Sparse } from '../kernel/kernel';
import { SparseLu, TwoWayPattern } from '../kernel/sparse-lu';
import { enumerateOccupancies, nobodyReturns, type Occupancy, type Transition } from '../occupancies';
import { admits } from '../policy';

export interface State extends Occupancy {
  /** The rate of arrivals in this state's arrival phase. */
  offered: number;
}

/** A rate, and the entry of a sparse matrix that it adds to. */
export interface PlacedRate {
  from: number;
  entry: number;
  rate: number;
}

/** The states of a level from which an arrival leads up to the next. */
export interface Gate {
  key: string;
  states: number[];
  /** By state: its place in `states`, or −1. */
  places: Int32Array;
  /** By place: the probabilities of the next state, when the arrival is admitted and when it is rejected. */
  admitted: Sparse;
  rejected: Sparse;
  admittedRows: Transition[][];
  rejectedRows: Transition[][];
}

/** Keeps every level connected when a rate is 0. Its effect lies far below the last digit of any result. */
const RATE_FLOOR = 1e-30;

function byOrigin(size: number, transitions: Transition[]): Transition[][] {
  const rows = range(size).map((): Transition[] => []);
  for (const transition of transitions) rows[transition.from].push(transition);
  return rows;
}

/**
 * What all levels have in common. Here a level is the number of users in orbit and in service together, not the orbit
 * size alone. Joining the orbit and retrying then stay within a level, and only an admission leads up, from the few
 * states with an unreserved idle server. The dense matrices of the elimination shrink to that many columns.
 */
export class LevelStructure {
  readonly states: State[];
  readonly arrivalRate: number;
  readonly lu: SparseLu;
  readonly down: TwoWayPattern;
  /** Moves within a level: always; for each user in orbit; on a rejection; and in place of departures at the bottom. */
  readonly within: Record<'always' | 'retries' | 'rejections' | 'departures', PlacedRate[]>;
  /** Moves down: always, and for each user in orbit. */
  readonly falls: Record<'departures' | 'losses', PlacedRate[]>;
  private readonly admissions: Transition[][];
  private readonly rejections: Transition[][];
  private readonly gates = new Map<string, Gate>();

  constructor(
    readonly model: Model,
    readonly kernel: Kernel,
  ) {
    const { D0, D1 } = model.arrivals;
    const { list, phaseChanges, joins, departures, newStarts, returningStarts } = enumerateOccupancies(model);
    const phases = range(D0.length);
    const offered = rowSums(D1);
    const identity = phases.map((i) => phases.map((j) => Number(i === j)));
    const stays = list.map((_, from) => ({ from, to: from, rate: 1 }));
    // The Kronecker product of moves of the servers with moves of the arrival phase.
    const combine = (moves: Transition[], arrivalMoves: number[][]): Transition[] => {
      const combined: Transition[] = [];
      for (const { from, to, rate } of moves) {
        for (const i of phases) {
          for (const j of phases) {
            if (!(arrivalMoves[i][j] > 0)) continue;
            combined.push({
              from: from * phases.length + i,
              to: to * phases.length + j,
              rate: rate * arrivalMoves[i][j],
            });
          }
        }
      }
      return combined;
    };
    const always = [...combine([...phaseChanges, ...joins], identity), ...combine(stays, D0)];
    const retries = combine(returningStarts, identity);
    const rejections = combine(stays, D1);
    const leaving = combine(departures, identity);

    const size = list.length * phases.length;
    const order = fillReducingOrder(size, [...always, ...retries, ...rejections, ...leaving]);
    const renumber = (moves: Transition[]): Transition[] =>
      moves.map(({ from, to, rate }) => ({ from: order.position[from], to: order.position[to], rate }));
    this.states = order.order.map((state) => ({
      ...list[Math.floor(state / phases.length)],
      offered: offered[state % phases.length],
    }));
    this.arrivalRate = arrivalRate(model.arrivals);
    this.lu = new SparseLu(kernel, order);
    this.admissions = byOrigin(size, renumber(combine(newStarts, D1)));
    this.rejections = byOrigin(size, renumber(rejections));

    const floor = RATE_FLOOR * this.arrivalRate;
    const { retryRate, giveUpProbability, impatienceRate } = model.returningUsers;
    const place = (moves: Transition[], factor = 1): PlacedRate[] =>
      renumber(moves)
        .filter(({ from, to }) => from !== to)
        .map(({ from, to, rate }) => ({ from, entry: this.lu.rateEntry(from, to), rate: rate * factor }));
    this.within = {
      always: place(always),
      retries: place(retries, Math.max(retryRate, floor)),
      rejections: place(rejections),
      departures: place(leaving),
    };

    const departing = renumber(leaving);
    const downRows = byOrigin(size, departing).map((moves, from) => [from, ...moves.map(({ to }) => to)]);
    this.down = new TwoWayPattern(kernel, downRows);
    this.falls = {
      departures: departing.map(({ from, to, rate }) => ({ from, entry: this.down.entryOf(from, to), rate })),
      losses: this.states.map(({ busy }, from) => ({
        from,
        entry: this.down.entryOf(from, from),
        rate: Math.max(impatienceRate, floor) + (busy === model.servers ? giveUpProbability * retryRate : 0),
      })),
    };
  }

  /** The states of this level in which the policy admits. */
  gate(level: number, thresholds: readonly number[]): Gate {
    return this.gateWhere(level, (busy) => admits(thresholds, this.model.servers - busy, level - busy));
  }

  /** Every state of this level that has arrivals. */
  openGate(level: number): Gate {
    return this.gateWhere(level, () => true);
  }

  private gateWhere(level: number, isOpen: (busy: number) => boolean): Gate {
    const occurs = (busy: number): boolean => (nobodyReturns(this.model) ? busy === level : busy <= level);
    let key = '';
    for (let busy = 0; busy <= this.model.servers; busy++) key += occurs(busy) && isOpen(busy) ? '1' : '0';
    return (
      this.gates.get(key) ??
      this.buildGate(
        key,
        range(this.states.length).filter((i) => key[this.states[i].busy] === '1' && this.states[i].offered > 0),
      )
    );
  }

  /** Any states that have arrivals, in rising order. */
  gateOf(states: number[]): Gate {
    const key = `:${states.join()}`;
    return this.gates.get(key) ?? this.buildGate(key, states);
  }

  private buildGate(key: string, states: number[]): Gate {
    const places = new Int32Array(this.states.length).fill(-1);
    states.forEach((state, place) => (places[state] = place));
    const probabilities = (rows: Transition[][]): Transition[][] =>
      states.map((from) => rows[from].map(({ to, rate }) => ({ from, to, rate: rate / this.states[from].offered })));
    const store = (rows: Transition[][]): Sparse => ({
      pattern: this.kernel.pattern(rows.map((row) => row.map(({ to }) => to))),
      values: this.kernel.column(rows.flat().map(({ rate }) => rate)),
    });
    const admittedRows = probabilities(this.admissions);
    const rejectedRows = probabilities(this.rejections);
    const gate = {
      key,
      states,
      places,
      admitted: store(admittedRows),
      rejected: store(rejectedRows),
      admittedRows,
      rejectedRows,
    };
    this.gates.set(key, gate);
    return gate;
  }
}
