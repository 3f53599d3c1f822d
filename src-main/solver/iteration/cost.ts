import { LIMITS } from '../../../src-shared/limits';
import type { Model } from '../../../src-shared/scenario/scenario';
import type { CutOff } from '../cut-off';
import { checkAffordable, firstCutOff, type Cost, type Plan } from '../elimination/cost';
import { countStates, servicePhases } from '../occupancies';

/** Symmetric sweeps in a step, and the steps that Anderson acceleration remembers. */
export const SWEEPS_PER_STEP = 8;
export const HISTORY = 8;

/** What the first guess at the cut-off leaves in each tail. */
export const FIRST_TAIL = 1e-12;

function iterationCost(model: Model, { bottom, top }: CutOff): Cost {
  const levels = top - bottom + 1;
  const size = countStates(model);
  const entries = 3 * servicePhases(model) + 2 * model.arrivals.D0.length;
  // The probabilities twice over, then at most four working copies and the history in single precision; then the tables.
  const bytes = size * (levels * (48 + 8 * HISTORY) + 150 * entries);
  return {
    levels,
    seconds: 0.03 + size * levels * entries * 1.1e-7,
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
