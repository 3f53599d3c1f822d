import { LIMITS } from '../../../src-shared/limits';
import type { Model } from '../../../src-shared/scenario/scenario';
import type { CutOff } from '../cut-off';
import { checkAffordable, type Cost } from '../elimination/cost';
import { countStates, servicePhases } from '../occupancies';

/** Symmetric sweeps between two aggregations, and the steps that Anderson acceleration remembers. */
export const SWEEPS_PER_STEP = 16;
export const HISTORY = 10;

export function iterationCost(model: Model, { bottom, top }: CutOff): Cost {
  const levels = top - bottom + 1;
  const size = countStates(model);
  const entries = 3 * servicePhases(model) + 2 * model.arrivals.D0.length;
  // The probabilities twice over, three working copies and the history in single precision; then the tables.
  const bytes = size * (levels * (40 + 8 * HISTORY) + 150 * entries);
  return {
    levels,
    seconds: 0.1 + size * levels * entries * 5e-8 * Math.sqrt(model.servers),
    bytes: size > LIMITS.statesPerLevelIterated ? Infinity : bytes,
  };
}

export function checkIterable(model: Model, cutOff: CutOff): void {
  checkAffordable(model, iterationCost(model, cutOff));
}
