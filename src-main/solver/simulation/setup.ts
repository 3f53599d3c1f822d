import { arrivalRate, phaseShares } from '../../../src-shared/laws/arrival-process';
import { add, range, rowSums, sojournTimes, sum, timesMatrix } from '../../../src-shared/laws/matrix';
import { exitRates, type PhaseType } from '../../../src-shared/laws/phase-type';
import { waitsOrRedials } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { Estimator } from '../estimate/estimator';
import { orbitChainOf } from '../estimate/orbit-chain';

/** Rough figures that make a simulation start near its steady state and run fast. None of them can bias it. */
export interface Setup {
  /** The probability of starting in each arrival phase. */
  startingShares: number[];
  /** By service phase, then for the orbit. */
  startingCounts: number[];
  /** In the same order: how many users draw their events from the common stream. See `EventStream`. */
  slots: number[];
  /** The orbit's histogram has `orbitBars` bars this wide. */
  orbitStep: number;
  orbitBars: number;
  /** About how long the system takes to forget its start, and its longest burst or lull. */
  settlingTime: number;
  burstTime: number;
  /** Steps of the common stream for each time unit. */
  stepRate: number;
}

const MOST_ORBIT_BARS = 4000;

export function orbitBarsFor(largeOrbit: number, servers: number): Pick<Setup, 'orbitStep' | 'orbitBars'> {
  const largestShown = 3 * largeOrbit + 4 * servers + 100;
  const orbitStep = Math.ceil(largestShown / MOST_ORBIT_BARS);
  return { orbitStep, orbitBars: Math.ceil(largestShown / orbitStep) };
}

const timesIn = ({ S }: PhaseType): number[][] => sojournTimes(S, exitRates(S));

/** The mean time from the other arrival phases to the commonest, by their share of the time. */
function arrivalMemory({ arrivals }: Model): number {
  const shares = phaseShares(arrivals);
  const commonest = shares.indexOf(Math.max(...shares));
  const others = range(shares.length).filter((phase) => phase !== commonest);
  const generator = add(arrivals.D0, arrivals.D1);
  const times = rowSums(
    sojournTimes(
      others.map((i) => others.map((j) => generator[i][j])),
      others.map((i) => generator[i][commonest]),
    ),
  );
  return Math.max(0, ...times.filter((_, k) => shares[others[k]] > 1e-6));
}

/** With individual users, each takes about as long to simulate as this many steps without them. */
export const STEPS_FOR_A_USER = 2;

/** The time for the line and the redials to forget their start: a line of mean length L wanders for about L² arrivals. */
function lineMemory(model: Model, policy: readonly number[]): number {
  const { arrivalRate: rate, meanWaiting, redialRate } = new Estimator(model).evaluate(policy).metrics;
  const { waiting, redial } = model.newUsers;
  const wandering = Math.min(waiting?.patience ?? Infinity, (1 + (meanWaiting ?? 0)) ** 2 / rate);
  return wandering + (redial?.delay ?? 0) * (1 + (redialRate ?? 0) / rate);
}

/** `policy` is one that is typical of those to be simulated. They must all share one setup, or they fall out of step. */
export function setUp(model: Model, policy: readonly number[]): Setup {
  const { servers, arrivals, newUsers, returningUsers } = model;
  const { retryRate, returnProbability, impatienceRate } = returningUsers;
  const estimate = orbitChainOf(model);
  const orbit = estimate.balancePoint(policy);
  const [, largeOrbit] = estimate.range(policy, 0.01);
  const rate = arrivalRate(arrivals);
  const phaseTimes = [newUsers, returningUsers].map(({ service }) => timesMatrix(service.initial, timesIn(service)));
  function loads(newRate: number, returningRate: number): number[] {
    const offered = phaseTimes.flatMap((times, userClass) =>
      times.map((time) => time * (userClass ? returningRate : newRate)),
    );
    return offered.map((load) => load * Math.min(1, servers / sum(offered)));
  }
  const peakLoads = loads(Math.min(3 * rate, Math.max(...rowSums(arrivals.D1))), retryRate * largeOrbit);
  const slots = [...peakLoads.map((load) => Math.min(servers, Math.ceil(load + 2 * Math.sqrt(load)))), largeOrbit];
  const rates = [
    ...[newUsers, returningUsers].flatMap(({ service }) => service.S.map((row, i) => -row[i])),
    retryRate + impatienceRate,
  ];

  // A user's whole stay, by the rate of leaving or, where only blocking ends it, by Little's law.
  const cycle = sum(phaseTimes[1]) + 1 / (retryRate + impatienceRate);
  const byLeaving = cycle / (1 - (returnProbability * retryRate) / (retryRate + impatienceRate));
  const stay =
    newUsers.returnProbability > 0
      ? Math.min(byLeaving, cycle + (3 * (orbit + 1)) / (rate * newUsers.returnProbability))
      : 0;
  const longestService = Math.max(
    ...[newUsers, returningUsers].slice(0, stay ? 2 : 1).flatMap(({ service }) => rowSums(timesIn(service))),
  );
  return {
    startingShares: phaseShares(arrivals),
    startingCounts: [...loads(rate, retryRate * orbit).map(Math.floor), Math.max(0, orbit - 1)],
    slots,
    ...orbitBarsFor(largeOrbit, servers),
    settlingTime: Math.max(stay, longestService, waitsOrRedials(model) ? lineMemory(model, policy) : 0),
    burstTime: arrivalMemory(model),
    stepRate: waitsOrRedials(model)
      ? STEPS_FOR_A_USER *
        (Math.max(...arrivals.D0.map((row, phase) => -row[phase]), rate) / estimate.servers.peakFactor +
          (retryRate + impatienceRate) * largeOrbit)
      : Math.max(...arrivals.D0.map((row, phase) => -row[phase])) +
        sum(slots.map((count, place) => count * rates[place])),
  };
}
