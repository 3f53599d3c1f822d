import { InputError } from '../../src-shared/errors';
import { axisValues, pairGrid, type AxisRange } from '../../src-shared/grid';
import type { Estimate } from '../../src-shared/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { planGrid, planPolicy } from '../solver/elimination/cost';
import { countStates } from '../solver/occupancies';
import { OrbitEstimate } from '../solver/orbit-estimate';

const VALUES_ON_AN_AXIS = 30;

/** Round thresholds that cover the orbit sizes that occur, about as many as in the paper's heatmaps. */
function suggestRange(models: Model[]): AxisRange {
  const spans = models.map((model) => new OrbitEstimate(model, []).range(1e-4));
  const low = Math.min(...spans.map(([first]) => first));
  const high = Math.max(...spans.map(([, last]) => last));
  if (high <= VALUES_ON_AN_AXIS + 10) return { min: 1, max: Math.max(10, 10 * Math.ceil(high / 10)), step: 1 };
  const wanted = Math.max(1, (high - low) / VALUES_ON_AN_AXIS);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * ([1, 2, 3, 4, 5].find((multiple) => multiple * power >= 0.85 * wanted) ?? 10);
  return { min: step * Math.floor(low / step), max: step * Math.ceil(high / step), step };
}

/** The size of the first model and the likely cost of solving it, without solving it. The range suits them all. */
export function estimate(models: Model[], threads: number): Estimate {
  const [model] = models;
  const size = { statesPerLevel: countStates(model), meanOrbit: new OrbitEstimate(model, []).balancePoint() };
  try {
    const { cost } = planPolicy(model, []);
    const range = suggestRange(models);
    const heatmap = planGrid(model, pairGrid(axisValues(range), model.servers)).cost;
    return {
      ...size,
      range,
      cost: { levels: cost.levels, policySeconds: cost.seconds, heatmapSeconds: heatmap.seconds / threads },
      refusal: null,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...size, range: { min: 1, max: VALUES_ON_AN_AXIS, step: 1 }, cost: null, refusal: error.message };
  }
}
