import { sum } from '../../../../src-shared/laws/matrix';
import type { PhaseType } from '../../../../src-shared/laws/phase-type';
import { pick, runningTotals } from '../pick';

/**
 * Each try carries a random key, from which all its own chances follow by hashing. So under every policy and number of servers the
 * same user has the same patience and the same service time, and the runs differ only where they must.
 */
export const PATIENCE = 1;
export const RETURN = 2;
export const TRY_AGAIN = 3;
export const DELAY = 4;
export const NEXT_KEY = 5;
export const PAUSE = 6;
const SERVICE = 7;

/** Strictly between 0 and 1, by the "lowbias32" integer hash (Wellons 2018). */
export function chance(key: number, purpose: number): number {
  let bits = key + Math.imul(purpose, 0x9e3779b9);
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (((bits ^ (bits >>> 16)) >>> 0) + 0.5) / 4_294_967_296;
}

/** Draws service times by walking through the phases. */
export class ServiceLaw {
  private readonly first: Float64Array;
  private readonly means: Float64Array;
  /** Running totals, by phase: a move to each phase, then the end. Null where the service always ends there. */
  private readonly onward: (Float64Array | null)[];

  constructor({ initial, S }: PhaseType) {
    this.first = runningTotals(initial, 1);
    this.means = Float64Array.from(S, (row, phase) => -1 / row[phase]);
    this.onward = S.map((row, phase) =>
      row.some((rate) => rate > 0) ? runningTotals([...row.with(phase, 0), -sum(row)], -row[phase]) : null,
    );
  }

  draw(key: number): number {
    const { means, onward } = this;
    let [time, purpose] = [0, SERVICE];
    for (let phase = means.length > 1 ? pick(this.first, chance(key, purpose++)) : 0; phase < means.length;) {
      time -= means[phase] * Math.log(chance(key, purpose++));
      const totals = onward[phase];
      phase = totals ? pick(totals, chance(key, purpose++)) : means.length;
    }
    return time;
  }
}
