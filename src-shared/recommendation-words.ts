import type { Headline } from './api';
import { formatNumber, formatPercent, plural } from './format';
import { formatMeasure } from './measures';
import { countInWords, describePolicy } from './policy-words';
import type { Accuracy, Optimum } from './results';
import type { Targets, TimeUnit } from './scenario/scenario';
import { shortfall } from './targets';

export const LONG_RUN_NOTE =
  'All figures are long-run averages for steady demand. A new user who is turned away does not queue, and does not try again.';

export function headlineOf({ best, noReservation, meetsTargets, method, exhaustive }: Optimum): Headline {
  const profitWithoutReservation = noReservation.metrics.profit;
  return {
    thresholds: best.thresholds,
    profit: best.metrics.profit,
    profitWithoutReservation,
    meetsTargets,
    method,
    exhaustive,
  };
}

/** "11 % more profit". A share of a profit that is small or negative would mislead, so then it gives the amount. */
export function describeGain({ profit, profitWithoutReservation: base }: Headline, timeUnit: TimeUnit): string {
  const gain = profit - base;
  const direction = gain >= 0 ? 'more' : 'less';
  if (base > 0 && Math.abs(gain) < 1e-4 * base) return 'next to no change in profit';
  if (base > 0 && Math.abs(gain) < base) return `${formatPercent(Math.abs(gain) / base, 2)} ${direction} profit`;
  return `${formatNumber(Math.abs(gain), 3)} ${direction} profit per ${timeUnit}`;
}

export function describeRecommendation(headline: Headline, timeUnit: TimeUnit): string {
  const policy = describePolicy(headline.thresholds);
  if (!headline.meetsTargets)
    return `No policy was found to meet your loss targets. The nearest: ${policy.replace('Hold', 'hold')}.`;
  return headline.thresholds.length
    ? `${policy}: ${describeGain(headline, timeUnit)}.`
    : `${policy}: reserving would not pay here.`;
}

export function describeProfit({ best, noReservation }: Optimum, timeUnit: TimeUnit): string {
  const [profit, base] = [best, noReservation].map(({ metrics }) => formatMeasure('profit', metrics.profit, timeUnit));
  return best.thresholds.length
    ? `The profit is ${profit}, against ${base} with no servers held back.`
    : `The profit is ${profit}.`;
}

/** A policy that reserves fewer servers and earns all but this share of the profit is worth a mention. */
const AS_GOOD = 5e-4;

export function describeSimplerRule({ ladder, best }: Optimum, targets: Targets = {}): string {
  const { profit } = best.metrics;
  const simpler = ladder.find(
    ({ metrics }) => shortfall(metrics, targets) === 0 && metrics.profit >= profit - AS_GOOD * Math.abs(profit),
  );
  if (!simpler || simpler.thresholds.length >= best.thresholds.length) return '';
  return `A simpler rule earns practically the same: ${describePolicy(simpler.thresholds).replace('Hold', 'hold')}.`;
}

export function describeSearch({ exhaustive, policiesTried, ladder }: Optimum): string {
  const scope = `that hold back up to ${countInWords(ladder.length - 1)} ${ladder.length === 2 ? 'server' : 'servers'}`;
  const tried = plural(policiesTried, 'policy', 'policies');
  return exhaustive
    ? `It is the best of all ${tried} ${scope}.`
    : `It is the best found among ${tried} ${scope}; not every one was tried.`;
}

export function describeAccuracy({ neglectedProbability, usersRange }: Accuracy): string {
  const [least, most] = usersRange.map((users) => formatNumber(users));
  return `Solved exactly for ${least} to ${most} users in service or due to return. The chance of any other number is below ${formatNumber(neglectedProbability || 1e-300, 2)}.`;
}
