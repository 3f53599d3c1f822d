import { stationaryVector } from '../kernel/dense-lu';
import { columnsOf, rowsOf, type Block, type Kernel } from '../kernel/kernel';
import { admits } from '../policy';
import type { Fall } from './fall';
import type { Gate } from './level-structure';
import type { Levels } from './levels';
import { ORBIT_WINDOW, REJECTIONS, RESERVED, toTotals, type Totals } from './rewards';
import type { Rise } from './rise';

export interface Meeting extends Totals {
  /** Of the arrivals at the rise's gate, the share in each of its states. */
  arrivalShares: Float64Array;
}

function weightedSums(kernel: Kernel, rows: Block, weights: Block, scale: number): Float64Array {
  const product = kernel.allocate(1, rows.columns);
  kernel.multiply(product, weights, rows, { transposed: true, replace: true });
  const sums = kernel.entries(product).slice();
  for (let column = 0; column < sums.length; column++) sums[column] *= scale;
  kernel.free(product);
  return sums;
}

function admittedShares(kernel: Kernel, gate: Gate, above: Fall, arrivalShares: Float64Array): Block {
  return kernel.column(above.gate.states.map((state) => arrivalShares[gate.places[state]]));
}

/** By state, the share of the passages from below that start there. With it the rewards stay out of the large product. */
function cycleStarts(
  { kernel, structure }: Levels,
  gate: Gate,
  above: Fall | null,
  arrivalShares: Float64Array,
): Block {
  const starts = kernel.zeros(structure.states.length, 1);
  const { heap } = kernel;
  gate.states.forEach((state, place) => {
    if (above && above.gate.places[state] >= 0) return;
    for (const { to, rate } of gate.rejectedRows[place]) heap[starts.offset + to] += arrivalShares[place] * rate;
  });
  if (above) {
    const shares = admittedShares(kernel, gate, above, arrivalShares);
    kernel.multiply(starts, above.landings, shares);
    kernel.free(shares);
  }
  return starts;
}

/**
 * Joins the two sides at one level. Watched only at arrivals in the rise's gate, the chain is small, and each average
 * is the reward of one such cycle over its length (the Markov renewal-reward theorem).
 *
 * The rise's gate may be wider than the policy's, which lets one rise serve both sides of a threshold: arrivals in the
 * extra states are rejected here. `above` is null where nobody goes higher.
 */
export function meet(levels: Levels, below: Rise, above: Fall | null, thresholds: readonly number[]): Meeting {
  const { kernel, structure } = levels;
  const { servers } = structure.model;
  const { level, gate, passage } = below;
  const width = gate.states.length;

  const ends = columnsOf(passage, 0, width);
  const cycle = kernel.allocate(width, width);
  kernel.multiplySparse(cycle, gate.rejected, ends);
  if (above) {
    const admitted = kernel.allocate(above.gate.states.length, width);
    kernel.multiply(admitted, above.landings, ends, { transposed: true, replace: true });
    above.gate.states.forEach((state, row) => kernel.copy(rowsOf(cycle, gate.places[state]), rowsOf(admitted, row, 1)));
    kernel.free(admitted);
  }
  const arrivalShares = stationaryVector(kernel, cycle);
  kernel.free(cycle);

  const logScale = Math.max(below.logScale, above?.logScale ?? 0);
  const belowWeight = Math.exp(below.logScale - logScale);
  const starts = cycleStarts(levels, gate, above, arrivalShares);
  const sums = weightedSums(kernel, columnsOf(passage, width), starts, belowWeight);
  kernel.free(starts);
  for (const threshold of thresholds) {
    if (threshold <= level && threshold >= level - servers) sums[RESERVED] += sums[ORBIT_WINDOW + level - threshold];
  }
  if (above) {
    const weight = Math.exp(above.logScale - logScale);
    const shares = admittedShares(kernel, gate, above, arrivalShares);
    const aboveSums = weightedSums(kernel, above.rewards, shares, weight);
    kernel.free(shares);
    for (let column = 0; column < ORBIT_WINDOW; column++) sums[column] += aboveSums[column];
    for (const threshold of thresholds) {
      if (threshold <= level + 1) sums[RESERVED] += aboveSums[ORBIT_WINDOW + Math.min(servers, level + 1 - threshold)];
    }
  }
  const unit = Math.exp(-logScale);
  gate.states.forEach((state, place) => {
    const { busy } = structure.states[state];
    if (!admits(thresholds, servers - busy, level - busy)) sums[REJECTIONS] += unit * arrivalShares[place];
  });
  return { ...toTotals(sums), arrivalShares };
}
