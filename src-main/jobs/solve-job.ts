import type { Solution } from '../../src-shared/results/results';
import { checkThresholds } from '../../src-shared/scenario/check';
import type { Model } from '../../src-shared/scenario/scenario';
import { inParts, type JobContext } from './context';
import { byChosenMethod } from './methods';
import { runSimulation } from './simulation-job';

/** Solves a few policies in full, all by one method, and if simulated on common random numbers. */
export async function runSolves(context: JobContext, model: Model, policies: number[][]): Promise<Solution[]> {
  for (const policy of policies) checkThresholds(policy, model.servers);
  const distinct = [...new Map(policies.map((policy) => [policy.join(), policy])).values()];
  // The policy that reserves least is the costliest to solve.
  const [costliest] = distinct.toSorted((a, b) => a.length - b.length);
  const solutions = await byChosenMethod(context, model, { thresholds: costliest }, ({ algorithm }) => {
    if (algorithm === 'simulation') return runSimulation(context, model, distinct);
    const solveOne = ({ pool, signal, onProgress }: JobContext, index: number): Promise<Solution> =>
      pool.run(
        algorithm === 'elimination' ? 'eliminate' : 'iterate',
        { model, thresholds: distinct[index] },
        { signal, urgent: true, onReport: (share) => onProgress({ share }) },
      );
    return inParts(
      context,
      distinct.map(() => 1),
      (parts) => Promise.all(parts.map(solveOne)),
    );
  });
  return policies.map((policy) => solutions[distinct.findIndex((each) => each.join() === policy.join())]);
}

export async function runSolve(context: JobContext, model: Model, thresholds: number[]): Promise<Solution> {
  return (await runSolves(context, model, [thresholds]))[0];
}
