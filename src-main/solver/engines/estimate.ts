import type { Algorithm } from '../../../src-shared/results/engines';
import { gridPolicies } from '../../../src-shared/results/grid';
import type { PolicyResult, Solution } from '../../../src-shared/results/results';
import { hasLine, hasRedials } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { estimatorOf } from '../estimate/approximation';
import { Estimator } from '../estimate/estimator';
import { nobodyReturns } from '../occupancies';
import { overloads } from '../overload';
import { checkSteady, OtherRulesError, type Engine } from './engine';

interface Estimation {
  algorithm: Algorithm;
  model: Model;
  policies: number[][];
}

/** Roughly, for one policy once the servers have been solved. */
const SECONDS_PER_POLICY = 3e-5;
/** Without an orbit there is one policy for each number reserved, but each costs a pass over the servers. */
const FEW_RESERVED = 100;

export const estimateTasks = {
  estimateInFull({ algorithm, model, policies }: Estimation): Solution[] {
    const estimator = estimatorOf(model, algorithm);
    return policies.map((thresholds) => estimator.solve(thresholds));
  },

  estimateEach({ algorithm, model, policies }: Estimation): PolicyResult[] {
    const estimator = estimatorOf(model, algorithm);
    return policies
      .filter((thresholds) => !overloads(model, thresholds))
      .map((thresholds) => estimator.evaluate(thresholds));
  },
};

function byDecomposition(algorithm: Algorithm, check: (model: Model) => void): Engine {
  return {
    cost(model, work) {
      check(model);
      return {
        seconds: 0.01,
        bytes: 0,
        isPreferred: true,
        secondsPerPolicy: SECONDS_PER_POLICY,
        isExhaustive: 'reserve' in work && nobodyReturns(model) && !model.schedule && work.reserve <= FEW_RESERVED,
      };
    },
    solve: ({ pool, signal }, model, policies) =>
      pool.run('estimateInFull', { algorithm, model, policies }, { signal, urgent: true }),
    sweep: ({ pool, signal }, model, grid) =>
      pool.run('estimateEach', { algorithm, model, policies: gridPolicies(grid) }, { signal, urgent: true }),
    evaluator(model) {
      const estimator = estimatorOf(model, algorithm);
      return (thresholds) => estimator.evaluate(thresholds);
    },
  };
}

export const estimate = byDecomposition('estimate', () => undefined);

/** Past this mean length, the end of a line that is cut at two million could be felt. */
const LONGEST_MEAN_LINE = 40_000;

/** With no orbit and Poisson arrivals the estimate neglects nothing: its chain of the servers is Erlang's B or C formula, or Palm's A. */
export const erlang = byDecomposition('erlang', (model) => {
  checkSteady(model);
  const { arrivals, newUsers } = model;
  const isPlain =
    nobodyReturns(model) &&
    arrivals.D0.length === 1 &&
    !hasRedials(model) &&
    (!hasLine(model) || newUsers.service.S.length === 1);
  if (
    !isPlain ||
    (!overloads(model, []) && (new Estimator(model).evaluate([]).metrics.meanWaiting ?? 0) > LONGEST_MEAN_LINE)
  ) {
    throw new OtherRulesError(
      `Erlang's formulas need Poisson arrivals, nobody who returns or redials, and with a line exponential service. Use the method "auto".`,
    );
  }
});
