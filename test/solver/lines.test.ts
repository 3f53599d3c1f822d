import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countChainStates } from '../../src-main/solver/chain/cuts';
import { firstCuts, solveChain } from '../../src-main/solver/chain/solve-chain';
import { Estimator } from '../../src-main/solver/estimate/estimator';
import { simulateFixed } from '../../src-main/solver/simulation/experiment';
import { setUp } from '../../src-main/solver/simulation/setup';
import { range, sum } from '../../src-shared/laws/matrix';
import { checkScenario } from '../../src-shared/scenario/check';
import { inTimeUnit } from '../../src-shared/scenario/time-unit';
import { check, scenarios, waitingScenarios } from '../arbitraries';
import { changed, expectClose, expectMetrics, holdbackJson, modelOf, reference, scratchFile } from '../support';
import { solveScenario } from './support';

const CASES = reference('lines').map((each) => [each.scenario.name, each]);
const [[, { scenario: ERLANG_C }]] = CASES;

function simulate(scenario, seed, steps, replications = 10) {
  const model = modelOf(scenario);
  const { thresholds } = scenario;
  return simulateFixed({
    model,
    setup: setUp(model, thresholds),
    thresholds,
    design: { seed, replications },
    steps,
  });
}

/** Whether each measure that varies from run to run lies in its interval, widened by `factor`. */
function hits({ metrics, intervals }, exact, factor = 1) {
  const varying = Object.keys(exact).filter((key) => exact[key] > 1e-12 && intervals[key]?.[0] < intervals[key]?.[1]);
  return varying.map((key) => {
    const [low, high] = intervals[key].map((end) => metrics[key] + factor * (end - metrics[key]));
    return [key, low <= exact[key] && exact[key] <= high];
  });
}

describe('the reference cases with lines', () => {
  // The reference's cut leaves a loss of 1e-19 where there is none.
  it.each(CASES)('%s, by --method exact', (_, { scenario, metrics }) => {
    const result = holdbackJson('solve', scratchFile('scenario.json', scenario), '--method', 'exact');
    expect([result.method, result.algorithm]).toEqual([
      'exact',
      scenario.name.startsWith('Erlang') ? 'erlang' : 'chain',
    ]);
    expectMetrics(result.metrics, metrics, 1e-6, 1e-15);
  });

  it.each(CASES.slice(0, 3))('%s, by the chain too', (_, { scenario, metrics }) =>
    expectMetrics(solveChain(modelOf(scenario), []).metrics, metrics, 1e-6, 1e-15),
  );

  it('lie in about 95 % of the simulated intervals', () => {
    const all = CASES.flatMap(([, { scenario, metrics }], index) =>
      range(12).flatMap((seed) => hits(simulate(scenario, 100 * index + seed, 30_000), metrics)),
    );
    const share = all.filter(([, isInside]) => isInside).length / all.length;
    expect([all.length > 1500, share > 0.92, share < 0.98], `${share} of ${all.length}`).toEqual([true, true, true]);
  });

  it("give the share answered within each wait, as Erlang's C formula does", () => {
    const model = modelOf(ERLANG_C);
    const curves = [solveChain(model, []), new Estimator(model).solve([]), simulate(ERLANG_C, 1, 400_000)].map(
      ({ distributions }) => distributions.wait,
    );
    curves.forEach(({ step, shares }, engine) =>
      shares.forEach((share, k) =>
        expectClose(share, 1 - 0.174131934 * Math.exp((-4 * k * step) / 3), engine < 2 ? 1e-7 : 0.005),
      ),
    );
  });
});

describe('on random scenarios with lines', () => {
  const small = waitingScenarios.filter((scenario) => {
    const model = modelOf(scenario);
    return countChainStates(model, scenario.thresholds.length, firstCuts(model, scenario.thresholds, 1e-8)) < 12_000;
  });

  it("flows balance, and Little's law holds in the line", () => {
    check(
      fc.property(small, (scenario) => {
        const { metrics, distributions } = solveChain(modelOf(scenario), scenario.thresholds);
        expectClose(metrics.throughputNew, metrics.arrivalRate * (1 - metrics.lossNew), 1e-6, 'new users', 1e-9);
        expectClose(
          metrics.throughputReturning,
          metrics.orbitJoinRate * (1 - (metrics.lossReturning ?? 0)),
          1e-6,
          'returning users',
          1e-9,
        );
        const { first, probabilities } = distributions.busy;
        expectClose(sum(probabilities.map((share, k) => share * (first + k))), metrics.meanBusy, 1e-6, 'busy', 1e-9);
        // Without hang-ups all who wait are served, so the followed user's wait must account for the whole line.
        if (metrics.abandonShare === 0 && metrics.throughput > 0)
          expectClose(metrics.meanWait * metrics.throughput, metrics.meanWaiting, 1e-6, 'line', 1e-9);
      }),
      60,
    );
  });

  it('the exact values lie near the simulated ones', () => {
    check(
      fc.property(small, (scenario) => {
        const missed = hits(
          simulate(scenario, 1, 40_000, 20),
          solveChain(modelOf(scenario), scenario.thresholds).metrics,
          2.5,
        ).filter(([, isInside]) => !isInside);
        expect(missed).toEqual([]);
      }),
      40,
    );
  });

  it("no places is the paper's model", () => {
    check(
      fc.property(scenarios, (scenario) => {
        const model = modelOf(
          changed(scenario, {
            'newUsers.waiting': { places: 0, patience: 1 },
            'returningUsers.waiting': { places: 0 },
          }),
        );
        const { metrics } = solveScenario(scenario);
        fc.pre(metrics.meanOrbit < 20);
        expectMetrics(solveChain(model, scenario.thresholds).metrics, metrics, 1e-6, 1e-8);
      }),
      30,
    );
  });

  it('the estimate answers, and a change of the time unit changes no share', () => {
    check(
      fc.property(waitingScenarios, (scenario) => {
        const [own, other] = [scenario, inTimeUnit(checkScenario(scenario).scenario, 'second')].map(
          (each) => new Estimator(modelOf(each)).evaluate(scenario.thresholds).metrics,
        );
        for (const key of ['serviceLevel', 'lossNew', 'abandonShare'])
          expectClose(other[key], own[key], 1e-3, key, 1e-6);
        expectClose(other.meanWait, 60 * own.meanWait, 1e-3, 'meanWait', 1e-6);
        expectClose(60 * other.profit, own.profit, 1e-3, 'profit', 1e-4);
      }),
      60,
    );
  });
});
