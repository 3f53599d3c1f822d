import { arrivalRate } from '../../../src-shared/laws/arrival-process';
import { meanOf, rowSums, sojournTimes, sum } from '../../../src-shared/laws/matrix';
import { exitRates } from '../../../src-shared/laws/phase-type';
import { madeBy } from '../../../src-shared/results/engines';
import type { PolicyResult, SimulationAccuracy, Solution } from '../../../src-shared/results/results';
import { waitsOrRedials } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { averaged, intervalsInDay, lawsByPart, mostServers } from '../../../src-shared/scenario/schedule';
import { describeIntervals } from '../by-interval';
import { cycleEstimatorOf } from '../estimate/cycle-estimator';
import { lossGap } from '../metrics';
import { addTallies, estimate } from './estimates';
import { EventRun, startEventRun, type EventState } from './events/run';
import { precisionOf, WARM_UP_SETTLINGS } from './experiment';
import { toDistributions } from './histograms';
import { orbitBarsFor, setUp, STEPS_FOR_A_USER, type Setup } from './setup';
import * as Tally from './tally';
import type { Histograms } from './tally';

/** How the replications of a schedule are laid out. Compared policies share one, so that they stay in step. */
export interface CycleDesign {
  setup: Setup;
  replications: number;
  /** In intervals, which end where the first counted cycle begins. */
  warmUp: number;
  isWarmUpWhole: boolean;
  stepsPerCycle: number;
}

/** One replication so far. Its tally has a row for each interval. */
export interface CycleRun {
  state: EventState;
  cycles: number;
  tally: Float64Array;
  histograms: Histograms[];
  events: number;
}

export interface CycleOrder {
  model: Model;
  thresholds: number[];
  design: CycleDesign;
  seed: number;
  cycles: number;
}

/** Fewer would widen the intervals, and more would spend the time on warming up. */
const REPLICATIONS = { few: 10, many: 20 };

/** `steps` is about all that may be spent on one policy. */
export function designCycles(model: Model, typical: readonly number[], steps: number): CycleDesign {
  const { length = 1, demand = [1] } = model.schedule ?? {};
  const { newUsers, returningUsers, ...rest } = averaged(model);
  // An ample number of servers, and no line: the cycle's mean load says nothing of how long its line takes to settle.
  const plain = setUp(
    {
      ...rest,
      servers: mostServers(model),
      newUsers: { ...newUsers, waiting: undefined, redial: undefined },
      returningUsers: { ...returningUsers, waiting: undefined },
    },
    [],
  );
  const estimator = cycleEstimatorOf(model);
  const [, largeOrbit] = estimator.orbitRange(typical, 1e-3);
  const longestService = Math.max(
    ...lawsByPart(model)
      .flat()
      .map((law) => Math.max(...rowSums(sojournTimes(law.S, exitRates(law.S))))),
  );
  const stepsPerInterval =
    1 +
    STEPS_FOR_A_USER *
      length *
      (arrivalRate(rest.arrivals) + (returningUsers.retryRate + returningUsers.impatienceRate) * largeOrbit);
  const wanted =
    Math.ceil((WARM_UP_SETTLINGS * Math.max(plain.settlingTime, longestService)) / length) +
    (waitsOrRedials(model) && model.schedule ? intervalsInDay(model.schedule) : 0);
  const replications =
    steps > 10 * REPLICATIONS.many * stepsPerInterval * (wanted + demand.length) ? REPLICATIONS.many : REPLICATIONS.few;
  const warmUp = Math.min(wanted, Math.max(demand.length, Math.floor(steps / replications / stepsPerInterval / 2)));
  const orbit = Math.round(estimator.orbits(typical).at(-1 - (warmUp % demand.length)) ?? 0);
  const setup = {
    ...plain,
    startingCounts: [orbit],
    slots: [largeOrbit],
    ...orbitBarsFor(largeOrbit, mostServers(model)),
  };
  return {
    setup,
    replications,
    warmUp,
    isWarmUpWhole: warmUp === wanted,
    stepsPerCycle: stepsPerInterval * demand.length,
  };
}

/** The cycles of each replication that make up about so many steps in all. */
export const cyclesIn = (steps: number, { replications, stepsPerCycle }: CycleDesign): number =>
  Math.max(1, Math.round(steps / replications / stepsPerCycle));

/** Takes a replication through more cycles, or starts the one with this number. */
export function runCycles({ model, thresholds, design, seed, cycles }: CycleOrder, from: CycleRun | number): CycleRun {
  const { length = 1, demand = [1] } = model.schedule ?? {};
  const { setup, warmUp } = design;
  const state = typeof from === 'number' ? startEventRun(model, setup, seed, from) : from.state;
  if (typeof from === 'number')
    new EventRun(model, setup, thresholds, state).runThrough(demand.length - (warmUp % demand.length), warmUp, length);
  const run = new EventRun(model, setup, thresholds, state);
  const tally = run.runThrough(0, cycles * demand.length, length);
  if (typeof from === 'number') return { state, cycles, tally, histograms: [run.histograms], events: run.events };
  return {
    state,
    cycles: from.cycles + cycles,
    tally: addTallies([from.tally, tally]),
    histograms: [...from.histograms, run.histograms],
    events: from.events + run.events,
  };
}

const rowOf = (tally: Float64Array, index: number): Float64Array =>
  tally.subarray(index * Tally.TALLY_LENGTH, (index + 1) * Tally.TALLY_LENGTH);

/** The measures of the whole cycle. */
export function cycleResult(
  { model, thresholds, design, seed }: CycleOrder,
  runs: CycleRun[],
  stoppedBy: SimulationAccuracy['stoppedBy'],
): PolicyResult {
  const { length = 1, demand = [1] } = model.schedule ?? {};
  const totals = runs.map(({ tally }) => addTallies(demand.map((_, index) => rowOf(tally, index))));
  const estimates = estimate(model, totals, thresholds, meanOf(demand));
  const simulation = {
    seed,
    replications: runs.length,
    events: sum(runs.map(({ events }) => events)),
    duration: length * (design.warmUp + runs[0].cycles * demand.length),
    warmUp: length * design.warmUp,
    precision: precisionOf(model, estimates),
    stoppedBy,
    isLongEnough: design.isWarmUpWhole,
  };
  const usersRange: [number, number] = [0, design.setup.slots[0] + mostServers(model)];
  return {
    ...madeBy('simulation'),
    thresholds,
    ...estimates,
    accuracy: { neglectedProbability: 0, lossGap: lossGap(estimates.metrics), usersRange, simulation },
  };
}

/** And those of each interval. */
export function cycleSolution(
  order: CycleOrder,
  runs: CycleRun[],
  stoppedBy: SimulationAccuracy['stoppedBy'],
): Solution {
  const { model, thresholds, design } = order;
  const result = cycleResult(order, runs, stoppedBy);
  const byInterval = describeIntervals(model, (index, { demand }) => {
    const { metrics, intervals } = estimate(
      model,
      runs.map(({ tally }) => rowOf(tally, index)),
      thresholds,
      demand,
    );
    return { metrics, intervals };
  });
  return {
    ...result,
    byInterval,
    distributions: toDistributions(
      model,
      design.setup,
      runs.flatMap(({ histograms }) => histograms),
      result,
    ),
  };
}
