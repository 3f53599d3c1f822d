import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  changed,
  expectClose,
  experiment1,
  experiment2,
  holdback,
  holdbackJson,
  reference,
  scratchFile,
  scratchFolder,
} from '../support';

const EXPERIMENT_1 = 'examples/paper-exponential.json';
const fileOf = (scenario, changes = {}) => scratchFile('scenario.json', changed(scenario, changes));
const QUICKLY = ['--time-limit', '3'];

describe('the choice of method', () => {
  it('iterates on a level that is too large to eliminate', () => {
    const { scenario, profit } = reference('large')[1];
    const { method, algorithm, metrics } = holdbackJson('solve', fileOf(scenario));
    expect([method, algorithm]).toEqual(['exact', 'iteration']);
    expectClose(metrics.profit, profit, 1e-6);
  });

  it('simulates 2,000 servers, which act like infinitely many, and refuses to solve them exactly', () => {
    const file = fileOf(experiment2(), { servers: 2000, arrivals: { rate: 150 }, thresholds: [] });
    const { method, metrics, unobserved } = holdbackJson('solve', file, ...QUICKLY);
    expect([method, unobserved.includes('lossNew')]).toEqual(['simulate', true]);
    expectClose(metrics.meanOrbit, (0.6 * 150) / (0.1 * 0.2 + 0.002), 0.02);
    expect(holdback('solve', file, '--method', 'exact')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/too large to solve exactly.*Simulate it/),
    });
  });

  it.each([
    ['an orbit of billions', { 'returningUsers.retryRate': 1e-10, 'returningUsers.impatienceRate': 0 }],
    ['a hundred phases', { servers: 300, 'newUsers.service': { mean: 2, scv: 0.01 } }],
  ])('answers for %s', (_, changes) => {
    const { method, metrics } = holdbackJson('solve', fileOf(experiment1(), changes), '--time-limit', '1');
    expect([method, metrics.throughput > 0]).toEqual(['simulate', true]);
  });
});

describe('a simulation', () => {
  it('depends on the seed, and not on the number of workers', () => {
    const run = (...options) =>
      holdbackJson('solve', EXPERIMENT_1, '--method', 'simulate', '--precision', '1%', ...options);
    const first = run('--workers', '1');
    expect(run('--workers', '3')).toEqual(first);
    expect(run('--seed', '2').metrics.profit).not.toBe(first.metrics.profit);
    expect(first.accuracy.simulation).toMatchObject({ stoppedBy: 'precision', isLongEnough: true });
    expect(Object.keys(first.intervals)).toEqual(Object.keys(first.metrics));
  });

  it('of a sweep refines a coarse grid, and comes near the exact best', () => {
    const { cells, best, complete } = holdbackJson('sweep', EXPERIMENT_1, '--method', 'simulate', '--time-limit', '10');
    const exact = reference('paper-profit-grids').exponential.find(
      ([g1, g2]) => [g1, g2].join() === best.thresholds.join(),
    );
    expect([complete, cells.length < 70, best.tiedWithBest, cells.some((cell) => !cell.tiedWithBest)]).toEqual([
      false,
      true,
      true,
      true,
    ]);
    expectClose(exact[2], 4.897111544, 0.005);
  });

  it('of a comparison gives intervals', () => {
    const { rows } = holdbackJson('compare', EXPERIMENT_1, '--method', 'simulate', ...QUICKLY);
    expect(rows.map(({ method, searchedBy }) => [method, searchedBy])).toEqual(
      Array(4).fill(['simulate', 'simulation']),
    );
    expectClose(rows[2].forecastProfit, 5.902086, 0.03);
    expectClose(rows[0].realProfit, 4.897112, 0.01, 'profit', rows[0].realInterval[1] - rows[0].realInterval[0]);
  });
});

it('finds the exact best of a sweep by iteration', () => {
  const { best, complete } = holdbackJson('sweep', EXPERIMENT_1, '--method', 'iteration');
  expect([best.thresholds, complete]).toEqual([[8, 14], false]);
});

it('gets a scenario back from its own simulated log', () => {
  const truth = changed(experiment1(), {
    servers: 13,
    arrivals: { rate: 0.8, scv: 3, correlation: 0.15 },
    newUsers: { service: { mean: 2, scv: 3 }, returnProbability: 0.6 },
    returningUsers: {
      service: { mean: 1 },
      returnProbability: 0.7,
      retryRate: 0.2,
      giveUpProbability: 0.7,
      impatienceRate: 0,
    },
    thresholds: [],
  });
  const log = join(scratchFolder(), 'visits.csv');
  holdbackJson('simulate', fileOf(truth), '--log', log, '--visits', '200000');
  const { scenario, returns } = holdbackJson(
    'fit',
    log,
    '--user',
    'user',
    '--arrival-phases',
    '2',
    '--service-phases',
    '2',
    '--servers',
    '13',
    '--time-unit',
    'minute',
  );
  expectClose(returns.arrivals.observed.meanGap, 60 / 0.8, 0.03);
  expectClose(returns.newService.observed.mean, 120, 0.03);
  expectClose(returns.returningService.observed.mean, 60, 0.03);
  expectClose(scenario.newUsers.returnProbability, 0.6, 0.02);
  expectClose(scenario.returningUsers.returnProbability, 0.7, 0.02);
  expectClose(scenario.returningUsers.retryRate, 0.2, 0.02);
  const profit = (each) =>
    holdbackJson(
      'solve',
      fileOf(each, { economics: truth.economics, 'returningUsers.giveUpProbability': 0.7 }),
      '--method',
      'iteration',
    ).metrics.profit;
  expectClose(profit(scenario), profit(truth), 0.03);
});
