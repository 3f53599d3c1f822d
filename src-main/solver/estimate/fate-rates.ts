import { finalShare, speaksOfWaiting } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import type { Flows } from '../metrics';
import * as Fate from './standing';

/** The rates at which tries meet each fate, laid out as one phase of a `Standing`, summed over weighted states. */
export class FateRates {
  readonly rates = new Float64Array(Fate.SIZE);
  private readonly isWaiting: boolean;

  constructor(private readonly model: Model) {
    this.isWaiting = speaksOfWaiting(model);
  }

  /** `arrivals` and `tries` are rates in this phase, which has this `mass`. */
  add(standing: Fate.Standing, phase: number, mass: number, arrivals: number, tries: number): void {
    const { rates } = this;
    const row = phase * Fate.SIZE;
    const attempts = arrivals + standing[Fate.REDIALS];
    // Where nobody waits, the other fates follow from the first two, and a search need not pay for them.
    for (let fate = this.isWaiting ? Fate.RETURNING - 1 : Fate.FAILED; fate >= 0; fate--) {
      rates[fate] += mass * attempts * standing[row + fate];
      rates[Fate.RETURNING + fate] += mass * tries * standing[row + Fate.RETURNING + fate];
    }
    rates[Fate.REDIALS] += mass * standing[Fate.REDIALS];
  }

  /** In the long run, where as many services end as start. */
  flows(
    rest: Pick<Flows, 'arrivals' | 'tries' | 'servers' | 'orbit' | 'reserved'>,
    [meanNew, meanReturning]: number[],
  ): Flows {
    const { model, rates } = this;
    const returning = rates.subarray(Fate.RETURNING);
    const both = (fate: number): number => rates[fate] + returning[fate];
    return {
      ...rest,
      redials: rates[Fate.REDIALS],
      triesAtOnce: returning[this.isWaiting ? Fate.AT_ONCE : Fate.SERVED],
      completionsNew: rates[Fate.SERVED],
      completionsReturning: returning[Fate.SERVED],
      lostNew: rates[Fate.FAILED] * finalShare(model, 'new'),
      giveUps: returning[Fate.FAILED] * finalShare(model, 'returning'),
      queued: both(Fate.QUEUED),
      hangUps: both(Fate.HUNG_UP),
      starts: both(Fate.SERVED),
      inTimeNew: rates[Fate.IN_TIME],
      inTimeReturning: returning[Fate.IN_TIME],
      waited: both(Fate.WAITED),
      busyNew: rates[Fate.SERVED] * meanNew,
      busyReturning: returning[Fate.SERVED] * meanReturning,
      waiting: both(Fate.IN_LINE),
    };
  }
}
