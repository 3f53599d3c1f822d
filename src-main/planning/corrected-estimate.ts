import { dot } from '../../src-shared/laws/matrix';
import { MEASURES, type MeasureKey, type Metrics } from '../../src-shared/results/measures';
import type { PolicyResult } from '../../src-shared/results/results';
import { asFailure, targetedValue } from '../../src-shared/results/targets';
import type { Model } from '../../src-shared/scenario/scenario';
import { estimatorOf, type Approximation } from '../solver/estimate/approximation';
import { quicknessOfReturns } from '../solver/estimate/estimator';

interface Estimated {
  result: PolicyResult;
  /** Policies that lie close together here act alike, and so the estimate errs alike on them. */
  place: number[];
}

/** The error is taken to change over a distance d by about d^0.75: more smoothly than a random walk, but not quite a line. */
const ROUGHNESS = 1.5;
/** Over a distance of 1 it is taken to change by at least this share of itself, however alike the first few errors happen to be. */
const LEAST_CHANGE = 0.25;
/** And by this share of what is at stake, for each return that an orbit user would make during one service. */
const CHANGE_BY_QUICKNESS = 0.1;
/** A simulated share may be 0, which has no logarithm. */
const TINY = 1e-9;

const valueOf = (metrics: Metrics, key: MeasureKey): number | null =>
  key === 'serviceLevel' ? targetedValue(metrics, key) : (metrics[key] ?? null);

/** Errors add up on this scale: money as it is, and all else by its logarithm. */
const scaled = (key: MeasureKey, value: number | null): number =>
  key === 'profit' ? (value ?? 0) : Math.log(Math.max(0, asFailure(key, value ?? 0)) + TINY);

function unscaled(key: MeasureKey, value: number): number {
  if (key === 'profit') return value;
  const plain = Math.max(0, Math.exp(value) - TINY);
  return asFailure(key, MEASURES[key].unit === 'share' ? Math.min(1, plain) : plain);
}

function separation(a: number[], b: number[]): number {
  let squares = 0;
  for (let i = Math.max(a.length, b.length) - 1; i >= 0; i--) squares += ((a[i] ?? 0) - (b[i] ?? 0)) ** 2;
  return squares ** (ROUGHNESS / 2);
}

/**
 * The estimate, corrected by its errors at the policies that have been confirmed. In between they are interpolated by ordinary
 * kriging with a power variogram (Matheron 1963), which also says how far each prediction is in doubt.
 */
export class CorrectedEstimate {
  private readonly estimator: Approximation;
  private readonly estimated = new Map<string, Estimated>();
  private readonly places: number[][] = [];
  /** Of the errors relative to the first: the rows of their covariance's Cholesky factor. */
  private readonly factor: number[][] = [];
  /** By measure: the first error, and what each later one added that the earlier ones did not foretell. */
  private readonly errors = new Map<MeasureKey, { first: number; surprises: number[] }>();

  private readonly quickness: number;

  /** It corrects the measures in `keys`, and leaves the others as they were estimated. */
  constructor(
    private readonly model: Model,
    private readonly keys: MeasureKey[],
  ) {
    this.estimator = estimatorOf(model);
    this.quickness = quicknessOfReturns(model);
  }

  learn({ thresholds, metrics }: PolicyResult): void {
    const { result, place } = this.estimate(thresholds);
    const { weights, variance } = this.locate(place);
    // A policy that acts just like a known one tells nothing new.
    if (this.places.length && variance < 1e-6) return;
    for (const key of this.keys) {
      const error = scaled(key, valueOf(metrics, key)) - scaled(key, valueOf(result.metrics, key));
      const known = this.errors.get(key);
      if (known) known.surprises.push((error - known.first - dot(weights, known.surprises)) / Math.sqrt(variance));
      else this.errors.set(key, { first: error, surprises: [] });
    }
    if (this.places.length) this.factor.push([...weights, Math.sqrt(variance)]);
    this.places.push(place);
  }

  /** `credit` moves a measure for the better, given about one standard error of it on its scale. */
  predict(thresholds: number[], credit?: (key: MeasureKey, doubt: number, metrics: Metrics) => number): PolicyResult {
    const { result, place } = this.estimate(thresholds);
    const { weights, variance } = this.locate(place);
    const metrics = { ...result.metrics };
    for (const [key, { first, surprises }] of this.errors) {
      const value = valueOf(result.metrics, key);
      if (value !== null) metrics[key] = unscaled(key, scaled(key, value) + first + dot(weights, surprises));
    }
    if (!credit) return { ...result, metrics };
    const credited = { ...metrics };
    for (const [key, { first, surprises }] of this.errors) {
      const expected =
        LEAST_CHANGE * Math.abs(first) +
        CHANGE_BY_QUICKNESS * this.quickness * (key === 'profit' ? this.moneyLost(metrics) : 1);
      const spread = (expected ** 2 + dot(surprises, surprises)) / (1 + surprises.length);
      const amount = credit(key, Math.sqrt(spread * Math.max(0, variance)), metrics);
      credited[key] = unscaled(key, scaled(key, valueOf(metrics, key)) + (key === 'profit' ? amount : -amount));
    }
    return { ...result, metrics: credited };
  }

  /** The profit hangs on the losses, so this is the part of it that an error in them can move. */
  private moneyLost({ arrivalRate, lossNew, orbitJoinRate, lossReturning, meanWaiting }: Metrics): number {
    const { revenueNew, penaltyNew, revenueReturning, penaltyReturning, waitingCost = 0 } = this.model.economics;
    return (
      Math.abs(waitingCost) * (meanWaiting ?? 0) +
      Math.abs(revenueNew + penaltyNew) * arrivalRate * lossNew +
      Math.abs(revenueReturning + penaltyReturning) * orbitJoinRate * (lossReturning ?? 0)
    );
  }

  private locate(place: number[]): { weights: number[]; variance: number } {
    const [origin = place, ...others] = this.places;
    const own = separation(place, origin);
    const weights: number[] = [];
    others.forEach((other, row) => {
      const covariance = (own + separation(other, origin) - separation(place, other)) / 2;
      weights.push((covariance - dot(weights, this.factor[row])) / this.factor[row][row]);
    });
    return { weights, variance: own - dot(weights, weights) };
  }

  private estimate(thresholds: number[]): Estimated {
    const key = thresholds.join();
    let found = this.estimated.get(key);
    if (!found) {
      const { timeShares, ...result } = this.estimator.withTimeShares(thresholds);
      const losses = [result.metrics.lossNew, result.metrics.lossReturning, result.metrics.meanWaiting].map((loss) =>
        Math.log((loss ?? 0) + TINY),
      );
      this.estimated.set(key, (found = { result, place: [...losses, ...timeShares] }));
    }
    return found;
  }
}
