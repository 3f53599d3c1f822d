import type { Headline } from '../contract/api';
import { methodOf } from '../results/engines';
import type { Bound, Optimum, PolicyResult } from '../results/results';
import { profitGapUncertainty } from '../results/sampling';
import { hasTargets, shortfall } from '../results/targets';
import type { Targets } from '../scenario/scenario';
import type { TimeUnit } from '../time';
import { formatNumber, formatPercent, plural } from './format';
import { countInWords, describePolicy } from './policy';
import { formatResult } from './result';

export const LONG_RUN_NOTE =
  'All figures are long-run averages for steady demand. A new user who is turned away does not queue, and does not try again.';

export function headlineOf({ best, noReservation, meetsTargets, method, searchedBy, exhaustive }: Optimum): Headline {
  return {
    thresholds: best.thresholds,
    profit: best.metrics.profit,
    profitWithoutReservation: noReservation.metrics.profit,
    gainUncertainty: profitGapUncertainty(best, noReservation),
    meetsTargets,
    method,
    searchedBy,
    exhaustive,
  };
}

/** "11 % more profit". A share of a profit that is small or negative would mislead, so then it gives the amount. */
function describeGain(
  { profit, profitWithoutReservation: base, gainUncertainty, method }: Headline,
  timeUnit: TimeUnit,
): string {
  const gain = Math.abs(profit - base);
  const direction = profit >= base ? 'more' : 'less';
  const about = method === 'simulate' ? 'about ' : '';
  if (base > 0 && gain < 1e-4 * base) return 'next to no change in profit';
  if (gain <= gainUncertainty) return 'a change in profit too small for the simulation to measure';
  if (base > 0 && gain < base) return `${about}${formatPercent(gain / base, 2)} ${direction} profit`;
  return `${about}${formatNumber(gain, 3)} ${direction} profit per ${timeUnit}`;
}

export function describeRecommendation(headline: Headline, timeUnit: TimeUnit): string {
  const policy = describePolicy(headline.thresholds);
  if (!headline.meetsTargets)
    return `No policy was found to meet your loss targets. The nearest: ${policy.replace('Hold', 'hold')}.`;
  return headline.thresholds.length
    ? `${policy}: ${describeGain(headline, timeUnit)}.`
    : `${policy}: ${headline.exhaustive ? 'reserving would not pay here' : 'no reservation was found to pay'}.`;
}

export function describeProfit({ best, noReservation }: Optimum, timeUnit: TimeUnit): string {
  const [profit, base] = [best, noReservation].map((result) => formatResult('profit', result, timeUnit));
  return best.thresholds.length
    ? `The profit is ${profit}, against ${base} with no servers held back.`
    : `The profit is ${profit}.`;
}

/** A policy that reserves fewer servers and earns all but this share of the profit is worth a mention. */
const AS_GOOD = 5e-4;

export function describeSimplerRule({ ladder, best }: Optimum, targets: Targets = {}): string {
  const { profit } = ladder[ladder.length - 1].metrics;
  const simpler = ladder.find(
    ({ metrics }) => shortfall(metrics, targets) === 0 && metrics.profit >= profit - AS_GOOD * Math.abs(profit),
  );
  if (!simpler || simpler.thresholds.length >= best.thresholds.length) return '';
  return `A simpler rule earns practically the same: ${describePolicy(simpler.thresholds).replace('Hold', 'hold')}.`;
}

export function describeSearch({ exhaustive, policiesTried, ladder, searchedBy }: Optimum): string {
  const scope = `that hold back up to ${countInWords(ladder.length - 1)} ${ladder.length === 2 ? 'server' : 'servers'}`;
  const tried = plural(policiesTried, 'policy', 'policies');
  return exhaustive
    ? `It is the best of all ${tried} ${scope}.`
    : `It is the best found${methodOf(searchedBy) === 'simulate' ? ' by simulation' : ''} among ${tried} ${scope}; not every one was tried.`;
}

/** The certificate: how near the policy comes to the best of all rules. */
export function describeBound(
  { upperBound, reason }: Bound,
  { metrics, intervals }: PolicyResult,
  timeUnit: TimeUnit,
  targets?: Targets,
): string {
  if (upperBound === null) return `No upper bound. ${reason}`;
  const gap = upperBound - (intervals?.profit?.[0] ?? metrics.profit);
  const most = `the most that any rule for admitting new users could earn${hasTargets(targets) ? ', targets aside' : ''}`;
  if (gap <= 1e-7 * Math.abs(upperBound)) return `It earns ${most}.`;
  const amount =
    upperBound > 0 && gap < upperBound ? formatPercent(gap / upperBound, 2) : `${formatNumber(gap, 2)} per ${timeUnit}`;
  return `It is within ${amount} of ${most} (${formatNumber(upperBound, 7)} per ${timeUnit}).`;
}

/** What each further reserved server adds. Those that change nothing share a row with the last that did. */
export function ladderSteps({ ladder }: Optimum): { reserve: string; policy: PolicyResult; gain: string }[] {
  const firsts = [...ladder.keys()].filter(
    (k) => k === 0 || ladder[k].thresholds.join() !== ladder[k - 1].thresholds.join(),
  );
  return firsts.map((k, step) => {
    const last = (firsts[step + 1] ?? ladder.length) - 1;
    const gain = k ? ladder[k].metrics.profit - ladder[k - 1].metrics.profit : null;
    return {
      reserve: last > k ? `${k} to ${last}` : String(k),
      policy: ladder[k],
      gain: gain === null ? '' : `${gain > 0 ? '+' : ''}${formatNumber(gain, 3)}`,
    };
  });
}
