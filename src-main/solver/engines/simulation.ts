import { range, sum } from '../../../src-shared/laws/matrix';
import { madeBy, type Origin } from '../../../src-shared/results/engines';
import type { SimulationAccuracy, Solution } from '../../../src-shared/results/results';
import { followsUsers } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import {
  Experiment,
  FIRST_BATCHES,
  leastSteps,
  precisionOf,
  simulateFixed,
  STEPS_PER_SECOND,
} from '../simulation/experiment';
import { setUp, type Setup } from '../simulation/setup';
import { runStretches, type Stretch, type StretchRequest } from '../simulation/stretch';
import { simulateVisits, type VisitLog } from '../simulation/visit-log';
import { throttled } from './crew';
import { cycleEvaluator, simulateCycles } from './cycle-simulation';
import { withoutDistributions, type Engine } from './engine';
import { inParts, stopwatch, type JobContext } from './job-context';

const REPLICATIONS = 20;
const FIRST_STEPS_PER_BATCH = 10_000;
const REPLICATIONS_FOR_RANKING = 8;
/** About how many policies share the time limit of a simulated sweep or search. */
const POLICIES_IN_A_JOB = 50;
/** One of many searches in a job gets this share of the time that a single one would. */
const SHARE_FOR_ONE_OF_MANY = 0.25;
/** The usual waits. Where users wait or redial, the losses are common enough to measure soon. */
const USUAL_SECONDS = {
  counting: { policy: 5, grid: 20, search: 20 },
  individual: { policy: 0.5, grid: 10, search: 3 },
};
const SHARE_FOR_INDIVIDUALS = 0.7;

export const simulationTasks = {
  setUpSimulation({ model, policy }: { model: Model; policy: number[] }): Setup {
    return setUp(model, policy);
  },

  /** Timed here, since the wait for a free worker must not count against the time limit. */
  runStretches(request: StretchRequest): { stretches: Stretch[]; seconds: number } {
    const seconds = stopwatch();
    return { stretches: runStretches(request), seconds: seconds() };
  },

  simulateVisits(
    { model, thresholds, visits, seed }: { model: Model; thresholds: number[]; visits: number; seed: number },
    report: (share: number) => void,
  ): VisitLog & Origin {
    return { ...madeBy('simulation'), ...simulateVisits(model, thresholds, visits, seed, throttled(report)) };
  },
};

/**
 * Simulates these policies side by side on common random numbers, until each has the wanted precision. The time limit is turned
 * into a number of steps, so the result is the same on any machine that keeps the usual pace, and for any number of workers.
 */
function simulateToPrecision(context: JobContext, model: Model, policies: number[][]): Promise<Solution[]> {
  return inParts(context, [1], async ([{ pool, signal, onProgress, solving }]) => {
    const setup = await pool.run('setUpSimulation', { model, policy: policies[0] }, { signal, urgent: true });
    const mostSteps = (solving.timeLimit * STEPS_PER_SECOND) / REPLICATIONS / policies.length;
    const stepsPerBatch = Math.ceil(Math.min(FIRST_STEPS_PER_BATCH, mostSteps / FIRST_BATCHES));
    const experiments = policies.map(
      (policy) =>
        new Experiment(model, setup, policy, { seed: solving.seed, replications: REPLICATIONS, stepsPerBatch }),
    );
    const threads = Math.min(pool.size, REPLICATIONS);
    let workedSeconds = 0;
    async function advance(experiment: Experiment): Promise<void> {
      const round = experiment.nextRound();
      const shares = range(threads).map((thread) =>
        round.states.slice((thread * REPLICATIONS) / threads, ((thread + 1) * REPLICATIONS) / threads),
      );
      const done = await Promise.all(
        shares.map((states) => pool.run('runStretches', { ...round, states }, { signal })),
      );
      workedSeconds += sum(done.map(({ seconds }) => seconds)) / threads;
      experiment.record(done.flatMap(({ stretches }) => stretches));
    }
    let stoppedBy: SimulationAccuracy['stoppedBy'] | undefined;
    while (!stoppedBy) {
      await Promise.all(experiments.map(advance));
      const { steps } = experiments[0];
      const precision = Math.max(...experiments.map((experiment) => precisionOf(model, experiment.estimates())));
      const next = experiments[0].nextRound();
      const growth = 1 + (next.batches * next.stepsPerBatch) / steps;
      if (precision <= solving.precision && experiments.every(({ isLongEnough }) => isLongEnough))
        stoppedBy = 'precision';
      else if (steps * growth > mostSteps || workedSeconds > solving.timeLimit) stoppedBy = 'time limit';
      const needed = Math.max(leastSteps(setup), steps * (precision / solving.precision) ** 2);
      onProgress({ share: Math.min(0.99, steps / Math.min(mostSteps, needed)) });
    }
    const warmUp = Math.max(...experiments.map((experiment) => experiment.warmUp()));
    return experiments.map((experiment) => experiment.solution(stoppedBy, warmUp));
  });
}

export const simulation: Engine = {
  cost(model, work) {
    const usual = USUAL_SECONDS[followsUsers(model) ? 'individual' : 'counting'];
    return { seconds: 'grid' in work ? usual.grid : 'reserve' in work ? usual.search : usual.policy, bytes: 0 };
  },

  solve: (context, model, policies) =>
    (model.schedule ? simulateCycles : simulateToPrecision)(context, model, policies),

  evaluator(model, { solving, typical, isOneOfMany }) {
    const timeLimit =
      (isOneOfMany ? SHARE_FOR_ONE_OF_MANY : 1) * (followsUsers(model) ? SHARE_FOR_INDIVIDUALS : 1) * solving.timeLimit;
    const share = (timeLimit * STEPS_PER_SECOND) / POLICIES_IN_A_JOB / REPLICATIONS_FOR_RANKING;
    if (model.schedule) return cycleEvaluator(model, typical, solving.seed, share * REPLICATIONS_FOR_RANKING);
    const setup = setUp(model, typical);
    const steps = Math.min(4 * share, Math.max(share, leastSteps(setup)));
    const design = { seed: solving.seed, replications: REPLICATIONS_FOR_RANKING };
    return (thresholds) => withoutDistributions(simulateFixed({ model, setup, thresholds, design, steps }));
  },
};
