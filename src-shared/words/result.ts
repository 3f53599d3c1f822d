import { isEstimate, isFlat, NEAR_BEST, starOf, targetFor } from '../results/best';
import { ENGINE_LABELS, methodOf, METHODS, weakestMethod, type Method } from '../results/engines';
import {
  formatValue,
  isOverloaded,
  isTiny,
  keyMeasures,
  measureLabel,
  MEASURES,
  measuresFor,
  measureTitle,
  scaleOf,
  withUnit,
  type MeasureKey,
} from '../results/measures';
import type { Outlook, PolicyResult, Sweep, VariantResult } from '../results/results';
import type { TargetedKey } from '../results/targets';
import { hasLine, hasMoney, hasRedials, hasReturns, waitsOrRedials } from '../scenario/parts';
import type { Scenario } from '../scenario/scenario';
import { formatNumber, formatPercent, formatRoughTime, listInWords, plural } from './format';
import { formatRule } from './policy';
import type { Terms } from './trade';
import { inTimeWords } from './wait';

export function describePlan({ algorithm, seconds }: Outlook['policy']): string {
  return `${METHODS[methodOf(algorithm)].label.toLowerCase()}, ${formatRoughTime(seconds)}`;
}

/** A value with its 95 % interval if it is simulated. A bare one leaves out the unit that a column's head would give. */
export function formatResult(key: MeasureKey, result: PolicyResult, terms: Terms, digits = 4, isBare = false): string {
  const value = result.metrics[key] ?? null;
  const [low, high] = result.intervals?.[key] ?? [0, 0];
  if (value === null) return 'n/a';
  const inUnit = (figure: string): string => (isBare ? figure : withUnit(key, figure, terms));
  if (result.unobserved?.includes(key))
    return `${isTiny(key, high, terms) ? '' : 'below '}${inUnit(formatValue(key, high, terms, 2))}`;
  if (low === high || isTiny(key, high, terms)) return inUnit(formatValue(key, value, terms, digits));
  const half = Math.max(high - value, value - low);
  // No more digits than the interval supports.
  const supported = Math.max(1, Math.min(digits, 2 + Math.floor(Math.log10(Math.abs(value) / half + 1))));
  const { factor, sign } = scaleOf(key, value, terms);
  return inUnit(`${formatNumber(factor * value, supported)}\u00a0±\u00a0${formatNumber(factor * half, 2)}${sign}`);
}

/** How users fare, as the end of a sentence, given how to write each figure. */
export function describeService(figure: (key: TargetedKey) => string, scenario: Scenario): string {
  const users = hasReturns(scenario) ? 'new users' : 'users';
  if (!waitsOrRedials(scenario)) return `${figure('lossNew')} of ${users} are turned away`;
  const parts: Partial<Record<MeasureKey, string>> = {
    serviceLevel: `${figure('serviceLevel')} of ${hasRedials(scenario) ? 'tries' : 'users'} are answered ${inTimeWords(scenario)}`,
    meanWait: `the mean wait is ${figure('meanWait')}`,
    lossNew: `${figure('lossNew')} of ${users} are lost`,
  };
  const isWanted = (key: MeasureKey): boolean =>
    key === 'serviceLevel' || !hasLine(scenario) || targetFor(key, scenario) !== undefined;
  return listInWords(
    keyMeasures(scenario)
      .filter(isWanted)
      .flatMap((key) => parts[key] ?? []),
  );
}

const FIGURES_ARE: Record<Method, string> = {
  exact: 'exact',
  simulate: 'simulated, with 95 % intervals as ±',
  estimate: 'quick estimates, not confirmed',
};

/** How sure these figures are, by each method that is among them. */
export function describeMethods(results: readonly { method: Method }[]): string {
  const counts = (Object.keys(METHODS) as Method[])
    .map((method) => ({ method, count: results.filter((each) => each.method === method).length }))
    .filter(({ count }) => count);
  return counts
    .map(
      ({ method, count }) =>
        `The figures ${counts.length > 1 ? `of ${count} of these ${results.length} ` : ''}are ${FIGURES_ARE[method]}.`,
    )
    .join(' ');
}

/** What a chart's legend adds where its figures are not exact. */
export function methodSuffix(results: readonly { method: Method }[]): string {
  const method = weakestMethod(results);
  return method === 'exact' ? '' : `, ${METHODS[method].label.toLowerCase()}`;
}

