import { range } from '../../src-shared/laws/matrix';
import type { SimulationAccuracy, Solution } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { Experiment, FIRST_BATCHES, leastSteps, precisionOf, STEPS_PER_SECOND } from '../solver/simulation/experiment';
import { inParts, stopwatch, type JobContext } from './context';

const REPLICATIONS = 20;
const FIRST_STEPS_PER_BATCH = 10_000;

/**
 * Simulates these policies side by side on common random numbers, until each has the wanted precision. The time limit is turned
 * into a number of steps, so the result is the same on any machine that keeps the usual pace, and for any number of workers.
 */
export function runSimulation(context: JobContext, model: Model, policies: number[][]): Promise<Solution[]> {
  const seconds = stopwatch();
  return inParts(context, [1], async ([{ pool, signal, onProgress, solving }]) => {
    const setup = await pool.run('setUpSimulation', { model, policy: policies[0] }, { signal, urgent: true });
    const mostSteps = (solving.timeLimit * STEPS_PER_SECOND) / REPLICATIONS / policies.length;
    const stepsPerBatch = Math.ceil(Math.min(FIRST_STEPS_PER_BATCH, mostSteps / FIRST_BATCHES));
    const experiments = policies.map(
      (policy) =>
        new Experiment(model, setup, policy, { seed: solving.seed, replications: REPLICATIONS, stepsPerBatch }),
    );
    const threads = Math.min(pool.size, REPLICATIONS);
    async function advance(experiment: Experiment): Promise<void> {
      const round = experiment.nextRound();
      const shares = range(threads).map((thread) =>
        round.states.slice((thread * REPLICATIONS) / threads, ((thread + 1) * REPLICATIONS) / threads),
      );
      experiment.record(
        (await Promise.all(shares.map((states) => pool.run('runStretches', { ...round, states }, { signal })))).flat(),
      );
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
      else if (steps * growth > mostSteps || seconds() > solving.timeLimit) stoppedBy = 'time limit';
      const needed = Math.max(leastSteps(setup), steps * (precision / solving.precision) ** 2);
      onProgress({ share: Math.min(0.99, steps / Math.min(mostSteps, needed)) });
    }
    const warmUp = Math.max(...experiments.map((experiment) => experiment.warmUp()));
    return experiments.map((experiment) => experiment.solution(stoppedBy, warmUp));
  });
}
