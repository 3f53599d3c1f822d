import { phaseShares } from '../../src-shared/laws/arrival-process';
import { add, dot, rowSums, sum, tabulate, type Vector } from '../../src-shared/laws/matrix';
import { phaseTypeMoments } from '../../src-shared/laws/phase-type';
import type { Model } from '../../src-shared/scenario/scenario';
import { nobodyReturns } from './occupancies';
import { reservedAt } from './policy';
import { solveSmallChain } from './small-chain';

/** By arrival phase, the rates at which the users who will come back grow and shrink in number. */
interface Drift {
  up: Vector;
  down: Vector;
}

const STEPS_IN_ESTIMATE = 2000;

/**
 * A cheap approximation of the orbit size, for first guesses only: cut-offs, costs and the range of a heatmap.
 * It lets the servers settle at once for each orbit size and arrival phase (time-scale decomposition), as an Erlang
 * loss system with trunk reservation. That leaves a small birth-death chain, modulated by the arrival phase.
 */
export class OrbitEstimate {
  private readonly offered: Vector;
  private readonly meanNew: number;
  private readonly meanReturning: number;

  constructor(
    private readonly model: Model,
    private readonly thresholds: readonly number[],
  ) {
    this.offered = rowSums(model.arrivals.D1);
    this.meanNew = phaseTypeMoments(model.newUsers.service).mean;
    this.meanReturning = phaseTypeMoments(model.returningUsers.service).mean;
  }

  /** The least orbit size at which more leave than join, by bisection. */
  balancePoint(): number {
    if (nobodyReturns(this.model)) return 0;
    const shares = phaseShares(this.model.arrivals);
    const grows = (orbit: number): boolean => {
      const { up, down } = this.drift(orbit);
      return dot(shares, up) > dot(shares, down);
    };
    let high = 1;
    while (high < 1e15 && grows(high)) high *= 2;
    let low = 0;
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (grows(middle)) low = middle;
      else high = middle;
    }
    return high;
  }

  /** The orbit sizes that leave about `tail` of the probability below and above them. */
  range(tail: number): [number, number] {
    if (nobodyReturns(this.model)) return [0, 0];
    const centre = this.balancePoint();
    // Each step costs a pass over the servers.
    const steps = Math.min(Math.max(STEPS_IN_ESTIMATE, 20 * Math.sqrt(centre)), 20_000, 1e6 / this.model.servers);
    // A large orbit's spread is about the root of its size, so a window around the centre keeps the work small.
    for (let reach = 20 + 10 * Math.sqrt(centre); ; reach *= 2) {
      const first = Math.max(0, Math.floor(centre - reach));
      const step = Math.ceil((centre + reach - first) / steps);
      const masses = this.masses(first, step, Math.ceil((centre + reach - first) / step));
      let low = 0;
      let high = masses.length - 1;
      for (let below = masses[low]; below < tail; below += masses[low]) low++;
      for (let above = masses[high]; above < tail; above += masses[high]) high--;
      const isInside = (first === 0 || low > 0) && high < masses.length - 1;
      if (isInside || reach > 1e17) return [first + low * step, first + (high + 1) * step - 1];
    }
  }

  private drift(orbit: number): Drift {
    const { servers, newUsers, returningUsers } = this.model;
    const { retryRate, returnProbability, giveUpProbability, impatienceRate } = returningUsers;
    const open = servers - reservedAt(this.thresholds, orbit);
    const returningLoad = orbit * retryRate * this.meanReturning;
    const drift: Drift = { up: [], down: [] };
    for (const rate of this.offered) {
      // Erlang's recursion, adding one server at a time.
      let full = 1;
      let notFull = 0;
      let admitted = 0;
      for (let busy = 1; busy <= servers; busy++) {
        const blocked = full * (returningLoad + (busy <= open ? rate * this.meanNew : 0));
        full = blocked / (busy + blocked);
        notFull = busy / (busy + blocked);
        admitted = busy <= open ? notFull : admitted * notFull;
      }
      const leavingPerTry = notFull * (1 - returnProbability) + full * giveUpProbability;
      drift.up.push(rate * admitted * newUsers.returnProbability);
      drift.down.push(orbit * (retryRate * leavingPerTry + impatienceRate));
    }
    return drift;
  }

  /** The probabilities of `count` orbit sizes, `step` apart. Longer steps only widen the spread. */
  private masses(first: number, step: number, count: number): Vector {
    const switching = add(this.model.arrivals.D0, this.model.arrivals.D1);
    const floor = 1e-30 * Math.max(...this.offered);
    const levels = solveSmallChain(count, (k) => {
      const { up, down } = this.drift(first + k * step);
      return {
        within: switching,
        up: tabulate(up.length, (i, j) => (i === j ? up[i] / step : 0)),
        down: down.map((rate) => Math.max(rate / step, floor)),
      };
    });
    return levels.map(sum);
  }
}
