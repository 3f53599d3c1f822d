import { methodOf, METHODS } from '../results/engines';
import { formatValue, MEASURES, unitLabel, type MeasureKey } from '../results/measures';
import type { Accuracy, Outlook, PolicyResult, Sweep, VariantResult } from '../results/results';
import type { TimeUnit } from '../time';
import { formatNumber, formatPercent, formatRoughTime, plural } from './format';

export function describePlan({ algorithm, seconds }: Outlook['policy']): string {
  return `${METHODS[methodOf(algorithm)].label.toLowerCase()}, ${formatRoughTime(seconds)}`;
}

/** A value with its 95 % interval if it is simulated, and with its unit if `timeUnit` is given. */
export function formatResult(key: MeasureKey, result: PolicyResult, timeUnit?: TimeUnit, digits = 4): string {
  const value = result.metrics[key];
  const [low, high] = result.intervals?.[key] ?? [0, 0];
  const unit = timeUnit && value !== null && MEASURES[key].unit !== 'share' ? ` ${unitLabel(key, timeUnit)}` : '';
  if (result.unobserved?.includes(key)) return `below ${formatValue(key, high, 2)}${unit}`;
  if (value === null || low === high) return formatValue(key, value, digits) + unit;
  const half = Math.max(high - value, value - low);
  // No more digits than the interval supports.
  const supported = Math.max(1, Math.min(digits, 2 + Math.floor(Math.log10(Math.abs(value) / half + 1))));
  return `${formatValue(key, value, supported).replace('\u00a0%', '')}\u00a0±\u00a0${formatValue(key, half, 2)}${unit}`;
}

export function describeAccuracy({ neglectedProbability, usersRange, estimatedError, simulation }: Accuracy): string {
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
  return `Solved ${how} for ${least} to ${most} users in service or due to return. The chance of any other number is below ${formatNumber(Math.max(neglectedProbability, 1e-30), 2)}.`;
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

/** How sure the best policies of many variants are. */
export function describeVariants(results: VariantResult[]): string {
  const simulated = results.filter(({ intervals }) => intervals).length;
  const share =
    simulated === results.length ? 'The figures are' : `The figures of ${simulated} of these ${results.length} are`;
  return [
    simulated ? `${share} simulated, with 95 % intervals as ±.` : 'The figures are exact.',
    results.every(({ exhaustive }) => exhaustive)
      ? 'Each policy is the best of all.'
      : 'Each policy is the best that a search found.',
    ...(results.some(({ accuracy }) => accuracy.simulation?.isLongEnough === false)
      ? ['Some runs were short beside the slowest changes in the system.']
      : []),
  ].join(' ');
}
