import type { Solution } from '../../../src-shared/results/results';
import { waitsOrRedials } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { checkChainSize } from '../chain/cuts';
import { CHAIN_TOLERANCE, firstCuts, solveChain } from '../chain/solve-chain';
import { overloads } from '../overload';
import {
  checkSteady,
  OtherRulesError,
  PLANNED_THREADS,
  policiesAtStake,
  sideBySide,
  withoutDistributions,
  type Engine,
} from './engine';

/** Enough to rank policies. */
const RANKING_TOLERANCE = 1e-5;
/** Measured on the reference cases. */
const SECONDS_PER_STATE = 3e-5;
const BYTES_PER_STATE = 1200;
const POLICIES = { sweep: 45, search: 6 };

export const chainTasks = {
  solveChain({ model, thresholds }: { model: Model; thresholds: number[] }): Solution {
    return solveChain(model, thresholds);
  },
};

export const chain: Engine = {
  cost(model, work) {
    checkSteady(model);
    if (!waitsOrRedials(model))
      throw new OtherRulesError('The chain is for scenarios with a line or redials. Use the method "exact".');
    const all = policiesAtStake(work);
    // A policy that overloads the line is never solved.
    const solvable = [all[0], all[all.length - 1]].filter((policy) => !overloads(model, policy));
    const tolerance = 'thresholds' in work ? CHAIN_TOLERANCE : RANKING_TOLERANCE;
    const states = Math.max(
      1,
      ...solvable.map((policy) => checkChainSize(model, policy.length, firstCuts(model, policy, tolerance))),
    );
    const secondsPerPolicy = states * SECONDS_PER_STATE;
    const policies =
      'grid' in work
        ? Math.min(all.length, POLICIES.sweep) / PLANNED_THREADS
        : 'reserve' in work && work.reserve
          ? POLICIES.search
          : 1;
    return { seconds: policies * secondsPerPolicy, secondsPerPolicy, bytes: states * BYTES_PER_STATE };
  },

  evaluator: (model) => (thresholds) => withoutDistributions(solveChain(model, thresholds, RANKING_TOLERANCE)),

  solve: (context, model, policies, plan) =>
    sideBySide(context, policies, plan, (thresholds, options) =>
      context.pool.run('solveChain', { model, thresholds }, options),
    ),
};
