import { LIMITS } from '../../../src-shared/limits';
import type { Model } from '../../../src-shared/scenario/scenario';
import type { CutOff } from '../cut-off';
import { checkAffordable, firstCutOff, type Cost, type Plan } from '../elimination/cost';
import { countStates, servicePhases } from '../occupancies';

/** Symmetric sweeps between two aggregations, and the steps that Anderson acceleration remembers. */
export const SWEEPS_PER_STEP = 16;
export const HISTORY = 10;

/** What the first guess at the cut-off leaves in each tail. */
export const FIRST_TAIL = 1e-12;

function iterationCost(model: Model, { bottom, top }: CutOff): Cost {
  const levels = top - bottom + 1;
  const size = countStates(model);
  const entries = 3 * servicePhases(model) + 2 * model.arrivals.D0.length;
  // The probabilities twice over, three working copies and the history in single precision; then the tables.
  const bytes = size * (levels * (40 + 8 * HISTORY) + 150 * entries);
  return {
    levels,
    seconds: 0.1 + size * levels * entries * 1.4e-7 * Math.sqrt(model.servers),
    bytes,
  };
}

export function checkIterable(model: Model, cutOff: CutOff): void {
  checkAffordable(model, iterationCost(model, cutOff));
}

/** For one of these policies. Throws an `InputError` if that is past the limits. */
export function planIteration(model: Model, policies: (readonly number[])[]): Plan {
  const cutOff = firstCutOff(model, policies, LIMITS.statesPerLevelIterated, FIRST_TAIL);
  checkIterable(model, cutOff);
  return { cutOff, cost: iterationCost(model, cutOff) };
}
