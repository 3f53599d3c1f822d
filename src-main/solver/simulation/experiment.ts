import { range, sum } from '../../../src-shared/laws/matrix';
import type { MeasureKey } from '../../../src-shared/results/measures';
import type { SimulationAccuracy, Solution } from '../../../src-shared/results/results';
import { waitsOrRedials } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { lossGap } from '../metrics';
import { addTallies, estimate, warmUpBatches, type Estimates } from './estimates';
import { startEventRun } from './events/run';
import { toDistributions } from './histograms';
import { startRun } from './run-state';
import type { Setup } from './setup';
import { runStretches, type Stretch, type StretchRequest } from './stretch';
import type { Histograms } from './tally';

export interface Design {
  seed: number;
  replications: number;
  stepsPerBatch: number;
}

/** A pace that one slow core keeps. It turns a time limit into a length of run. */
export const STEPS_PER_SECOND = 1e7;
export const FIRST_BATCHES = 16;
const LATER_BATCHES = 8;
const MOST_BATCHES = 48;
/** The least warm-up and the least length of a replication, in settling times. */
export const WARM_UP_SETTLINGS = 3;
const LEAST_SETTLINGS = 12;
const LEAST_BURSTS = 10;

/** The steps that one replication needs before its average says anything about the long run. */
export const leastSteps = ({ settlingTime, burstTime, stepRate }: Setup): number =>
  stepRate * Math.max(LEAST_SETTLINGS * settlingTime, LEAST_BURSTS * burstTime);

/** Independent replications of one policy, taken further in rounds. Who runs a round has no effect on the result. */
export class Experiment {
  events = 0;
  private states: StretchRequest['states'];
  /** By replication and batch. Batches are merged in pairs as they pile up. */
  private tallies: Float64Array[][];
  private stepsPerBatch: number;
  private readonly rounds: { endStep: number; histograms: Histograms[] }[] = [];

  constructor(
    private readonly model: Model,
    private readonly setup: Setup,
    private readonly thresholds: readonly number[],
    private readonly design: Design,
  ) {
    this.states = range(design.replications).map((replication) =>
      waitsOrRedials(model)
        ? startEventRun(model, setup, design.seed, replication)
        : startRun(setup, design.seed, replication),
    );
    this.tallies = this.states.map(() => []);
    this.stepsPerBatch = design.stepsPerBatch;
  }

  /** The steps that each replication has taken. */
  get steps(): number {
    return this.tallies[0].length * this.stepsPerBatch;
  }

  get isLongEnough(): boolean {
    return this.steps >= leastSteps(this.setup) && this.warmUp() < this.tallies[0].length / 2;
  }

  nextRound(): StretchRequest {
    const { model, setup, thresholds, states, stepsPerBatch } = this;
    return { model, setup, thresholds, states, stepsPerBatch, batches: this.steps ? LATER_BATCHES : FIRST_BATCHES };
  }

  record(stretches: Stretch[]): void {
    this.states = stretches.map(({ state }) => state);
    this.tallies = this.tallies.map((earlier, replication) => [...earlier, ...stretches[replication].tallies]);
    this.events += sum(stretches.map(({ events }) => events));
    this.rounds.push({ endStep: this.steps, histograms: stretches.map(({ histograms }) => histograms) });
    if (this.tallies[0].length < MOST_BATCHES) return;
    this.tallies = this.tallies.map((batches) =>
      range(batches.length / 2).map((k) => addTallies(batches.slice(2 * k, 2 * k + 2))),
    );
    this.stepsPerBatch *= 2;
  }

  estimates(warmUp = this.warmUp()): Estimates {
    return estimate(
      this.model,
      this.tallies.map((batches) => addTallies(batches.slice(warmUp))),
      this.thresholds,
    );
  }

  /** The least warm-up that the system's time scales call for, in batches. Compared policies all take this one. */
  plannedWarmUp(): number {
    const { settlingTime, stepRate } = this.setup;
    return Math.min(
      this.tallies[0].length / 2,
      Math.ceil((WARM_UP_SETTLINGS * settlingTime * stepRate) / this.stepsPerBatch),
    );
  }

  solution(stoppedBy: SimulationAccuracy['stoppedBy'], warmUp = this.warmUp()): Solution {
    const estimates = this.estimates(warmUp);
    const { orbitStep, stepRate } = this.setup;
    const kept = this.rounds
      .filter(({ endStep }) => endStep > warmUp * this.stepsPerBatch)
      .flatMap(({ histograms }) => histograms);
    const distributions = toDistributions(this.model, this.setup, kept, {
      thresholds: [...this.thresholds],
      ...estimates,
    });
    const { seed, replications } = this.design;
    return {
      method: 'simulate',
      algorithm: 'simulation',
      thresholds: [...this.thresholds],
      ...estimates,
      accuracy: {
        neglectedProbability: 0,
        lossGap: lossGap(estimates.metrics),
        usersRange: [
          distributions.orbit.first,
          distributions.orbit.first + orbitStep * distributions.orbit.probabilities.length + this.model.servers,
        ],
        simulation: {
          seed,
          replications,
          events: this.events,
          duration: this.steps / stepRate,
          warmUp: (warmUp * this.stepsPerBatch) / stepRate,
          precision: precisionOf(this.model, estimates),
          stoppedBy,
          isLongEnough: this.isLongEnough,
        },
      },
      distributions,
    };
  }

  /** In batches: the planned warm-up, or more if the data show a longer one. */
  warmUp(): number {
    const pooled = this.tallies[0].map((_, batch) => addTallies(this.tallies.map((batches) => batches[batch])));
    return Math.max(this.plannedWarmUp(), warmUpBatches(pooled));
  }
}

/**
 * The half-width of the profit's interval over the profit. Near a profit of 0 no run would ever be precise enough, so a tenth of
 * the revenue stands in where that is larger, and the throughput where no money is given at all. A service level must be known
 * to that share of all tries too.
 */
export function precisionOf({ economics }: Model, { metrics, intervals }: Estimates): number {
  const revenue =
    Math.abs(economics.revenueNew) * metrics.throughputNew +
    Math.abs(economics.revenueReturning) * metrics.throughputReturning;
  const half = (key: MeasureKey): number => ((intervals[key]?.[1] ?? 0) - (intervals[key]?.[0] ?? 0)) / 2;
  const ofMoney =
    half('profit') > 0
      ? half('profit') / Math.max(Math.abs(metrics.profit), revenue / 10)
      : half('throughput') / metrics.throughput || 0;
  return Math.max(ofMoney, half('serviceLevel'));
}

export interface FixedRun {
  model: Model;
  setup: Setup;
  thresholds: number[];
  design: Omit<Design, 'stepsPerBatch'>;
  /** The length of each replication. */
  steps: number;
}

/** One policy among many: all get the same length and warm-up, so that their replications pair up. */
export function simulateFixed({ model, setup, thresholds, design, steps }: FixedRun): Solution {
  const experiment = new Experiment(model, setup, thresholds, {
    ...design,
    stepsPerBatch: Math.ceil(steps / FIRST_BATCHES),
  });
  experiment.record(runStretches(experiment.nextRound()));
  return experiment.solution('fixed length', experiment.plannedWarmUp());
}
