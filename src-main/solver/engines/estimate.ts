import { refuse } from '../../../src-shared/errors';
import type { Algorithm } from '../../../src-shared/results/engines';
import { gridPolicies } from '../../../src-shared/results/grid';
import type { PolicyResult, Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { Estimator } from '../estimate/estimator';
import { nobodyReturns } from '../occupancies';
import type { Engine } from './engine';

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
    const estimator = new Estimator(model, algorithm);
    return policies.map((thresholds) => estimator.solve(thresholds));
  },

  estimateEach({ algorithm, model, policies }: Estimation): PolicyResult[] {
    const estimator = new Estimator(model, algorithm);
    return policies.map((thresholds) => estimator.evaluate(thresholds));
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
        isExhaustive: 'reserve' in work && nobodyReturns(model) && work.reserve <= FEW_RESERVED,
      };
    },
    solve: ({ pool, signal }, model, policies) =>
      pool.run('estimateInFull', { algorithm, model, policies }, { signal, urgent: true }),
    sweep: ({ pool, signal }, model, grid) =>
      pool.run('estimateEach', { algorithm, model, policies: gridPolicies(grid) }, { signal, urgent: true }),
    evaluator(model) {
      const estimator = new Estimator(model, algorithm);
      return (thresholds) => estimator.evaluate(thresholds);
    },
  };
}

export const estimate = byDecomposition('estimate', () => undefined);

/** With no orbit and Poisson arrivals the estimate neglects nothing: its chain of the servers is Erlang's loss formula. */
export const erlang = byDecomposition('erlang', (model) => {
  if (!nobodyReturns(model) || model.arrivals.D0.length > 1)
    refuse('', `Erlang's formula holds only where nobody returns and arrivals are Poisson. Use the method "auto".`);
});
