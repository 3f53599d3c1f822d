import { arrivalRate } from '../laws/arrival-process';
import { dot, meanOf, sum } from '../laws/matrix';
import { phaseTypeMoments } from '../laws/phase-type';
import type { Model } from './scenario';
import { averaged, lawsByPart, periodsOf } from './schedule';
import { returnChances } from './unblocked';

/** By interval, the visits that would come for each time unit if nobody were turned away, and their mean length, taking each interval alone. */
export function offeredVisits(model: Model): { rate: number; mean: number }[] {
  const periods = periodsOf(model);
  const steady = averaged(model);
  const { visits } = returnChances(steady);
  const returnsForOne =
    (Math.min(visits, 1000) * arrivalRate(steady.arrivals)) / (meanOf(periods.map(({ returns }) => returns)) || 1);
  const means = lawsByPart(model).map((laws) => laws.map((law) => phaseTypeMoments(law).mean));
  const rate = arrivalRate(model.arrivals);
  return periods.map(({ demand, returns, part }) => {
    const rates = [demand * rate, returns * returnsForOne];
    return { rate: sum(rates), mean: dot(rates, means[part]) / sum(rates) || 0 };
  });
}

export const offeredLoads = (model: Model): number[] => offeredVisits(model).map(({ rate, mean }) => rate * mean);
