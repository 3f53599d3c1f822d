import { exitRates, type PhaseType } from '../../src-shared/laws/phase-type';
import type { Model } from '../../src-shared/scenario/scenario';
import { classesMerge } from './merged-classes';

export interface Transition {
  from: number;
  to: number;
  rate: number;
}

/** What one occupancy contributes to the measures. */
export interface Occupancy {
  /** The busy servers in each service phase. */
  inPhases: number[];
  busy: number;
  busyNew: number;
  completionsNew: number;
  completionsReturning: number;
}

/** Every way to spread the busy servers over the service phases, and the moves between those ways. */
export interface Occupancies {
  list: Occupancy[];
  phaseChanges: Transition[];
  /** A service ends, and its user joins the orbit or leaves. */
  joins: Transition[];
  departures: Transition[];
  /** A service starts. `rate` is the probability of its first phase. */
  newStarts: Transition[];
  returningStarts: Transition[];
}

export const nobodyReturns = (model: Model): boolean => model.newUsers.returnProbability === 0;

/** The classes that the servers tell apart. */
export function userClasses(model: Model): { service: PhaseType; returnProbability: number }[] {
  return nobodyReturns(model) || classesMerge(model) ? [model.newUsers] : [model.newUsers, model.returningUsers];
}

export function servicePhases(model: Model): number {
  return userClasses(model).reduce((phases, { service }) => phases + service.initial.length, 0);
}

/** The number of states with at most `busy` busy servers: arrival phases × C(busy + service phases, service phases). */
export function countStates(model: Model, busy = model.servers): number {
  let count = busy < 0 ? 0 : model.arrivals.D0.length;
  for (let phases = 1; phases <= servicePhases(model); phases++) count = (count * (busy + phases)) / phases;
  return Math.round(count);
}

function* spreads(servers: number, phases: number): Generator<number[]> {
  if (phases === 0) return yield [];
  for (let first = 0; first <= servers; first++) {
    for (const rest of spreads(servers - first, phases - 1)) yield [first, ...rest];
  }
}

export function enumerateOccupancies(model: Model): Occupancies {
  const counts = [...spreads(model.servers, servicePhases(model))];
  const indexes = new Map(counts.map((count, index) => [count.join(), index]));
  const moved = (count: number[], out: number, into: number): number =>
    indexes.get(count.map((servers, phase) => servers - Number(phase === out) + Number(phase === into)).join()) ?? -1;
  const list = counts.map((inPhases) => ({
    inPhases,
    busy: 0,
    busyNew: 0,
    completionsNew: 0,
    completionsReturning: 0,
  }));
  const result: Occupancies = { list, phaseChanges: [], joins: [], departures: [], newStarts: [], returningStarts: [] };
  let firstPhase = 0;
  for (const { service, returnProbability } of userClasses(model)) {
    const isNew = firstPhase === 0;
    const exits = exitRates(service.S);
    counts.forEach((count, from) => {
      function add(moves: Transition[], out: number, into: number, rate: number): void {
        const to = rate > 0 ? moved(count, out, into) : -1;
        if (to >= 0) moves.push({ from, to, rate });
      }
      exits.forEach((exit, i) => {
        const phase = firstPhase + i;
        const servers = count[phase];
        list[from].busy += servers;
        if (isNew) list[from].busyNew += servers;
        list[from][isNew ? 'completionsNew' : 'completionsReturning'] += servers * exit;
        add(isNew ? result.newStarts : result.returningStarts, -1, phase, service.initial[i]);
        add(result.joins, phase, -1, servers * exit * returnProbability);
        add(result.departures, phase, -1, servers * exit * (1 - returnProbability));
        service.S[i].forEach((rate, j) => add(result.phaseChanges, phase, firstPhase + j, servers * rate));
      });
    });
    firstPhase += exits.length;
  }
  return classesMerge(model) ? { ...result, returningStarts: result.newStarts } : result;
}
