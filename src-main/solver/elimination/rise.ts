import { factor, solve } from '../kernel/dense-lu';
import { columnsOf, type Block, type Kernel } from '../kernel/kernel';
import { reservedAt } from '../policy';
import type { Gate } from './level-structure';
import type { Level, Levels } from './levels';
import { NEAR, rescale, RESERVED, TIME } from './rewards';

/** All levels up to `level`, eliminated: what happens from each state of that level until the next arrival at `gate`. */
export interface Rise {
  level: number;
  gate: Gate;
  /** By state: the probability of ending in each state of the gate, then the rewards on the way. */
  passage: Block;
  logScale: number;
  /** The policy admits nobody at this level, so no higher one is ever reached. */
  isLast: boolean;
}

/** Moves the rewards gathered below on by one level, and adds those of the level itself. */
function addLevelRewards(
  { heap }: Kernel,
  rewards: Block,
  level: Level,
  weight: number,
  left: number,
  justLeft: number,
): void {
  const last = rewards.columns - 1;
  for (let state = 0; state < rewards.rows; state++) {
    const row = rewards.offset + state * rewards.stride;
    const own = level.rewards.offset + state * level.rewards.stride;
    heap[row + RESERVED] += justLeft * heap[row + last] + left * weight;
    for (let column = last; column > NEAR; column--)
      heap[row + column] = heap[row + column - 1] + weight * heap[own + column];
    heap[row + NEAR] = 0;
    for (let column = TIME; column <= NEAR; column++) heap[row + column] += weight * heap[own + column];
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

  const dips = below ? kernel.allocate(size, lowerWidth + rewardColumns) : kernel.zeros(size, rewardColumns);
  if (below) kernel.multiplySparse(dips, { pattern: structure.down.pattern, values: level.down }, below.passage);
  const outOfSight = number - structure.model.servers - 1;
  const left = reservedAt(thresholds, outOfSight);
  const justLeft = left - reservedAt(thresholds, outOfSight - 1);
  addLevelRewards(kernel, columnsOf(dips, lowerWidth), level, Math.exp(-logScale), left, justLeft);
  structure.lu.solve(level.factors, dips);

  const passage = kernel.allocate(size, width + rewardColumns);
  kernel.copy(columnsOf(passage, 0, width), levels.climbs(level));
  kernel.copy(columnsOf(passage, width), columnsOf(dips, lowerWidth));
  if (below) {
    const returns = kernel.allocate(lowerWidth, lowerWidth);
    const escapes = kernel.allocate(lowerWidth, passage.columns);
    const exits = kernel.zeros(lowerWidth, 1);
    kernel.multiplySparse(returns, below.gate.admitted, columnsOf(dips, 0, lowerWidth));
    kernel.multiplySparse(escapes, below.gate.admitted, passage);
    kernel.addRowSums(exits, columnsOf(escapes, 0, width));
    factor(kernel, returns, exits);
    solve(kernel, returns, escapes);
    kernel.multiply(passage, columnsOf(dips, 0, lowerWidth), escapes);
    kernel.free(returns, escapes, exits);
  }
  kernel.free(dips);
  levels.release(level);
  return { level: number, gate, passage, logScale: rescale(kernel, columnsOf(passage, width), logScale), isLast };
}
