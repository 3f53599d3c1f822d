import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findUpperBound } from '../../src-main/solver/elimination/upper-bound';
import { IterativeSolver } from '../../src-main/solver/iteration/solve-iteratively';
import { countStates } from '../../src-main/solver/occupancies';
import { check, scenarios } from '../arbitraries';
import { changed, expectClose, expectMetrics, experiment1, experiment2, modelOf, paperGrid } from '../support';
import { solveGrid, solveScenario } from './support';

/** Both classes alike, or so nearly alike that only the solver can tell. */
function alike(scenario, gap = 0) {
  const returnProbability = Math.min(0.7, Math.max(0.1, scenario.newUsers.returnProbability));
  return changed(scenario, {
    'newUsers.returnProbability': returnProbability,
    'returningUsers.returnProbability': returnProbability * (1 + gap),
    'returningUsers.service': scenario.newUsers.service,
  });
}
const apart = (scenario) => alike(scenario, 1e-13);

describe('classes that are alike', () => {
  it('share their service phases, unless anything differs', () => {
    // Two arrival phases, and six servers over one service phase or two.
    expect(countStates(modelOf(alike(experiment1())))).toBe(2 * 7);
    expect(countStates(modelOf(apart(experiment1())))).toBe(2 * 28);
    expect(countStates(modelOf(changed(experiment1(), { 'newUsers.returnProbability': 0.9 })))).toBe(2 * 28);
  });

  it('give every measure of the unmerged chain, by both methods', () => {
    check(
      fc.property(scenarios, (scenario) => {
        const { metrics } = solveScenario(apart(scenario));
        expectMetrics(solveScenario(alike(scenario)).metrics, metrics, 1e-8, 1e-15);
        const iterated = new IterativeSolver(modelOf(alike(scenario))).solve(scenario.thresholds);
        expectMetrics(iterated.metrics, metrics, 1e-6, 1e-15);
      }),
      40,
    );
  });

  it('give the same heatmap and upper bound', () => {
    const small = changed(experiment2(), { servers: 4 });
    const [merged, unmerged] = [alike(small), apart(small)].map(modelOf);
    const cells = solveGrid(unmerged, paperGrid(4));
    solveGrid(merged, paperGrid(4)).forEach(({ metrics }, i) => expectMetrics(metrics, cells[i].metrics, 1e-8));
    const [bound, expected] = [merged, unmerged].map((model) => findUpperBound(model, [], () => undefined).upperBound);
    expectClose(bound, expected, 1e-8);
  });
});
