import { sum } from '../../../src-shared/laws/matrix';
import { phaseTypeMoments } from '../../../src-shared/laws/phase-type';
import { madeBy } from '../../../src-shared/results/engines';
import type { PolicyResult, Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { averaged, lawsByPart, meanOf, mostServers, periodsOf } from '../../../src-shared/scenario/schedule';
import { describeIntervals, intervalMetrics } from '../by-interval';
import { lossGap, metricsOf } from '../metrics';
import type { Approximation } from './approximation';
import { distributionsOf, spanOf } from './cycle-distributions';
import { chanceOfReaching, Forward, meanFlows, type Moment, type Passage } from './forward';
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

/** The estimate of a model with a schedule. */
export class CycleEstimator implements Approximation {
  private readonly rough: Forward;
  /** Every policy starts from the cycle without one, so that no result depends on what was asked before. */
  private unreserved: Passage[] | undefined;

  constructor(private readonly model: Model) {
    this.rough = forwardOf(model, 'rough');
  }

  evaluate(thresholds: readonly number[], passages = this.passages(thresholds)): PolicyResult {
    const metrics = metricsOf(this.model, meanFlows(passages.map(({ flows }) => flows)));
    const [lowest, highest] = spanOf(passages, 1e-4);
    const accuracy = {
      neglectedProbability: 0,
      lossGap: lossGap(metrics),
      usersRange: [lowest, highest + mostServers(this.model)] as [number, number],
    };
    return { ...madeBy('estimate'), thresholds: [...thresholds], metrics, accuracy };
  }

  withTimeShares(thresholds: readonly number[]): PolicyResult & { timeShares: number[] } {
    const passages = this.passages(thresholds);
    const timeShares = thresholds.map((threshold) =>
      meanOf(passages.map(({ flows }) => chanceOfReaching(threshold, flows.orbit))),
    );
    return { ...this.evaluate(thresholds, passages), timeShares };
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
    const result = this.evaluate(thresholds, passages);
    const byInterval = describeIntervals(model, (index) => ({
      metrics: intervalMetrics(model, passages[index].flows),
    }));
    const sample = passages.filter((_, index) => index % Math.ceil(passages.length / SAMPLED) === 0);
    return { ...result, byInterval, distributions: distributionsOf(model, forward.chain, sample, result) };
  }

  private passages(thresholds: readonly number[]): Passage[] {
    this.unreserved ??= repeatCycle(this.rough, this.model, []);
    return thresholds.length
      ? repeatCycle(this.rough, this.model, thresholds, this.unreserved.at(-1)?.after)
      : this.unreserved;
  }
}
