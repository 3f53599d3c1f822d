import type { Headline, Staffing } from '../contract/api';
import { NEAR_BEST } from '../results/best';
import { methodOf } from '../results/engines';
import { formatMeasure, formatValue, isOverloaded, isTiny } from '../results/measures';
import type { Bound, Optimum, PolicyResult } from '../results/results';
import { profitGapUncertainty } from '../results/sampling';
import { hasTargets, shortfall } from '../results/targets';
import { hasMoney, hasReturns, waitsOrRedials } from '../scenario/parts';
import type { Scenario, Targets } from '../scenario/scenario';
import { hasOwnStaffing } from '../scenario/schedule';
import { describeAmount } from './comparison';
import { formatNumber, formatPercent, plural } from './format';
import { countInWords, describePolicy, policyClause } from './policy';
import { describeService, formatResult } from './result';
import { withCurrency, worded, type Terms } from './trade';
import { describeServers, orForCycle, overCycle, scheduledReserveNote } from './whole-cycle';

export function headlineOf({
  recommended,
  noReservation,
  meetsTargets,
  method,
  searchedBy,
  exhaustive,
}: Optimum): Headline {
  return {
    thresholds: recommended.thresholds,
    profit: recommended.metrics.profit,
    lossNew: recommended.metrics.lossNew,
    serviceLevel: recommended.metrics.serviceLevel,
    meanWait: recommended.metrics.meanWait,
    profitWithoutReservation: noReservation.metrics.profit,
    gainUncertainty: profitGapUncertainty(recommended, noReservation),
    meetsTargets,
    method,
    searchedBy,
    exhaustive,
  };
}

/** "11 % more profit". A share of a profit that is small or negative would mislead, so then it gives the amount. */
function describeGain(
  { profit, gainUncertainty, method }: Pick<Headline, 'profit' | 'gainUncertainty' | 'method'>,
  base: number,
  terms: Terms,
): string {
  const gain = Math.abs(profit - base);
  const direction = profit >= base ? 'more' : 'less';
  const about = method === 'exact' ? '' : 'about ';
  if (gain <= 1e-4 * Math.abs(base)) return 'next to no change in profit';
  if (gain <= gainUncertainty) return 'a change in profit too small for the simulation to measure';
  if (base > 0 && gain < base) return `${about}${formatPercent(gain / base, 2)} ${direction} profit`;
  return `${about}${withCurrency(formatNumber(gain, 3), terms)} ${direction} profit per ${terms.timeUnit}`;
}

function describeGainOver(policy: PolicyResult, base: PolicyResult, terms: Terms): string {
  const gain = {
    profit: policy.metrics.profit,
    gainUncertainty: profitGapUncertainty(policy, base),
    method: policy.method,
  };
  return describeGain(gain, base.metrics.profit, terms);
}

/** What to do with today's servers. */
function describeRule(headline: Headline, scenario: Scenario): string {
  const { thresholds, meetsTargets, method, profitWithoutReservation } = headline;
  const policy = describePolicy(thresholds, scenario);
  const service = describeService((key) => {
    const value = key === 'lossReturning' ? null : (headline[key] ?? null);
    return `${method === 'exact' || isTiny(key, value ?? 0, scenario) ? '' : 'about '}${formatValue(key, value, scenario, 3)}`;
  }, scenario);
  if (!hasReturns(scenario))
    return worded(
      `With ${describeServers(scenario)}, ${service}${meetsTargets ? '' : ', which misses your target'}.`,
      scenario,
    );
  const gain = describeGain(headline, profitWithoutReservation, scenario);
  const isCostly = thresholds.length > 0 && headline.profit < profitWithoutReservation;
  if (!meetsTargets)
    return `No policy was found to meet your ${waitsOrRedials(scenario) ? '' : 'loss '}targets. The nearest: ${policyClause(thresholds, scenario)}${isCostly ? `, for ${gain}` : ''}.`;
  if (!hasMoney(scenario)) return worded(`${policy}: ${service}.`, scenario);
  if (isCostly) return `${policy}: that meets your targets, for ${gain}.`;
  return `${policy}: ${thresholds.length ? gain : headline.exhaustive ? 'no rule gains enough to be worth it' : 'no rule was found to be worth it'}.`;
}

/** The change in the number of servers, where that is the bigger decision. */
function describeStaffing(headline: Headline, staffing: Staffing, scenario: Scenario): string | null {
  const { servers, fewest } = staffing;
  // A staffing by interval has no one number to go from.
  if (servers === scenario.servers || hasOwnStaffing(scenario)) return null;
  const count = worded(`${staffing.method === 'exact' ? '' : 'about '}${plural(servers, 'server')}`, scenario);
  const targets = `your targets${overCycle(scenario)}`;
  const change = `Go from ${formatNumber(scenario.servers)} to ${count}`;
  const gain = describeGain(staffing, headline.profit, scenario);
  if (!headline.meetsTargets) {
    if (fewest === null) return null;
    return fewest === servers
      ? `You need ${count} to meet ${targets}.`
      : `${change}: ${gain}. Your targets need ${formatNumber(fewest)} or more.`;
  }
  if (!hasMoney(scenario)) return `You need only ${count} to meet ${targets}.`;
  const toBeat = Math.max(
    headline.profit - headline.profitWithoutReservation,
    NEAR_BEST * Math.abs(headline.profit),
    staffing.gainUncertainty,
  );
  return staffing.profit - headline.profit > toBeat ? `${change}: ${gain}.` : null;
}

