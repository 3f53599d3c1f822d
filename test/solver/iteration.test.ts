import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { IterativeSolver } from '../../src-main/solver/iteration/solve-iteratively';
import { NotConvergedError } from '../../src-shared/errors';
import { check, scenarios } from '../arbitraries';
import { changed, expectClose, expectMetrics, experiment1, experiment2, modelOf, reference } from '../support';
import { solveScenario } from './support';

const iterate = (scenario, options) => new IterativeSolver(modelOf(scenario)).solve(scenario.thresholds, options);
const named = (cases) => cases.map((each) => [each.scenario.name, each]);

describe('the iterative method', () => {
  it.each(named(reference('cases')))('gives every measure of: %s', (_, { scenario, metrics }) => {
    expectMetrics(iterate(scenario).metrics, metrics, 1e-6);
  });

  it.each(named(reference('large')))('gives the profit of: %s', { timeout: 600_000 }, (_, { scenario, profit }) => {
    expectClose(iterate(scenario).metrics.profit, profit, 1e-6);
  });

  it('agrees with elimination on random scenarios', () => {
    check(
      fc.property(scenarios, (scenario) =>
        expectMetrics(iterate(scenario).metrics, solveScenario(scenario).metrics, 1e-6, 1e-15),
      ),
      80,
    );
  });

  it('starts from the last policy, and still reaches the next', () => {
    const solver = new IterativeSolver(modelOf(experiment1()));
    solver.solve([0, 0, 0, 0, 0, 2]);
    expectMetrics(solver.solve([8, 14]).metrics, reference('cases')[0].metrics, 1e-6);
  });

  const stiff = (ratio) =>
    changed(experiment1(), {
      servers: 4,
      'newUsers.service': { mean: 2, scv: Math.min(ratio / 2, 1e6) },
      'returningUsers.retryRate': ratio / 500,
    });

  it.each([1e2, 1e4, 1e6, 1e8])('converges with rates %f apart', (ratio) => {
    expectMetrics(iterate(stiff(ratio)).metrics, solveScenario(stiff(ratio)).metrics, 1e-6, 1e-20);
  });

  it('says that it has not converged once rounding stops all progress', () => {
    const solve = () => iterate(experiment1(), { tolerance: 1e-20, mostSteps: Infinity });
    expect(solve).toThrow(NotConvergedError);
  });

  it('does not return its last guess when it runs out of steps', () => {
    expect(() => iterate(experiment2(), { mostSteps: 5 })).toThrow(/did not converge: after 5 steps/);
  });
});
