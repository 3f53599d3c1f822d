import { factor, solve } from '../kernel/dense-lu';
import { columnsOf, type Block, type Kernel } from '../kernel/kernel';
import { reservedAt } from '../policy';
import type { Gate } from './level-structure';
import type { Level, Levels } from './levels';
import { ORBIT_WINDOW, rescale, RESERVED, TIME } from './rewards';

/** All levels up to `level`, eliminated: what happens from each state of that level until the next arrival at `gate`. */
export interface Rise {
  level: number;
  gate: Gate;
  /** By state: the probability of ending in each state of the gate, then the rewards on the way. */
  passage: Block;
  /** The rewards are stored divided by exp(logScale). */
  logScale: number;
  /** The policy admits nobody at this level, so no higher one is ever reached. */
  isLast: boolean;
}

/** The numbers of thresholds under the orbit window of rewards.ts: in all, and those that drop out of it at this level. */
interface ThresholdCounts {
  belowWindow: number;
  leavingWindow: number;
}

/** Moves the orbit window of the rewards from below up by one level, and adds the level's own rewards times `weight`. */
function addLevelRewards(
  { heap }: Kernel,
  rewards: Block,
  level: Level,
  weight: number,
  { belowWindow, leavingWindow }: ThresholdCounts,
): void {
  const last = rewards.columns - 1;
  for (let state = 0; state < rewards.rows; state++) {
    const row = rewards.offset + state * rewards.stride;
    const own = level.rewards.offset + state * level.rewards.stride;
    heap[row + RESERVED] += leavingWindow * heap[row + last] + belowWindow * weight;
    for (let column = last; column > ORBIT_WINDOW; column--)
      heap[row + column] = heap[row + column - 1] + weight * heap[own + column];
    heap[row + ORBIT_WINDOW] = 0;
    for (let column = TIME; column <= ORBIT_WINDOW; column++) heap[row + column] += weight * heap[own + column];
  }
}

/**
 * Eliminates one more level from below (linear level reduction: Gaver, Jacobs and Latouche 1984). The result depends on
 * `thresholds` only through the admissions up to this level, and through those that lie more than N below it.
 *
 * With Z the level's sojourn times, D its rates down, H the passage from below and A the admissions there:
 * T = Z·D·H reaches the lower gate and F reaches this one directly, so the new passage is F + T·(I − A·T)⁻¹·A·F.
 */
export function rise(levels: Levels, below: Rise | null, thresholds: readonly number[], keepLevel = false): Rise {
  const { kernel, structure, rewardColumns } = levels;
  const number = below ? below.level + 1 : levels.cutOff.bottom;
  const policyGate = structure.gate(number, thresholds);
  const isLast = policyGate.states.length === 0;
  const gate = isLast ? structure.openGate(number) : policyGate;
  const level = levels.acquire(number, gate, keepLevel);
  const size = structure.states.length;
  const lowerWidth = below?.gate.states.length ?? 0;
  const width = gate.states.length;
  const logScale = below?.logScale ?? 0;

  // By state: T, then the rewards until the chain reaches either gate.
  const toLowerGate = below ? kernel.allocate(size, lowerWidth + rewardColumns) : kernel.zeros(size, rewardColumns);
  if (below) kernel.multiplySparse(toLowerGate, { pattern: structure.down.pattern, values: level.down }, below.passage);
  const highestBelowWindow = number - structure.model.servers - 1;
  const belowWindow = reservedAt(thresholds, highestBelowWindow);
  const leavingWindow = belowWindow - reservedAt(thresholds, highestBelowWindow - 1);
  addLevelRewards(kernel, columnsOf(toLowerGate, lowerWidth), level, Math.exp(-logScale), {
    belowWindow,
    leavingWindow,
  });
  structure.lu.solve(level.factors, toLowerGate);

  const passage = kernel.allocate(size, width + rewardColumns);
  kernel.copy(columnsOf(passage, 0, width), levels.upwardExits(level));
  kernel.copy(columnsOf(passage, width), columnsOf(toLowerGate, lowerWidth));
  if (below) {
    const returns = kernel.allocate(lowerWidth, lowerWidth);
    const fromLowerGate = kernel.allocate(lowerWidth, passage.columns);
    const exits = kernel.zeros(lowerWidth, 1);
    kernel.multiplySparse(returns, below.gate.admitted, columnsOf(toLowerGate, 0, lowerWidth));
    kernel.multiplySparse(fromLowerGate, below.gate.admitted, passage);
    kernel.addRowSums(exits, columnsOf(fromLowerGate, 0, width));
    factor(kernel, returns, exits);
    solve(kernel, returns, fromLowerGate);
    kernel.multiply(passage, columnsOf(toLowerGate, 0, lowerWidth), fromLowerGate);
    kernel.free(returns, fromLowerGate, exits);
  }
  kernel.free(toLowerGate);
  levels.release(level);
  return { level: number, gate, passage, logScale: rescale(kernel, columnsOf(passage, width), logScale), isLast };
}
