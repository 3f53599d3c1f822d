import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chooseMethod } from '../../src-main/planning/choose-method';
import { search } from '../../src-main/planning/search';
import { planSearch } from '../../src-main/solver/elimination/cost';
import { PolicyEvaluator } from '../../src-main/solver/elimination/policy-evaluator';
import { solvePolicy } from '../../src-main/solver/elimination/solve-policy';
import { findUpperBound } from '../../src-main/solver/elimination/upper-bound';
import { countStates, nobodyReturns } from '../../src-main/solver/occupancies';
import { Random } from '../../src-shared/laws/random';
import { DEFAULT_SOLVING } from '../../src-shared/results/engines';
import { pairGrid } from '../../src-shared/results/grid';
import { shortfall } from '../../src-shared/results/targets';
import { check, policies, scenarios } from '../arbitraries';
import { expectSameMetrics, solveGrid } from '../solver/support';
import { changed, expectClose, experiment1, modelOf, reference } from '../support';

const quietly = () => undefined;

describe('the policy evaluator', () => {
  it('equals the single solve, whatever was asked before', () => {
    const withPolicies = scenarios.chain((scenario) =>
      fc.tuple(
        fc.constant(scenario),
        fc.array(fc.tuple(policies(scenario.servers), fc.nat(3)), { minLength: 8, maxLength: 12 }),
      ),
    );
    check(
      fc.property(withPolicies, ([scenario, questions]) => {
        const model = modelOf(scenario);
        const evaluator = new PolicyEvaluator(model, planSearch(model, model.servers).cutOff);
        for (const [policy, moved] of questions) {
          const [evaluated, solved] = [
            evaluator.evaluate(policy, moved % (policy.length || 1)),
            solvePolicy(model, policy),
          ];
          expectSameMetrics(evaluated.metrics, solved.metrics, 1e-12);
        }
      }),
      40,
    );
  });
});

/** A search by elimination: of every policy, guided and then polished, or guided alone as where each policy is costly. */
function searchBy(way, model, goal) {
  const plan = {
    ...chooseMethod(model, goal, 'elimination'),
    isExhaustive: way === 'exhaustive',
    secondsPerPolicy: way === 'costly' ? 1 : 0,
  };
  return search({ model, goal: { ...goal, isOneOfMany: way === 'costly' }, plan, solving: DEFAULT_SOLVING }, quietly);
}

describe.each(['exhaustive', 'polished'])('the %s search', (way) => {
  it('finds the reference optimum of experiment 1 for one, two and three servers', () => {
    const { ladder, exhaustive, recommended } = searchBy(way, modelOf(experiment1()), { reserve: 3, targets: {} });
    expect([exhaustive, recommended.thresholds]).toEqual([way === 'exhaustive', [8, 14]]);
    for (const { reserve, thresholds, profit, noReservationProfit } of reference('decisions').optimum) {
      expect(ladder[reserve].thresholds).toEqual(thresholds);
      expectClose(ladder[reserve].metrics.profit, profit, 1e-9);
      expectClose(ladder[0].metrics.profit, noReservationProfit, 1e-9);
    }
  });
});

describe('on random small scenarios', () => {
  const HIGHEST = 45;

  /** Every policy of up to two thresholds, each solved on its own or in a plain sweep. */
  function everyPolicy(model, reserve) {
    const values = Array.from({ length: HIGHEST + 1 }, (_, value) => value);
    const singles = solveGrid(model, { thresholds: [0], row: null, column: { index: 0, values } });
    const pairs =
      reserve < 2
        ? []
        : [...solveGrid(model, pairGrid(values, 2)), ...values.map((value) => solvePolicy(model, [value, value]))];
    return [solvePolicy(model, []), ...singles, ...pairs];
  }

  it('the optimiser equals exhaustive search, with and without targets, and stays under the bound', () => {
    let [bounded, constrained] = [0, 0];
    const share = fc.option(
      fc.integer({ min: 50, max: 130 }).map((percent) => percent / 100),
      { nil: undefined, freq: 3 },
    );
    return fc
      .assert(
        fc.asyncProperty(scenarios, share, share, async (scenario, newShare, returningShare) => {
          const model = modelOf(scenario);
          const none = solvePolicy(model, []);
          fc.pre(none.metrics.meanOrbit < 8 && countStates(model) <= 60);
          const reserve = Math.min(2, model.servers);
          const all = everyPolicy(model, reserve);
          const { upperBound } = findUpperBound(model, [], quietly);
          const scaled = {
            maxLossNew: newShare && Math.min(1, 2 * newShare * none.metrics.lossNew),
            maxLossReturning: returningShare && 0.9 * returningShare * (none.metrics.lossReturning ?? 0) + 1e-9,
          };
          for (const targets of [{}, scaled]) {
            const allowed = all.filter(
              ({ metrics }) =>
                metrics.lossNew <= (targets.maxLossNew ?? 2) + 1e-14 &&
                (metrics.lossReturning ?? 0) <= (targets.maxLossReturning ?? 2),
            );
            const most = Math.max(...allowed.map(({ metrics }) => metrics.profit));
            for (const [way, tolerance] of [
              ['exhaustive', 1e-8],
              ['polished', 1e-8],
              ['costly', 5e-4],
            ]) {
              const { metrics } = searchBy(way, model, { reserve, targets }).best;
              expect(shortfall(metrics, targets) === 0).toBe(allowed.length > 0);
              if (allowed.length) expectClose(metrics.profit, most, tolerance, `profit of the ${way} search`, 1e-12);
              if (upperBound !== null) expect(metrics.profit).toBeLessThanOrEqual(upperBound + 1e-9);
            }
            constrained += Number(allowed.length > 0 && allowed.length < all.length);
          }
          bounded += Number(upperBound !== null);
        }),
        { seed: 20261220, numRuns: 50, endOnFailure: true },
      )
      .then(() => expect([bounded > 35, constrained > 10]).toEqual([true, true]));
  });
});

