import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solvePolicy } from '../../src-main/solver/elimination/solve-policy';
import { scale, sum } from '../../src-shared/laws/matrix';
import { phaseTypeMoments } from '../../src-shared/laws/phase-type';
import { gridPolicies } from '../../src-shared/results/grid';
import { MEASURES } from '../../src-shared/results/measures';
import { check, scenarios } from '../arbitraries';
import { changed, expectClose, expectMetrics, experiment1, modelOf, reference } from '../support';
import { expectSameMetrics, solveGrid, solveScenario } from './support';

describe('on random scenarios', () => {
  it('every flow balances', () => {
    check(
      fc.property(scenarios, (scenario) => {
        const { metrics: m, accuracy, distributions } = solveScenario(scenario);
        const { newUsers, returningUsers } = modelOf(scenario);
        expectClose(m.throughputNew, m.arrivalRate * (1 - m.lossNew), 1e-9, 'new users', 1e-13);
        expectClose(m.throughputReturning, m.orbitJoinRate * (1 - (m.lossReturning ?? 0)), 1e-9, 'returning users');
        expectClose(
          m.throughputReturning,
          returningUsers.retryRate * m.meanOrbit * (m.retrySuccess ?? 0),
          1e-9,
          'retries',
        );
        expectClose(m.meanBusyNew, m.throughputNew * phaseTypeMoments(newUsers.service).mean, 1e-9, "Little's law");
        expect(accuracy.lossGap).toBeLessThan(1e-11);
        const { first, probabilities } = distributions.orbit;
        const reserved = sum(scenario.thresholds.map((g) => sum(probabilities.filter((_, k) => first + k >= g))));
        expectClose(m.meanReserved, reserved, 1e-9, 'meanReserved');
      }),
      150,
    );
  });

  it('a change of time unit scales the rates and nothing else', () => {
    check(
      fc.property(scenarios, fc.constantFrom(1 / 86_400, 1 / 60, 60, 86_400), (scenario, factor) => {
        const { arrivals, newUsers, returningUsers } = scenario;
        const rescaled = changed(scenario, {
          arrivals: { D0: scale(arrivals.D0, factor), D1: scale(arrivals.D1, factor) },
          'newUsers.service.S': scale(newUsers.service.S, factor),
          'returningUsers.service.S': scale(returningUsers.service.S, factor),
          'returningUsers.retryRate': returningUsers.retryRate * factor,
          'returningUsers.impatienceRate': returningUsers.impatienceRate * factor,
        });
        const before = solveScenario(scenario).metrics;
        const after = solveScenario(rescaled).metrics;
        for (const key of Object.keys(before)) {
          const isRate = ['rate', 'money'].includes(MEASURES[key].unit);
          expectClose(after[key], isRate ? before[key] * factor : before[key], 1e-9, key);
        }
      }),
      50,
    );
  });

  it("a sweep's cell equals the single solve, whichever thresholds vary", () => {
    const values = fc
      .uniqueArray(fc.integer({ min: 0, max: 12 }), { minLength: 3, maxLength: 5 })
      .map((v) => v.sort((a, b) => a - b));
    let compared = 0;
    check(
      fc.property(scenarios, fc.nat(3), fc.nat(3), values, values, (scenario, a, b, rowValues, columnValues) => {
        const thresholds = scenario.thresholds.length ? scenario.thresholds : [0];
        const [first, second] = [a % thresholds.length, b % thresholds.length].sort();
        const row = first === second ? null : { index: first, values: rowValues };
        const grid = { thresholds, row, column: { index: second, values: [...columnValues, 500] } };
        fc.pre(gridPolicies(grid).length > 0);
        const model = modelOf(scenario);
        for (const cell of solveGrid(model, grid)) {
          expectSameMetrics(cell.metrics, solvePolicy(model, cell.thresholds).metrics, 1e-20);
          compared++;
        }
      }),
      150,
    );
    expect(compared).toBeGreaterThan(600);
  });
});

describe('a sweep', () => {
  const around = ([g1, g2]) => ({
    thresholds: [0, 0],
    row: { index: 0, values: [1, g1] },
    column: { index: 1, values: [2, g1 + 1, g2, 100_000] },
  });
  const twoThresholds = reference('cases').filter(
    ({ scenario }) => scenario.thresholds.length === 2 && scenario.thresholds[0] > 1 && scenario.servers < 20,
  );

  it.each(twoThresholds.map((each) => [each.scenario.name, each]))(
    'gives every reference measure: %s',
    (_, { scenario, metrics }) => {
      const cells = solveGrid(modelOf(scenario), around(scenario.thresholds));
      expectMetrics(
        cells.find((cell) => String(cell.thresholds) === String(scenario.thresholds)).metrics,
        metrics,
        1e-8,
      );
    },
  );

  it('keeps the digits of a loss of one in a trillion', () => {
    const { scenario, metrics } = reference('cases').find((each) => each.scenario.name.includes('trillion'));
    const grid = { thresholds: [0, 0], row: { index: 0, values: [400] }, column: { index: 1, values: [500] } };
    expectMetrics(solveGrid(modelOf(scenario), grid)[0].metrics, metrics, 1e-8);
  });

  it.each([
    ['too low', experiment1().name, { bottom: 0, top: 12 }],
    ['too narrow at both ends', 'orbit in the thousands', { bottom: 1700, top: 1800 }],
  ])('widens a cut-off that is %s', (_, name, cutOff) => {
    const { scenario, metrics } = reference('cases').find((each) => each.scenario.name === name);
    const [g1, g2] = scenario.thresholds;
    const grid = { thresholds: [0, 0], row: { index: 0, values: [g1] }, column: { index: 1, values: [g2] } };
    expectMetrics(solveGrid(modelOf(scenario), grid, cutOff)[0].metrics, metrics, 1e-8);
  });
});
