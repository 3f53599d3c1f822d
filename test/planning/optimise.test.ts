import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { optimiseExactly } from '../../src-main/planning/optimise';
import { planSearch } from '../../src-main/solver/elimination/cost';
import { PolicyEvaluator } from '../../src-main/solver/elimination/policy-evaluator';
import { solvePolicy } from '../../src-main/solver/elimination/solve-policy';
import { check, policies, scenarios } from '../arbitraries';
import { expectClose, experiment1, modelOf, reference } from '../support';
import { expectSameMetrics } from '../solver/support';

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

describe.each([
  ['exhaustive', Infinity],
  ['local', 0],
])('the %s search', (name, exhaustiveSeconds) => {
  it('finds the reference optimum of experiment 1 for one, two and three servers', async () => {
    const { rungs, exhaustive } = await optimiseExactly(
      modelOf(experiment1()),
      { reserve: 3, targets: {} },
      quietly,
      exhaustiveSeconds,
    );
    expect(exhaustive).toBe(name === 'exhaustive');
    for (const { reserve, thresholds, profit, noReservationProfit } of reference('decisions').optimum) {
      expect(rungs[reserve].thresholds).toEqual(thresholds);
      expectClose(rungs[reserve].metrics.profit, profit, 1e-9);
      expectClose(rungs[0].metrics.profit, noReservationProfit, 1e-9);
    }
  });
});
