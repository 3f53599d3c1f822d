import { arrivalRate } from '../../../src-shared/laws/arrival-process';
import {
  dot,
  filled,
  scale,
  sojournTimes,
  sum,
  timesMatrix,
  type Matrix,
  type Vector,
} from '../../../src-shared/laws/matrix';
import { exitRates, phaseTypeMoments } from '../../../src-shared/laws/phase-type';
import { finalShare } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { lawsByPart, type Period } from '../../../src-shared/scenario/schedule';
import type { Flows } from '../metrics';
import { FateRates } from './fate-rates';
import { ServerChain, type Settled } from './server-chain';
import * as Fate from './standing';

/** The system at one moment: a distribution for the servers, and means for the rest. */
export interface Moment {
  masses: Float64Array;
  /** The mean users in each service phase, by part of the day and class, at 2 × part + class. */
  inService: Vector[];
  orbit: number;
  redialling: number;
  /** The shares of the latest tries that failed, by class. */
  failing: number[];
}

/** One interval gone through: the mean of each flow, and how the servers stood at its end. */
export interface Passage {
  after: Moment;
  flows: Flows;
  settled: Settled;
}

interface Law {
  initial: Vector;
  exits: Vector;
  /** (I − step·S)⁻¹: where the users of each phase are after one implicit step. */
  carried: Matrix;
  mean: number;
}

const TAIL = 1e-7;

/** A logistic stand-in for the normal distribution of an orbit with this mean, whose variance is taken to equal it. */
export const chanceOfReaching = (threshold: number, orbit: number): number =>
  threshold <= 0 ? 1 : 1 / (1 + Math.exp((1.7 * (threshold - 0.5 - orbit)) / Math.sqrt(orbit + 1e-9)));

/**
 * The forward equations of the small chain of the servers, with the orbit and the redials as their means.
 *
 * The chain has one service rate, which changes with time: it is the rate at which services would end, by the mean users in each
 * phase of their true laws. So load lags demand as it does with infinitely many servers (Eick, Massey and Whitt 1993).
 */
export class Forward {
  readonly chain: ServerChain;
  private readonly laws: Law[];
  private readonly step: number;
  private readonly rate: number;

  /** Each interval is gone through in this many `steps`. */
  constructor(
    private readonly model: Model,
    private readonly steps: number,
  ) {
    const step = (this.step = (model.schedule?.length ?? 1) / steps);
    this.chain = new ServerChain(model);
    this.rate = arrivalRate(model.arrivals);
    this.laws = lawsByPart(model)
      .flat()
      .map((law) => {
        const exits = exitRates(law.S);
        const carried = scale(
          sojournTimes(
            law.S,
            exits.map((exit) => exit + 1 / step),
          ),
          1 / step,
        );
        return { initial: law.initial, exits, carried, mean: phaseTypeMoments(law).mean };
      });
  }

  /** Nobody present, and this many due to return. */
  start(orbit: number): Moment {
    const inService = this.laws.map(({ initial }) => initial.map(() => 0));
    return { masses: Float64Array.from(this.chain.shares), inService, orbit, redialling: 0, failing: [0, 0] };
  }

  through(before: Moment, period: Period, thresholds: readonly number[]): Passage {
    let passage = this.advance(before, period, thresholds);
    const all = [passage.flows];
    while (all.length < this.steps) all.push((passage = this.advance(passage.after, period, thresholds)).flows);
    return { ...passage, flows: meanFlows(all) };
  }

