import { stationaryVector } from '../kernel/dense-lu';
import { columnsOf, rowsOf, type Block, type Kernel } from '../kernel/kernel';
import { admits } from '../policy';
import type { Fall } from './fall';
import type { Levels } from './levels';
import { ORBIT_WINDOW, REJECTIONS, RESERVED, toTotals, type Totals } from './rewards';
import type { Rise } from './rise';

export interface Meeting extends Totals {
  /** Of the arrivals at the rise's gate, the share in each of its states. */
  arrivalShares: Float64Array;
}

function weightedSums({ heap }: Kernel, rows: Block, weightOf: (row: number) => number): Float64Array {
  const sums = new Float64Array(rows.columns);
  for (let row = 0; row < rows.rows; row++) {
    const weight = weightOf(row);
    const start = rows.offset + row * rows.stride;
    for (let column = 0; column < sums.length; column++) sums[column] += weight * heap[start + column];
  }
  return sums;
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

  const cycle = kernel.allocate(width, passage.columns);
  kernel.multiplySparse(cycle, gate.rejected, passage);
  if (above) {
    const admitted = kernel.allocate(above.gate.states.length, passage.columns);
    kernel.multiply(admitted, above.landings, passage, { transposed: true, replace: true });
    above.gate.states.forEach((state, row) => kernel.copy(rowsOf(cycle, gate.places[state]), rowsOf(admitted, row, 1)));
    kernel.free(admitted);
  }
  const arrivalShares = stationaryVector(kernel, columnsOf(cycle, 0, width));

  const logScale = Math.max(below.logScale, above?.logScale ?? 0);
  const belowWeight = Math.exp(below.logScale - logScale);
  const sums = weightedSums(kernel, columnsOf(cycle, width), (row) => belowWeight * arrivalShares[row]);
  kernel.free(cycle);
  for (const threshold of thresholds) {
    if (threshold <= level && threshold >= level - servers) sums[RESERVED] += sums[ORBIT_WINDOW + level - threshold];
  }
  if (above) {
    const weight = Math.exp(above.logScale - logScale);
    const aboveSums = weightedSums(
      kernel,
      above.rewards,
      (row) => weight * arrivalShares[gate.places[above.gate.states[row]]],
    );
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
