import { Random } from '../../../src-shared/laws/random';
import type { Setup } from './setup';

/**
 * Where one replication has got to, as plain data, so that any worker can take it further.
 *
 * A place is where an event can happen. Place 0 is the arrival process, and stands for the outside when a user moves. The
 * service phases of new users follow, then those of returning users, and last the orbit.
 */
export interface RunState {
  /** By place: the arrival phase, then the number of users. */
  counts: Float64Array;
  /** The states of the two random streams of `EventStream`. */
  common: Int32Array;
  overflow: Int32Array;
}

export function startRun({ startingShares, startingCounts }: Setup, seed: number, replication: number): RunState {
  const [common, overflow] = [0, 1].map((stream) => new Random(seed, 2 * replication + stream));
  return {
    counts: Float64Array.from([common.pick(startingShares), ...startingCounts]),
    common: common.state,
    overflow: overflow.state,
  };
}