  private advance(
    before: Moment,
    { demand, returns, servers, reserved: held, part }: Period,
    thresholds: readonly number[],
  ): Passage {
    const { model, chain, step } = this;
    const { newUsers, returningUsers } = model;
    const [failingNew, failingReturning] = before.failing;
    const arrivals = demand * this.rate;

    const ended = this.byClass(before.inService, true);
    const joins = newUsers.returnProbability * ended[0] + returningUsers.returnProbability * ended[1];
    const retryRate = returns * returningUsers.retryRate;
    const leaving =
      retryRate * (1 - failingReturning * (1 - returningUsers.giveUpProbability)) + returningUsers.impatienceRate;
    const orbit = (before.orbit + step * joins) / (1 + step * leaving);
    const again = failingNew * (1 - finalShare(model, 'new'));
    const redialRate = demand > 0 && newUsers.redial ? 1 / newUsers.redial.delay : 0;
    const redialling = (before.redialling + step * again * arrivals) / (1 + step * redialRate * (1 - again));
    const [tries, redials] = [retryRate * orbit, redialRate * redialling];

    const expected = this.serve(before.inService, part, [
      (arrivals + redials) * (1 - failingNew),
      tries * (1 - failingReturning),
    ]);
    const mean = sum(this.byClass(expected, false)) / sum(this.byClass(expected, true));
    const conditions = {
      servers,
      demand,
      tries,
      redials,
      mean: mean > 0 && mean < Infinity ? mean : this.laws[2 * part].mean,
      tail: TAIL,
    };

    // Between two whole numbers reserved, both are solved and mixed.
    const reserved = Math.min(servers, held + sum(thresholds.map((threshold) => chanceOfReaching(threshold, orbit))));
    const [fewer, share] = [Math.floor(reserved + 1e-4), reserved - Math.floor(reserved + 1e-4)];
    const outcomes = (share > 1e-4 ? [1 - share, share] : [1]).map((weight, more) => ({
      weight,
      ...chain.advance(before.masses, step, { ...conditions, reserved: fewer + more }),
    }));
    const fates = new FateRates(model);
    const masses = new Float64Array(Math.max(...outcomes.map(({ after }) => after.length)));
    for (const { weight, after, settled } of outcomes) {
      const standing = chain.standingOf(settled);
      chain.shares.forEach((mass, phase) =>
        fates.add(standing, phase, weight * mass, demand * chain.offered[phase], tries),
      );
      for (let entry = 0; entry < after.length; entry++) masses[entry] += weight * after[entry];
    }

    const { rates } = fates;
    const inService = this.serve(before.inService, part, [rates[Fate.SERVED], rates[Fate.RETURNING + Fate.SERVED]]);
    const [[busyNew, busyReturning], [completionsNew, completionsReturning]] = [false, true].map((ending) =>
      this.byClass(inService, ending),
    );
    const flows = Object.assign(fates.flows({ arrivals, tries, servers, orbit, reserved }, [0, 0]), {
      busyNew,
      busyReturning,
      completionsNew,
      completionsReturning,
    });
    const failing = [0, Fate.RETURNING].map(
      (row) => rates[row + Fate.FAILED] / (rates[row + Fate.FAILED] + rates[row + Fate.SERVED]) || 0,
    );
    // The orbit was drawn on by the last step's share of failures. Where nearly all users return, the difference would drain it.
    const refund = step * tries * (failing[1] - failingReturning) * (1 - returningUsers.giveUpProbability);
    return {
      after: { masses, inService, orbit: Math.max(0, orbit + refund), redialling, failing },
      flows,
      settled: outcomes[0].settled,
    };
  }

  /** One step on, with services of each class starting at these rates. */
  private serve(inService: Vector[], part: number, starts: number[]): Vector[] {
    return this.laws.map(({ initial, carried }, law) => {
      const started = law >> 1 === part ? this.step * starts[law & 1] : 0;
      if (!started && !inService[law].some((users) => users > 1e-12))
        return inService[law].some(Boolean) ? inService[law].map(() => 0) : inService[law];
      return timesMatrix(
        inService[law].map((users, phase) => users + started * initial[phase]),
        carried,
      );
    });
  }

  /** The users in service or, with `ending`, the rate at which they finish. */
  private byClass(inService: Vector[], ending: boolean): number[] {
    const totals = [0, 0];
    inService.forEach((users, law) => (totals[law & 1] += ending ? dot(users, this.laws[law].exits) : sum(users)));
    return totals;
  }
}

export function meanFlows(all: Flows[], weights = filled(all.length, 1)): Flows {
  if (all.length === 1) return all[0];
  const [mean, total] = [{ ...all[0] }, sum(weights)];
  for (const key of Object.keys(mean) as (keyof Flows)[]) {
    let weighted = 0;
    for (let index = 0; index < all.length; index++) if (weights[index]) weighted += weights[index] * all[index][key];
    mean[key] = weighted / total;
  }
  return mean;
}