export function describeAccuracy(result: Pick<PolicyResult, 'method' | 'algorithm' | 'accuracy'>): string {
  const { neglectedProbability, usersRange, estimatedError, simulation } = result.accuracy;
  if (isEstimate(result)) return describeMethods([result]);
  if (ENGINE_LABELS[result.algorithm].isClosedForm) return `${ENGINE_LABELS[result.algorithm].label}.`;
  if (simulation) {
    const { events, replications, seed, precision, stoppedBy, isLongEnough } = simulation;
    return [
      `Simulated: ${formatNumber(events / 1e6, 3)} million events in ${replications} runs, with seed ${seed}.`,
      `± gives a 95 % interval; that of the profit is ${formatPercent(precision, 2)}.`,
      ...(stoppedBy === 'time limit' ? ['The time limit was reached first.'] : []),
      ...(isLongEnough
        ? []
        : ['The runs were short beside the slowest changes in this system, so the intervals may miss.']),
    ].join(' ');
  }
  const [least, most] = usersRange.map((users) => formatNumber(users));
  const how =
    estimatedError === undefined
      ? 'exactly'
      : `by iteration, to an estimated relative error of ${formatNumber(estimatedError, 1)},`;
  return `Solved ${how} for ${least} to ${most} users ${ENGINE_LABELS[result.algorithm].countsLines ? 'waiting, ' : ''}in service or due to return. The chance of any other number is below ${formatNumber(Math.max(neglectedProbability, 1e-30), 2)}.`;
}

/** What a reader must know of a sweep that is not exact in every cell. Otherwise empty. */
export function describeCoverage({ complete, cells }: Sweep): string {
  const tied = cells.filter(({ tiedWithBest }) => tiedWithBest).length - 1;
  return [
    ...(complete
      ? []
      : [`Only ${plural(cells.length, 'policy', 'policies')} were solved: a coarse grid, then those around its best.`]),
    ...(tied > 0 ? [`${plural(tied, 'other')} cannot be told from the best.`] : []),
  ].join(' ');
}

/** What to say of a map as a whole, where its star would mislead. Otherwise empty. */
export function describeMap(cells: PolicyResult[], scenario: Scenario): string {
  if (cells.length && !starOf(cells, scenario.targets)) return 'No policy on this map meets your targets.';
  if (!hasMoney(scenario) || !isFlat(cells)) return '';
  const noise = cells.some(({ intervals }) => intervals) ? ", or within the simulation's noise" : '';
  return `This map is flat: every policy on it earns within ${formatPercent(NEAR_BEST)} of the best${noise}.`;
}

/** How sure the policies of many variants are. */
export function describeVariants(results: VariantResult[], scenario: Scenario): string {
  return [
    describeMethods(results.map(({ recommended }) => recommended).filter(({ metrics }) => !isOverloaded(metrics))),
    ...(hasReturns(scenario)
      ? [
          results.every(({ exhaustive }) => exhaustive)
            ? 'Each rule is the simplest that does about as well as the best of all.'
            : 'Each rule is the simplest that does about as well as the best that a search found.',
        ]
      : []),
    ...(results.some(({ accuracy }) => accuracy.simulation?.isLongEnough === false)
      ? ['Some runs were short beside the slowest changes in the system.']
      : []),
  ].join(' ');
}

/** Every measure among `keys` that applies, as rows of a label and a figure for each result. */
export const measureRows = (
  results: PolicyResult[],
  scenario: Scenario,
  keys?: readonly MeasureKey[],
  digits = 4,
): string[][] =>
  measuresFor(scenario, keys).map((key) => [
    measureLabel(key, scenario),
    ...results.map((result) => formatResult(key, result, scenario, digits)),
  ]);

/** The columns that tables of policies share: the rule and the key measures, as far as they apply. */
export const summaryHead = (scenario: Scenario): string[] => [
  ...(hasReturns(scenario) ? ['Rule'] : []),
  ...keyMeasures(scenario).map((key) => (MEASURES[key].unit === 'share' ? measureLabel : measureTitle)(key, scenario)),
];
export const summaryCells = (policy: PolicyResult, scenario: Scenario, profitDigits = 4): string[] => [
  ...(hasReturns(scenario) ? [isOverloaded(policy.metrics) ? '' : formatRule(policy.thresholds)] : []),
  ...keyMeasures(scenario).map((key) =>
    isOverloaded(policy.metrics) ? '' : formatResult(key, policy, scenario, key === 'profit' ? profitDigits : 3, true),
  ),
];
