import { dot, filled, meanOf, normalised, range, sum } from '../../../src-shared/laws/matrix';
import { phaseTypeMoments } from '../../../src-shared/laws/phase-type';
import { madeBy } from '../../../src-shared/results/engines';
import type { PolicyResult, Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { averaged, lawsByPart, mostServers, periodsOf } from '../../../src-shared/scenario/schedule';
import { describeIntervals, intervalMetrics } from '../by-interval';
import { lossGap, metricsOf, type Flows } from '../metrics';
import type { Approximation } from './approximation';
import { distributionsOf, spanOf } from './cycle-distributions';
import { chanceOfReaching, Forward, meanFlows, type Moment, type Passage } from './forward';
import { keptForLastModel } from './last-model';
import { orbitChainOf } from './orbit-chain';

/** The steps in a whole cycle: for comparing policies, which needs only the totals, and for showing or staffing each interval. */
const STEPS = { rough: 200, fine: 2000 };
/** More steps than this for one mean service add nothing. */
const STEPS_IN_A_SERVICE = 40;
const MOST_ROUNDS = 40;
/** Two passes that agree to this share are taken to go on alike. */
const AGREEMENT = 5e-4;
/** The intervals that the distributions are drawn from. */
const SAMPLED = 84;

export function forwardOf(model: Model, detail: keyof typeof STEPS): Forward {
  const { length = 1, demand = [1] } = model.schedule ?? {};
  const shortest = Math.min(...lawsByPart(model).map(([law]) => phaseTypeMoments(law).mean));
  const useful = (STEPS_IN_A_SERVICE * length) / shortest;
  return new Forward(model, Math.max(1, Math.min(Math.ceil(useful), Math.round(STEPS[detail] / demand.length))));
}

const present = ({ inService, redialling }: Moment): number => sum(inService.map(sum)) + redialling;
const areNear = (a: number, b: number, share: number): boolean => Math.abs(a - b) <= share * (a + b) + 1e-4;

/**
 * The passages of the cycle once it repeats itself. It goes round until a pass meets the one before. An orbit that takes many cycles
 * to forget its start is sent straight to where it is heading, by Aitken's extrapolation.
 */
export function repeatCycle(forward: Forward, model: Model, thresholds: readonly number[], from?: Moment): Passage[] {
  const periods = periodsOf(model);
  const passages: Passage[] = [];
  let moment = from ?? forward.start(orbitChainOf(averaged(model)).balancePoint([]));
  let ends: number[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    // What is left of a gap that closes slowly is many times the gap.
    const [last, beforeLast, third] = ends.slice(-3).reverse();
    const closing = Math.min(0.999, Math.max(0, (last - beforeLast) / (beforeLast - third) || 0));
    if (ends.length === 3)
      [moment, ends] = [{ ...moment, orbit: Math.max(0, last + ((last - beforeLast) * closing) / (1 - closing)) }, []];
    const share = AGREEMENT * forgetting(model);
    for (const [index, period] of periods.entries()) {
      const earlier = passages[index]?.after;
      moment = (passages[index] = forward.through(moment, period, thresholds)).after;
      if (
        earlier &&
        ends.length &&
        areNear(earlier.orbit, moment.orbit, share) &&
        areNear(present(earlier), present(moment), AGREEMENT)
      )
        return passages;
    }
    ends.push(moment.orbit);
  }
  return passages;
}

/** About the share of the orbit that leaves for good in one cycle. */
function forgetting(model: Model): number {
  const { retryRate, returnProbability, impatienceRate } = averaged(model).returningUsers;
  const cycle = (model.schedule?.length ?? 1) * (model.schedule?.demand.length ?? 1);
  return Math.max(0.01, -Math.expm1(-cycle * (retryRate * (1 - returnProbability) + impatienceRate)));
}

/**
 * The estimate of a model with a schedule. A search asks for hundreds of policies, so it goes through the cycle only for those that
 * always hold the same number back. Any other is taken as a blend of these, interval by interval, by the chance that the orbit has
 * reached each threshold.
 */
export class CycleEstimator implements Approximation {
  private readonly rough: Forward;
  /** By the number that is always held back. */
  private readonly cycles: Passage[][] = [];
  private span: [number, number] | undefined;

  constructor(private readonly model: Model) {
    this.rough = forwardOf(model, 'rough');
  }

  evaluate(thresholds: readonly number[]): PolicyResult {
    return this.resultOf(thresholds, this.blend(this.chances(thresholds)));
  }

  withTimeShares(thresholds: readonly number[]): PolicyResult & { timeShares: number[] } {
    const chances = this.chances(thresholds);
    return { ...this.resultOf(thresholds, this.blend(chances)), timeShares: chances.map(meanOf) };
  }

  orbitRange(thresholds: readonly number[], tail: number): [number, number] {
    return spanOf(this.passages(thresholds), tail);
  }

  /** The mean orbit at the end of each interval. */
  orbits(thresholds: readonly number[]): number[] {
    return this.passages(thresholds).map(({ after }) => after.orbit);
  }

  solve(thresholds: readonly number[]): Solution {
    const { model } = this;
    const forward = forwardOf(model, 'fine');
    const passages = repeatCycle(forward, model, thresholds, this.passages(thresholds).at(-1)?.after);
    const result = this.resultOf(thresholds, meanFlows(passages.map(({ flows }) => flows)));
    const byInterval = describeIntervals(model, (index) => ({
      metrics: intervalMetrics(model, passages[index].flows),
    }));
    const sample = passages.filter((_, index) => index % Math.ceil(passages.length / SAMPLED) === 0);
    return { ...result, byInterval, distributions: distributionsOf(model, forward.chain, sample, result) };
  }

  private resultOf(thresholds: readonly number[], flows: Flows): PolicyResult {
    const metrics = metricsOf(this.model, flows);
    const [lowest, highest] = (this.span ??= spanOf(this.always(0), 1e-4));
    const usersRange: [number, number] = [lowest, highest + mostServers(this.model)];
    const accuracy = { neglectedProbability: 0, lossGap: lossGap(metrics), usersRange };
    return { ...madeBy('estimate'), thresholds: [...thresholds], metrics, accuracy };
  }

  /** By threshold and interval, the chance that it is in force. Holding back moves the orbit in turn, so their mean is found by bisection. */
  private chances(thresholds: readonly number[]): number[][] {
    const none = this.always(0);
    const fixed = thresholds.filter((threshold) => threshold <= 0).length;
    if (fixed === thresholds.length) return thresholds.map(() => filled(none.length, 1));
    const effects = normalised(
      this.always(1).map(
        ({ flows }, index) => Math.abs(flows.lostNew - none[index].flows.lostNew) + 1e-9 * flows.arrivals,
      ),
    );
    let chances: number[][] = [];
    for (let [low, high] = [fixed, thresholds.length]; high - low > 1e-3;) {
      const middle = (low + high) / 2;
      const [fewer, more] = [Math.floor, Math.ceil].map((round) => this.always(round(middle)));
      const orbits = fewer.map(
        ({ flows: { orbit } }, index) => orbit + (middle % 1) * (more[index].flows.orbit - orbit),
      );
      chances = thresholds.map((threshold) => orbits.map((orbit) => chanceOfReaching(threshold, orbit)));
      if (sum(chances.map((own) => dot(own, effects))) > middle) low = middle;
      else high = middle;
    }
    return chances;
  }

  private blend(chances: number[][]): Flows {
    const parts = range(chances.length + 1).flatMap((reserved) => {
      const weights = this.always(0).map(
        (_, index) => (chances[reserved - 1]?.[index] ?? 1) - (chances[reserved]?.[index] ?? 0),
      );
      return sum(weights) > 1e-6 ? { weights, flows: this.always(reserved).map(({ flows }) => flows) } : [];
    });
    return meanFlows(
      parts.flatMap(({ flows }) => flows),
      parts.flatMap(({ weights }) => weights),
    );
  }

  /** Every cycle starts from the one with nothing held back, so that no result depends on what was asked before. */
  private always(reserved: number): Passage[] {
    const from = reserved ? this.always(0).at(-1)?.after : undefined;
    return (this.cycles[reserved] ??= repeatCycle(this.rough, this.model, filled(reserved, 0), from));
  }

  private passages(thresholds: readonly number[]): Passage[] {
    return thresholds.some(Boolean)
      ? repeatCycle(this.rough, this.model, thresholds, this.always(0).at(-1)?.after)
      : this.always(thresholds.length);
  }
}

export const cycleEstimatorOf = keptForLastModel((model) => new CycleEstimator(model));
