import { dot } from '../../src-shared/laws/matrix';
import { MEASURES, type MeasureKey, type Metrics } from '../../src-shared/results/measures';
import type { PolicyResult } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { Estimator, quicknessOfReturns } from '../solver/estimate/estimator';

interface Estimated {
  result: PolicyResult;
  /** Policies that lie close together here act alike, and so the estimate errs alike on them. */
  place: number[];
}

export interface Prediction {
  result: PolicyResult;
  /** About one standard error of a measure: an amount for money, and otherwise a share of the measure. */
  doubt(key: MeasureKey): number;
}

/** The error is taken to change over a distance d by about d^0.75: more smoothly than a random walk, but not quite a line. */
const ROUGHNESS = 1.5;
/** Over a distance of 1 it is taken to change by at least this share of itself, however alike the first few errors happen to be. */
const LEAST_CHANGE = 0.25;
/** And by this share of what is at stake, for each return that an orbit user would make during one service. */
const CHANGE_BY_QUICKNESS = 0.1;
/** A simulated share may be 0, which has no logarithm. */
const TINY = 1e-9;

const errorIn = (key: MeasureKey, real: number | null, estimated: number | null): number =>
  key === 'profit' ? (real ?? 0) - (estimated ?? 0) : Math.log(((real ?? 0) + TINY) / ((estimated ?? 0) + TINY));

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
  private readonly estimator: Estimator;
  private readonly estimated = new Map<string, Estimated>();
  private readonly places: number[][] = [];
  /** Of the errors relative to the first: the rows of their covariance's Cholesky factor. */
  private readonly factor: number[][] = [];
  /** By measure: the first error, and what each later one added that the earlier ones did not foretell. */
  private readonly errors = new Map<MeasureKey, { first: number; surprises: number[] }>();

  private readonly quickness: number;

  constructor(private readonly model: Model) {
    this.estimator = new Estimator(model);
    this.quickness = quicknessOfReturns(model);
  }

  learn({ thresholds, metrics }: PolicyResult): void {
    const { result, place } = this.estimate(thresholds);
    const { weights, variance } = this.locate(place);
    // A policy that acts just like a known one tells nothing new.
    if (this.places.length && variance < 1e-6) return;
    for (const key of Object.keys(metrics) as MeasureKey[]) {
      const error = errorIn(key, metrics[key], result.metrics[key]);
      const known = this.errors.get(key);
      if (known) known.surprises.push((error - known.first - dot(weights, known.surprises)) / Math.sqrt(variance));
      else this.errors.set(key, { first: error, surprises: [] });
    }
    if (this.places.length) this.factor.push([...weights, Math.sqrt(variance)]);
    this.places.push(place);
  }

  /** Corrects these measures, and leaves the others as they were estimated. */
  predict(thresholds: number[], keys: Iterable<MeasureKey> = this.errors.keys()): Prediction {
    const { result, place } = this.estimate(thresholds);
    const { weights, variance } = this.locate(place);
    const metrics = { ...result.metrics };
    for (const key of keys) {
      const [value, known] = [metrics[key], this.errors.get(key)];
      if (value === null || !known) continue;
      const error = known.first + dot(weights, known.surprises);
      const corrected = key === 'profit' ? value + error : Math.max(0, (value + TINY) * Math.exp(error) - TINY);
      metrics[key] = MEASURES[key].unit === 'share' ? Math.min(1, corrected) : corrected;
    }
    const doubt = (key: MeasureKey): number => {
      const { first = 0, surprises = [] } = this.errors.get(key) ?? {};
      const expected =
        LEAST_CHANGE * Math.abs(first) +
        CHANGE_BY_QUICKNESS * this.quickness * (key === 'profit' ? this.moneyLost(metrics) : 1);
      const spread = (expected ** 2 + dot(surprises, surprises)) / (1 + surprises.length);
      return Math.sqrt(spread * Math.max(0, variance));
    };
    return { result: { ...result, metrics }, doubt };
  }

  /** The profit hangs on the losses, so this is the part of it that an error in them can move. */
  private moneyLost({ arrivalRate, lossNew, orbitJoinRate, lossReturning }: Metrics): number {
    const { revenueNew, penaltyNew, revenueReturning, penaltyReturning } = this.model.economics;
    return (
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
      const losses = [result.metrics.lossNew, result.metrics.lossReturning].map((loss) => Math.log((loss ?? 0) + TINY));
      this.estimated.set(key, (found = { result, place: [...losses, ...timeShares] }));
    }
    return found;
  }
}
