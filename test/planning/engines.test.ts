import { expect, it, onTestFinished, vi } from 'vitest';
import { runSolve } from '../../src-main/planning/solve';
import { runSweep } from '../../src-main/planning/sweep';
import { ALGORITHMS, ENGINE_LABELS } from '../../src-shared/results/engines';
import { changed, experiment1, modelOf, paperGrid } from '../support';
import { inThisThread } from './support';

it('does not count the wait for a worker against the time limit of a simulation', async () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const context = inThisThread({ method: 'simulate', precision: 0.002 }, () => (now += 3_600_000));
  const { accuracy } = await runSolve(context, modelOf(experiment1()), [8, 14]);
  expect(accuracy.simulation.stoppedBy).toBe('precision');
});

it.each(ALGORITHMS)('labels the results of %s as the table says', async (algorithm) => {
  const context = inThisThread({ method: algorithm, timeLimit: 1 });
  const waiting = algorithm === 'chain' ? { places: 1 } : undefined;
  const model = modelOf(
    changed(experiment1(), { arrivals: { rate: 1 }, 'newUsers.returnProbability': 0, 'newUsers.waiting': waiting }),
  );
  const { cells } = await runSweep(context, model, paperGrid(3));
  for (const result of [await runSolve(context, model, []), ...cells])
    expect(result).toMatchObject({ algorithm, method: ENGINE_LABELS[algorithm].method });
});
