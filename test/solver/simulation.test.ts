import { describe, expect, it } from 'vitest';
import { Experiment, simulateFixed } from '../../src-main/solver/simulation/experiment';
import { setUp } from '../../src-main/solver/simulation/setup';
import { runStretches } from '../../src-main/solver/simulation/stretch';
import { range } from '../../src-shared/laws/matrix';
import { halfWidth, profitGapUncertainty } from '../../src-shared/results/sampling';
import { expectClose, experiment1, modelOf, reference } from '../support';

const cases = reference('cases');

function simulate({ scenario }, seed, stepsPerBatch, adjust = (setup) => setup) {
  const model = modelOf(scenario);
  const experiment = new Experiment(model, adjust(setUp(model, scenario.thresholds)), scenario.thresholds, {
    seed,
    replications: 20,
    stepsPerBatch,
  });
  experiment.record(runStretches(experiment.nextRound()));
  return experiment.solution('fixed length');
}

/** Each measure lies within twice its 95 % half-width, which is over four standard errors. */
function expectNear({ metrics, intervals }, exact) {
  for (const [key, value] of Object.entries(exact))
    expectClose(metrics[key], value, 1e-12, key, value === null ? 0 : intervals[key][1] - intervals[key][0]);
}

describe('the simulator', () => {
  it.each(
    cases.filter(({ scenario }) => !/million|thousands/.test(scenario.name)).map((each) => [each.scenario.name, each]),
  )('agrees with: %s', (_, each) => {
    expectNear(simulate(each, 1, 8000), each.metrics);
  });

  it.each([0, 1])('covers the exact values about 95 % of the time in reference case %i', (index) => {
    const runs = range(300).map((seed) => simulate(cases[index], seed, 2000));
    const keys = Object.keys(cases[index].metrics).filter((key) => key !== 'arrivalRate');
    const covered = keys.map(
      (key) =>
        runs.filter(
          ({ intervals }) =>
            intervals[key][0] <= cases[index].metrics[key] && cases[index].metrics[key] <= intervals[key][1],
        ).length / runs.length,
    );
    // 300 runs measure a coverage of 95 % to about ±2.5 %.
    expect(Math.min(...covered)).toBeGreaterThan(0.905);
    expect(Math.max(...covered)).toBeLessThan(0.99);
    console.info(`Coverage in case ${index}: ${Math.min(...covered).toFixed(3)} to ${Math.max(...covered).toFixed(3)}`);
  });

  it('is right however few slots the common stream has', () => {
    expectNear(
      simulate(cases[1], 1, 2000, (setup) => ({ ...setup, slots: [0, 1, 0, 0, 3] })),
      cases[1].metrics,
    );
  });

  it('finds a long warm-up by itself when it starts far from the steady state', () => {
    // Patient users drain from an orbit of 600 at about 0.6 a minute.
    const solution = simulate(cases[8], 1, 6000, (setup) => ({
      ...setup,
      startingCounts: [0, 0, 600],
      settlingTime: 0,
    }));
    expect(solution.accuracy.simulation.warmUp).toBeGreaterThan(900);
    expectNear(solution, cases[8].metrics);
  });

  it('gives an upper bound for a loss that it never saw', () => {
    const rare = cases.find(({ scenario }) => scenario.name.includes('trillion'));
    const { intervals, unobserved } = simulate(rare, 1, 5000);
    expect(unobserved).toContain('lossNew');
    expect([intervals.lossNew[1] > rare.metrics.lossNew, intervals.lossNew[1] < 0.01]).toEqual([true, true]);
  });

  it('says when its runs are too short for the system', () => {
    expect(
      simulate(
        cases.find(({ scenario }) => scenario.name.includes('million')),
        1,
        2000,
      ).accuracy.simulation.isLongEnough,
    ).toBe(false);
  });

  it('measures the gap between two policies far more sharply than either profit', () => {
    const model = modelOf(experiment1());
    const common = { model, setup: setUp(model, []), design: { seed: 1, replications: 20 }, steps: 200_000 };
    const [a, b] = [
      [8, 14],
      [8, 16],
    ].map((thresholds) => simulateFixed({ ...common, thresholds }));
    const exact = Object.fromEntries(
      reference('paper-profit-grids').exponential.map(([g1, g2, profit]) => [[g1, g2], profit]),
    );
    expect(profitGapUncertainty(a, b)).toBeLessThan(halfWidth(a.profitSamples) / 2);
    expectClose(
      a.metrics.profit - b.metrics.profit,
      exact['8,14'] - exact['8,16'],
      0,
      'gap',
      2 * profitGapUncertainty(a, b),
    );
  });
});

it("uses Student's quantile from the tables", () => {
  // Eight values with a standard error of 1/√7.
  expectClose(halfWidth([1, -1, 1, -1, 1, -1, 1, -1]) * Math.sqrt(7), 2.3646, 4e-4);
});
