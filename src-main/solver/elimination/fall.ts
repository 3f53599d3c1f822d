import { factor, solveTransposed } from '../kernel/dense-lu';
import { columnsOf, rowsOf, type Block, type Kernel } from '../kernel/kernel';
import type { Transition } from '../occupancies';
import { reservedAt } from '../policy';
import type { Gate } from './level-structure';
import type { Levels } from './levels';
import { ORBIT_WINDOW, rescale, RESERVED, TIME } from './rewards';

/** All levels above `level`, eliminated: what happens from an admission at `gate` until the chain is back. */
export interface Fall {
  level: number;
  gate: Gate;
  /** One column for each state of the gate: the probabilities of the state in which the chain comes back. */
  landings: Block;
  /** One row for each state of the gate. */
  rewards: Block;
  /** The rewards are stored divided by exp(logScale). */
  logScale: number;
}

function writeAsColumns({ heap }: Kernel, target: Block, rows: Transition[][]): void {
  rows.forEach((row, place) => {
    for (const { to, rate } of row) heap[target.offset + to * target.stride + place] = rate;
  });
}

/** The top cut: an arrival there changes the arrival phase and nothing else. */
export function topFallAt({ kernel, structure, cutOff, rewardColumns }: Levels, gate: Gate): Fall {
  const landings = kernel.zeros(structure.states.length, gate.states.length);
  writeAsColumns(kernel, landings, gate.rejectedRows);
  return { level: cutOff.top, gate, landings, rewards: kernel.zeros(gate.states.length, rewardColumns), logScale: 0 };
}

/** A copy of the rewards from above, with the orbit window of rewards.ts moved down by one level. */
function withWindowLowered(kernel: Kernel, above: Block, leavingWindow: number): Block {
  const rewards = kernel.allocate(above.rows, above.columns);
  kernel.copy(rewards, above);
  const { heap } = kernel;
  const last = rewards.columns - 1;
  for (let place = 0, row = rewards.offset; place < rewards.rows; place++, row += rewards.stride) {
    heap[row + RESERVED] += leavingWindow * heap[row + ORBIT_WINDOW];
    heap.copyWithin(row + ORBIT_WINDOW, row + ORBIT_WINDOW + 1, row + last + 1);
    heap[row + last] = heap[row + TIME];
  }
  return rewards;
}

/**
 * Eliminates one more level from above: the mirror image of `rise`, held transposed. `gate` is that of the level below,
 * and `leavingWindow` the number of thresholds that drop out of the orbit window: those equal to `above.level` + 1.
 *
 * With Z the level's sojourn times, J the landings from above and A the admissions into it: V = J·Z and P = A·Z are the
 * times until the next exit. With E the arrivals at the gate, R = P·E·(I − V·E)⁻¹ counts the trips above, and P + R·V is
 * the whole time in the level. `onTimes` is shown that time, with a row for each state and a column for each admission.
 */
export function fallTo(
  levels: Levels,
  above: Fall,
  gate: Gate,
  leavingWindow = 0,
  onTimes?: (times: Block) => void,
): Fall {
  const { kernel, structure, rewardColumns } = levels;
  const level = levels.acquire(above.level, above.gate);
  const size = structure.states.length;
  const upperWidth = above.gate.states.length;
  const width = gate.states.length;

  const sojourns = kernel.zeros(size, upperWidth + width);
  const afterLanding = columnsOf(sojourns, 0, upperWidth);
  const times = columnsOf(sojourns, upperWidth);
  kernel.copy(afterLanding, above.landings);
  writeAsColumns(kernel, times, gate.admittedRows);
  structure.lu.solveTransposed(level.factors, sojourns);

  const returns = kernel.allocate(upperWidth, upperWidth);
  const trips = kernel.allocate(upperWidth, width);
  const exits = kernel.allocate(upperWidth, 1);
  const { heap } = kernel;
  above.gate.states.forEach((state, place) => {
    const { offered } = structure.states[state];
    const row = rowsOf(sojourns, state).offset;
    for (let i = 0; i < upperWidth; i++) heap[returns.offset + i * upperWidth + place] = offered * heap[row + i];
    for (let i = 0; i < width; i++) heap[trips.offset + place * width + i] = offered * heap[row + upperWidth + i];
  });
  kernel.multiply(exits, afterLanding, level.downRates, { transposed: true, replace: true });
  factor(kernel, returns, exits);
  solveTransposed(kernel, returns, trips);
  kernel.multiply(times, afterLanding, trips);
  onTimes?.(times);

  const landings = kernel.allocate(size, width);
  const down = structure.down.transpose(level.down);
  kernel.multiplySparse(landings, down, times);

  const rewards = kernel.zeros(width, rewardColumns);
  kernel.multiply(rewards, times, level.rewards, { transposed: true });
  if (above.logScale > 0) {
    const weight = Math.exp(-above.logScale);
    kernel.entries(rewards).forEach((value, i, entries) => (entries[i] = value * weight));
  }
  const rewardsAbove = withWindowLowered(kernel, above.rewards, leavingWindow);
  kernel.multiply(rewards, trips, rewardsAbove, { transposed: true });

  kernel.free(sojourns, returns, trips, exits, down.values, rewardsAbove);
  levels.release(level);
  return { level: above.level - 1, gate, landings, rewards, logScale: rescale(kernel, rewards, above.logScale) };
}

export function topFall(levels: Levels, thresholds: readonly number[]): Fall {
  return topFallAt(levels, levels.structure.gate(levels.cutOff.top, thresholds));
}

/** The result depends on `thresholds` only through the admissions from its level up, and through those above the eliminated level. */
export function fall(
  levels: Levels,
  above: Fall,
  thresholds: readonly number[],
  onTimes?: (times: Block) => void,
): Fall {
  const leavingWindow = reservedAt(thresholds, above.level + 1) - reservedAt(thresholds, above.level);
  return fallTo(levels, above, levels.structure.gate(above.level - 1, thresholds), leavingWindow, onTimes);
}
