import { InputError } from '../../src-shared/errors';
import { filled } from '../../src-shared/laws/matrix';
import { gridPolicies, type Grid } from '../../src-shared/results/grid';
import type { MethodChoice } from '../../src-shared/results/methods';
import type { Algorithm } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import type { CutOff } from '../solver/cut-off';
import { planGrid, planPolicy, planSearch, type Plan } from '../solver/elimination/cost';
import { planIteration } from '../solver/iteration/cost';

export type Work = { thresholds: readonly number[] } | { grid: Grid } | { reserve: number; isOneOfMany?: boolean };

export interface MethodPlan {
  algorithm: Algorithm;
  /** Roughly, on two threads. */
  seconds: number;
  /** For each thread, and the cut-off to start from. Simulation needs neither. */
  bytes: number;
  cutOff: CutOff;
}

interface Terms {
  eliminate: () => Plan;
  policies: (readonly number[])[];
  /** How many policies iteration would solve, counting one that starts from its neighbour as 0.6. */
  solves: number;
  /** Whether elimination spreads over the threads. */
  isParallel: boolean;
  /** Elimination has twelve digits and covers every policy, so up to this long it is taken even if iteration is quicker. */
  patience: number;
  /** The longest wait for an exact answer, and the usual one for a simulated one. */
  longestWait: number;
  simulation: number;
}

/** Plans are made for this many threads on every machine, so that the number of workers never changes the method. */
const THREADS = 2;

function termsOf(model: Model, work: Work): Terms {
  if ('thresholds' in work) {
    const { thresholds } = work;
    return {
      eliminate: () => planPolicy(model, thresholds),
      policies: [thresholds],
      solves: 1,
      isParallel: false,
      patience: 20,
      longestWait: 120,
      simulation: 5,
    };
  }
  if ('grid' in work) {
    const all = gridPolicies(work.grid);
    const solves = 0.6 * Math.min(all.length, 45);
    return {
      eliminate: () => planGrid(model, work.grid),
      policies: [all[0], all[all.length - 1]],
      solves,
      isParallel: true,
      patience: 60,
      longestWait: 120,
      simulation: 20,
    };
  }
  const solves = 1 + 12 * Math.min(work.reserve, 8);
  return {
    eliminate: () => planSearch(model, work.reserve),
    policies: [[], filled(work.reserve, 0)],
    solves,
    isParallel: false,
    patience: work.isOneOfMany ? 15 : 40,
    longestWait: work.isOneOfMany ? 25 : 90,
    simulation: 20,
  };
}

/** Picks the algorithm by estimated time and memory. Throws an `InputError` only if an exact one is demanded and none fits. */
export function chooseMethod(model: Model, work: Work, choice: MethodChoice): MethodPlan {
  const terms = termsOf(model, work);
  const simulation: MethodPlan = {
    algorithm: 'simulation',
    seconds: terms.simulation,
    bytes: 0,
    cutOff: { bottom: 0, top: 0 },
  };
  if (choice === 'simulate') return simulation;
  let refusal: InputError | undefined;
  function attempt(algorithm: 'elimination' | 'iteration', plan: () => Plan, factor: number): MethodPlan[] {
    if (choice !== 'auto' && choice !== 'exact' && choice !== algorithm) return [];
    try {
      const { cutOff, cost } = plan();
      return [{ algorithm, seconds: factor * cost.seconds, bytes: cost.bytes, cutOff }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal = error;
      return [];
    }
  }
  const elimination = attempt('elimination', terms.eliminate, terms.isParallel ? 1 / THREADS : 1);
  if (elimination[0]?.seconds <= terms.patience) return elimination[0];
  const iteration = attempt(
    'iteration',
    () => planIteration(model, terms.policies),
    Math.max(1, terms.solves / THREADS),
  );
  const [quickest] = [...elimination, ...iteration].sort((a, b) => a.seconds - b.seconds);
  if (choice === 'auto') return quickest?.seconds <= terms.longestWait ? quickest : simulation;
  if (!quickest) throw refusal;
  return quickest;
}
