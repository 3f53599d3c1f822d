/**
 * The expected amounts gathered on a passage between levels, one column each. Divided by the time, they give `Averages`.
 *
 * The mean number reserved needs the time with at least G in orbit, for each threshold G. A passage is shared between
 * policies before their thresholds near its level are known, so it carries that time for all N + 1 nearby values:
 * column NEAR + d holds the time with at least (level − d) in orbit. RESERVED sums it for the thresholds left behind.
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
export const NEAR = 13;

export const rewardColumns = (servers: number): number => NEAR + servers + 1;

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
