import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solvePolicy } from '../../src-main/solver/elimination/solve-policy';
import { Estimator } from '../../src-main/solver/estimate/estimator';
import { IterativeSolver } from '../../src-main/solver/iteration/solve-iteratively';
import { range, sum } from '../../src-shared/laws/matrix';
import { unblockedFigures } from '../../src-shared/scenario/unblocked';
import { check, scenarios } from '../arbitraries';
import { changed, expectClose, experiment1, holdbackJson, modelOf, planner, scratchFile } from '../support';

const estimateOf = (scenario, thresholds) => new Estimator(modelOf(scenario)).solve(thresholds);

describe('the estimate', () => {
  it.each([
    ['bank', [[], [0], [1050], [1000, 1050]]],
    ['support-line', [[], [0], [2050], [0, 2050, 2100]]],
  ])('is within 0.2 % of the exact profit and 2 % of lossNew for %s', (name, policies) => {
    const exactly = new IterativeSolver(modelOf(planner(name)));
    for (const policy of policies) {
      const [estimated, exact] = [estimateOf(planner(name), policy), exactly.solve(policy, { tolerance: 1e-5 })];
      expect(estimated.method).toBe('estimate');
      expectClose(estimated.metrics.profit, exact.metrics.profit, 0.002, `profit of ${policy}`);
      expectClose(estimated.metrics.lossNew, exact.metrics.lossNew, 0.02, `lossNew of ${policy}`);
    }
  });

  it('becomes exact as returns slow down, with bursty arrivals too', () => {
    const slow = changed(experiment1(), {
      'returningUsers.retryRate': 0.001,
      'returningUsers.impatienceRate': 0,
      'returningUsers.service': experiment1().newUsers.service,
    });
    const exact = solvePolicy(modelOf(slow), [0]).metrics;
    for (const key of ['profit', 'lossNew', 'lossReturning', 'meanOrbit'])
      expectClose(estimateOf(slow, [0]).metrics[key], exact[key], 0.005, key);
  });

  it('takes every scenario, and keeps flows in balance', () => {
    check(
      fc.property(scenarios, (scenario) => {
        const { metrics, accuracy, distributions } = estimateOf(scenario, scenario.thresholds);
        expect(Object.values(metrics).every((value) => value === null || Number.isFinite(value))).toBe(true);
        expect(accuracy.lossGap).toBeLessThan(1e-3);
        for (const of of ['orbit', 'busy']) expectClose(sum(distributions[of].probabilities), 1, 1e-9, of);
      }),
      200,
    );
  });

  it.each([
    ['an orbit of billions', { 'returningUsers.retryRate': 1e-10, 'returningUsers.impatienceRate': 0 }],
    ['a hundred phases', { arrivals: { rate: 150, scv: 0.01 }, 'newUsers.service': { mean: 2, scv: 0.01 } }],
  ])('gives the infinite-server load for 2,000 servers with %s', (_, changes) => {
    const scenario = changed(experiment1(), { servers: 2000, ...changes });
    expectClose(estimateOf(scenario, []).metrics.meanBusy, unblockedFigures(modelOf(scenario)).load, 0.001);
  });

  it('is given alone when asked for, and never otherwise', () => {
    const run = (...options) => holdbackJson('optimize', 'examples/hire-fleet.json', ...options);
    expect(run('--method', 'estimate')).toMatchObject({ method: 'estimate', recommended: { method: 'estimate' } });
    expect(JSON.stringify(run())).not.toContain('"estimate"');
  });
});

describe("Erlang's formula", () => {
  const erlangB = (servers, load) => range(servers).reduce((loss, k) => (load * loss) / (k + 1 + load * loss), 1);

  it.each([
    [1500, []],
    [2000, []],
    [1500, [0, 0, 5]],
  ])('answers exactly for %i trunks under %j, whatever the service law', (servers, thresholds) => {
    const scenario = changed(planner('trunks'), { servers, thresholds, 'newUsers.service': { mean: 3, scv: 0.02 } });
    const { method, algorithm, metrics } = holdbackJson('solve', scratchFile('trunks.json', scenario));
    expect([method, algorithm]).toEqual(['exact', 'erlang']);
    expectClose(metrics.lossNew, erlangB(servers - (thresholds.length ? 2 : 0), 1500), 1e-10);
  });
});
