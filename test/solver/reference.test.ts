import { describe, expect, it } from 'vitest';
import { sum } from '../../src-shared/laws/matrix';
import { expectClose, expectMetrics, experiment1, experiment2, modelOf, paperGrid, reference } from '../support';
import { solveGrid, solveScenario } from './support';

const meanOf = ({ first, probabilities }) => sum(probabilities.map((p, k) => p * (first + k)));
const highest = (cells, key) => cells.reduce((a, b) => (b.metrics[key] > a.metrics[key] ? b : a));

describe('the comparison with a reference', () => {
  const expected = { profit: 2, lossGiveUp: null };

  it('allows a measure that the reference lacks', () => {
    expect(() => expectMetrics({ ...expected, meanWait: 1 }, expected, 1e-8)).not.toThrow();
  });

  it.each([
    ['profit', { lossGiveUp: null }],
    ['lossGiveUp', { profit: 2 }],
  ])('fails when %s goes missing', (key, actual) => {
    expect(() => expectMetrics(actual, expected, 1e-8)).toThrow(key);
  });
});

describe('the reference cases', () => {
  it.each(reference('cases').map((each) => [each.scenario.name, each]))('%s', (_, { scenario, metrics }) => {
    const solution = solveScenario(scenario);
    expectMetrics(solution.metrics, metrics, 1e-8);
    expect(solution.accuracy.neglectedProbability).toBeLessThan(1e-12);
    expect(solution.accuracy.lossGap).toBeLessThan(1e-11);
    const { orbit, busy } = solution.distributions;
    expectClose(sum(orbit.probabilities), 1, 1e-12);
    expectClose(meanOf(orbit), metrics.meanOrbit, 1e-8);
    expectClose(meanOf(busy), metrics.meanBusy, 1e-8);
  });
});

describe("the paper's heatmaps", () => {
  function sweepAndCheck(scenario, profits) {
    const cells = solveGrid(modelOf(scenario), paperGrid());
    expect(cells.map((cell) => cell.thresholds)).toEqual(profits.map(([g1, g2]) => [g1, g2]));
    cells.forEach((cell, i) => {
      expectClose(cell.metrics.profit, profits[i][2], 1e-8, `profit at ${cell.thresholds}`);
      expect(cell.accuracy.neglectedProbability).toBeLessThan(1e-12);
    });
    return cells;
  }
  const grids = reference('paper-profit-grids');

  it('gives every cell and the three published figures of experiment 1', () => {
    const cells = sweepAndCheck(experiment1(), grids.exponential);
    expect(highest(cells, 'profit').thresholds).toEqual([8, 14]);
    expectClose(highest(cells, 'profit').metrics.profit, 4.897111544, 1e-8);
    expectClose(cells.at(-1).metrics.profit, 4.40968003, 1e-8);
    expect(highest(cells, 'orbitJoinRate').thresholds).toEqual([13, 19]);
    expectClose(highest(cells, 'orbitJoinRate').metrics.orbitJoinRate, 2.103581897, 1e-8);
  });

  it('gives every cell and the published figure of experiment 2', () => {
    const best = highest(sweepAndCheck(experiment2(), grids.phaseType), 'profit');
    expect(best.thresholds).toEqual([7, 16]);
    expectClose(best.metrics.profit, 5.36084145, 1e-8);
  });
});