it('a guided search loses under 0.05 % against the exhaustive one, on 300 random questions, half of them with targets', () => {
  const random = new Random(7);
  let [asked, confirmed, all] = [0, 0, 0];
  for (const scenario of fc.sample(scenarios, { seed: 20261221, numRuns: 400 })) {
    // Slower returns give the larger orbits on which the estimate is trusted.
    const retryRate = scenario.returningUsers.retryRate * (random.uniform() < 0.5 ? 1 : 0.2);
    const model = modelOf(changed(scenario, { servers: scenario.servers + 1, 'returningUsers.retryRate': retryRate }));
    if (asked === 300 || countStates(model) > 70 || nobodyReturns(model)) continue;
    const { lossNew, lossReturning, meanOrbit } = solvePolicy(model, []).metrics;
    if (meanOrbit > 25) continue;
    const drawn = {
      maxLossNew: Math.min(1, (1 + 2 * random.uniform()) * lossNew),
      maxLossReturning: (0.5 + 0.5 * random.uniform()) * lossReturning,
    };
    for (const targets of [{}, drawn]) {
      const [exhaustive, guided] = ['exhaustive', 'costly'].map((way) => searchBy(way, model, { reserve: 2, targets }));
      const isMet = shortfall(exhaustive.best.metrics, targets) === 0;
      expect(shortfall(guided.best.metrics, targets) === 0).toBe(isMet);
      if (isMet)
        expectClose(guided.best.metrics.profit, exhaustive.best.metrics.profit, 5e-4, JSON.stringify([model, targets]));
      [asked, confirmed, all] = [asked + 1, confirmed + guided.policiesTried, all + exhaustive.policiesTried];
    }
  }
  expect([asked, confirmed < all / 10]).toEqual([300, true]);
});

describe('the upper bound', () => {
  it.each([[[]], [[8, 14]], [[0, 0, 1, 1, 2, 2]]])(
    'of experiment 1 is the reference value, starting from %j',
    (start) => {
      expectClose(
        findUpperBound(modelOf(experiment1()), start, quietly).upperBound,
        reference('decisions').optimum[0].upperBound,
        1e-9,
      );
    },
  );

  it('counts the cost of the servers', () => {
    const model = modelOf(changed(experiment1(), { 'economics.serverCost': 0.5 }));
    expectClose(findUpperBound(model, [], quietly).upperBound, reference('decisions').optimum[0].upperBound - 3, 1e-9);
  });

  it('holds for an orbit in the thousands', () => {
    const model = modelOf(reference('cases').find(({ scenario }) => scenario.name.includes('thousands')).scenario);
    const { profit } = searchBy('polished', model, { reserve: 2, targets: {} }).best.metrics;
    const { upperBound } = findUpperBound(model, [], quietly);
    expect([upperBound >= profit, upperBound < 1.2 * profit]).toEqual([true, true]);
  });

  it('is null, with the reason, where it would cost too much', () => {
    expect(findUpperBound(modelOf(changed(experiment1(), { servers: 200 })), [], quietly)).toEqual({
      upperBound: null,
      reason: expect.stringMatching(/too many states/),
    });
  });
});
