/**
 * The expected amounts gathered on a passage between levels, one column each. Divided by the time, they give `Averages`.
 *
 * The mean number reserved is the sum, over the thresholds G, of the share of time with at least G in orbit. Policies share a
 * passage although their thresholds near its level differ, so it carries that time for a window of N + 1 orbit sizes: column
 * ORBIT_WINDOW + d holds the time with at least (level − d) in orbit. The window moves with the level, and when a threshold
 * drops out of it, that threshold's time is added to RESERVED.
 */
import type { Edges } from '../cut-off';
import type { Block, Kernel } from '../kernel/kernel';
import type { Averages } from '../metrics';

export const TIME = 0;
export const ORBIT_WHILE_IDLE = 1;
export const ORBIT_WHILE_FULL = 2;
export const BUSY_NEW = 3;
export const BUSY_RETURNING = 4;
export const COMPLETIONS_NEW = 5;
export const COMPLETIONS_RETURNING = 6;
export const REJECTIONS = 7;
export const RESERVED = 8;
export const BOTTOM_MASS = 9;
export const TOP_MASS = 10;
export const TOP_REJECTIONS = 11;
export const TOP_ORBIT_WHILE_FULL = 12;
export const ORBIT_WINDOW = 13;

export const rewardColumns = (servers: number): number => ORBIT_WINDOW + servers + 1;

export interface Totals {
  averages: Averages;
  edges: Edges;
}

export function toTotals(sums: Float64Array): Totals {
  const mean = (column: number): number => sums[column] / sums[TIME];
  return {
    averages: {
      orbitWhileIdle: mean(ORBIT_WHILE_IDLE),
      orbitWhileFull: mean(ORBIT_WHILE_FULL),
      busyNew: mean(BUSY_NEW),
      busyReturning: mean(BUSY_RETURNING),
      completionsNew: mean(COMPLETIONS_NEW),
      completionsReturning: mean(COMPLETIONS_RETURNING),
      rejections: mean(REJECTIONS),
      reserved: mean(RESERVED),
    },
    edges: {
      bottomMass: mean(BOTTOM_MASS),
      topMass: mean(TOP_MASS),
      topRejections: mean(TOP_REJECTIONS),
      topOrbitWhileFull: mean(TOP_ORBIT_WHILE_FULL),
    },
  };
}

/**
 * A passage against the drift can take longer than a double can hold, so its rewards are stored divided by
 * exp(logScale). Brings them back towards 1 when they stray, and returns the new logScale.
 */
export function rescale({ heap }: Kernel, rewards: Block, logScale: number): number {
  const end = rewards.offset + rewards.rows * rewards.stride;
  let longest = 0;
  for (let row = rewards.offset; row < end; row += rewards.stride) longest = Math.max(longest, heap[row + TIME]);
  if (longest < 1e60 && (logScale === 0 || longest > 1e-20)) return logScale;
  const change = Math.max(Math.log(longest), -logScale);
  const factor = Math.exp(-change);
  for (let row = rewards.offset; row < end; row += rewards.stride) {
    for (let column = 0; column < rewards.columns; column++) heap[row + column] *= factor;
  }
  return logScale + change;
}