export interface Advice {
  /** The bigger decision. */
  lead: string;
  /** Where that is the number of servers: the rule with the new number, and with today's. */
  rest: string[];
  change: Staffing | null;
}

/** The one recommendation, for every screen, the library, the report and the command line. */
export function adviceOf(headline: Headline, scenario: Scenario): Advice {
  const rule = describeRule(headline, scenario);
  const { staffing } = headline;
  const lead = staffing && describeStaffing(headline, staffing, scenario);
  if (!lead) return { lead: rule, rest: [], change: null };
  const rest = hasReturns(scenario)
    ? [
        `With ${formatNumber(staffing.servers)}, ${policyClause(staffing.thresholds, scenario)}.`,
        `With today's ${formatNumber(scenario.servers)}, ${rule[0].toLowerCase()}${rule.slice(1)}`,
      ]
    : [rule];
  return { lead, rest, change: staffing };
}

/** What stands behind the rule for today's servers: a paragraph on profit, and one on keeping count. */
export function explainAdvice(
  { recommended, best, noReservation, withoutCount, meetsTargets }: Optimum,
  scenario: Scenario,
): string[] {
  const sentences: string[] = [];
  const [profit, base] = [recommended, noReservation].map((result) => formatResult('profit', result, scenario));
  if (hasMoney(scenario)) {
    sentences.push(
      `The profit is ${profit}${orForCycle(recommended.metrics.profit, scenario)}${recommended.thresholds.length ? `, against ${base} with no servers held back` : ''}.`,
    );
    if (meetsTargets && best.thresholds.join() !== recommended.thresholds.join())
      sentences.push(
        `The most profitable policy is to ${policyClause(best.thresholds, scenario)}. Beside the simpler rule it brings ${describeGainOver(best, recommended, scenario)}.`,
      );
  }
  if (scheduledReserveNote(scenario)) sentences.push(scheduledReserveNote(scenario));
  const counting = recommended.thresholds.some(Boolean) ? [describeCounting(scenario)] : [];
  if (withoutCount && !isOverloaded(withoutCount.metrics)) {
    const gain =
      withoutCount.thresholds.length && hasMoney(scenario)
        ? `: ${describeGainOver(withoutCount, noReservation, scenario)} than with none held back`
        : '';
    const miss = shortfall(withoutCount.metrics, scenario.targets) > 0 ? ' That misses a target.' : '';
    counting.push(`If you cannot keep count, ${policyClause(withoutCount.thresholds, scenario)}${gain}.${miss}`);
  }
  return [sentences, counting].filter(({ length }) => length).map((paragraph) => worded(paragraph.join(' '), scenario));
}

export const describeCounting = (terms: Terms): string =>
  worded(
    'To keep count, list each user who leaves meaning to come back, as a booking or a call-back note would. Strike them off when they return or give up.',
    terms,
  );

/** What a planner must know before adopting this policy. Otherwise empty. */
export function describeDrawbacks(policy: PolicyResult, none: PolicyResult, scenario: Scenario): string {
  const loss = none.metrics.profit - policy.metrics.profit;
  const isWorse = policy.thresholds.length > 0 && loss > 1e-9 * Math.abs(none.metrics.profit);
  return [
    ...(isWorse ? [`Earns ${describeAmount(loss, none.metrics.profit, scenario)} less than holding none back.`] : []),
    ...(shortfall(policy.metrics, scenario.targets) > 0 ? ['Misses a target.'] : []),
  ].join(' ');
}

export function describeSearch({ exhaustive, policiesTried, ladder, searchedBy }: Optimum): string {
  const scope = `that ${policiesTried === 1 ? 'holds' : 'hold'} back up to ${countInWords(ladder.length - 1)} ${ladder.length === 2 ? 'server' : 'servers'}`;
  const tried = plural(policiesTried, 'policy', 'policies');
  return exhaustive
    ? `The search tried ${policiesTried === 1 ? 'the' : 'all'} ${tried} ${scope}.`
    : `The search${methodOf(searchedBy) === 'simulate' ? ', by simulation,' : ''} tried ${tried} ${scope}, not every one, so its best is only the best found.`;
}

/** The certificate: how near the policy comes to the best of all rules. */
export function describeBound(
  { upperBound, reason }: Bound,
  { metrics, intervals }: PolicyResult,
  terms: Terms,
  targets?: Targets,
): string {
  if (upperBound === null) return `No upper bound. ${reason}`;
  const gap = upperBound - (intervals?.profit?.[0] ?? metrics.profit);
  const most = `the most that any rule for admitting new users could earn${hasTargets(targets) ? ', targets aside' : ''}`;
  if (gap <= 1e-7 * Math.abs(upperBound)) return `The most profitable policy earns ${most}.`;
  const amount =
    upperBound > 0 && gap < upperBound ? formatPercent(gap / upperBound, 2) : formatMeasure('profit', gap, terms, 2);
  return `The most profitable policy is within ${amount} of ${most} (${formatMeasure('profit', upperBound, terms, 7)}).`;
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
