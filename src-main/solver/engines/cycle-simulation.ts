import { range } from '../../../src-shared/laws/matrix';
import type { SimulationAccuracy, Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import {
  cycleResult,
  cyclesIn,
  cycleSolution,
  designCycles,
  runCycles,
  type CycleDesign,
  type CycleOrder,
  type CycleRun,
} from '../simulation/cycles';
import { STEPS_PER_SECOND } from '../simulation/experiment';
import type { Evaluator } from './engine';
import { forEachInTurn, type JobContext } from './job-context';

/** A first look, which also gives each interval a fair number of users. */
const FIRST_STEPS = 6e6;
/** Small parts keep the workers evenly busy, and the progress moving. */
const PARTS = 10;

export const cycleTasks = {
  designCycles({ model, typical, steps }: { model: Model; typical: number[]; steps: number }): CycleDesign {
    return designCycles(model, typical, steps);
  },

  runCycles({ order, runs }: { order: CycleOrder; runs: (CycleRun | number)[] }): CycleRun[] {
    return runs.map((run) => runCycles(order, run));
  },

  cycleSolution({
    order,
    runs,
    stoppedBy,
  }: {
    order: CycleOrder;
    runs: CycleRun[];
    stoppedBy: SimulationAccuracy['stoppedBy'];
  }): Solution {
    return cycleSolution(order, runs, stoppedBy);
  },
};

/** Simulates whole cycles of these policies on common random numbers, until each has the wanted precision or its share of the time. */
export async function simulateCycles(context: JobContext, model: Model, policies: number[][]): Promise<Solution[]> {
  const { pool, signal, solving, onProgress } = context;
  const mostSteps = (solving.timeLimit * STEPS_PER_SECOND) / policies.length;
  const design = await pool.run(
    'designCycles',
    { model, typical: policies[0], steps: mostSteps },
    { signal, urgent: true },
  );
  const mostCycles = cyclesIn(mostSteps, design);
  const size = design.replications / PARTS;
  const runs = policies.map(() =>
    range(PARTS).map((part): (CycleRun | number)[] => range(size).map((k) => part * size + k)),
  );
  const runsOf = (policy: number): CycleRun[] => runs[policy].flat().filter((run) => typeof run !== 'number');
  const orderOf = (policy: number, cycles = 0): CycleOrder => ({
    model,
    thresholds: policies[policy],
    design,
    seed: solving.seed,
    cycles,
  });
  const jobs = range(policies.length * PARTS);
  for (
    let [done, wanted] = [0, solving.precision > 0 ? Math.min(mostCycles, cyclesIn(FIRST_STEPS, design)) : mostCycles];
    ;
  ) {
    let finished = 0;
    await forEachInTurn(context, jobs, async (job) => {
      const [policy, part] = [Math.floor(job / PARTS), job % PARTS];
      runs[policy][part] = await pool.run(
        'runCycles',
        { order: orderOf(policy, wanted - done), runs: runs[policy][part] },
        { signal },
      );
      onProgress({ share: (0.95 * (done + ((wanted - done) * ++finished) / jobs.length)) / wanted });
    });
    const precision = Math.max(
      ...policies.map(
        (_, policy) => cycleResult(orderOf(policy), runsOf(policy), 'precision').accuracy.simulation?.precision ?? 0,
      ),
    );
    if (precision <= solving.precision || wanted === mostCycles) {
      const stoppedBy =
        solving.precision === 0 ? 'fixed length' : precision <= solving.precision ? 'precision' : 'time limit';
      return Promise.all(
        policies.map((_, policy) =>
          pool.run('cycleSolution', { order: orderOf(policy), runs: runsOf(policy), stoppedBy }, { signal }),
        ),
      );
    }
    [done, wanted] = [wanted, Math.min(mostCycles, Math.ceil(1.2 * wanted * (precision / solving.precision) ** 2))];
  }
}

/** For ranking: every policy gets the same cycles, in this thread. */
export function cycleEvaluator(model: Model, typical: number[], seed: number, steps: number): Evaluator {
  const design = designCycles(model, typical, steps);
  return (thresholds) => {
    const order = { model, thresholds, design, seed, cycles: cyclesIn(steps, design) };
    return cycleResult(
      order,
      range(design.replications).map((replication) => runCycles(order, replication)),
      'fixed length',
    );
  };
}
