import { targetFor } from '../results/best';
import { formatValue, keyMeasures, measureLabel, type MeasureKey } from '../results/measures';
import type { IntervalResult, Solution } from '../results/results';
import { asFailure } from '../results/targets';
import type { Scenario } from '../scenario/scenario';
import { formatNumber, plural } from './format';
import { formatResult } from './result';
import { describeServers, overCycle } from './whole-cycle';

const failureIn = (key: MeasureKey, { metrics }: Pick<IntervalResult, 'metrics'>): number =>
  asFailure(key, metrics[key] ?? 0);
/** A closed interval has no share. */
const measured = (key: MeasureKey, byInterval: IntervalResult[]): IntervalResult[] =>
  byInterval.filter(({ metrics }) => typeof metrics[key] === 'number');

/** The measure to follow through the cycle: the one whose target is under most strain, or else the first of service. */
export function watchedMeasure(byInterval: IntervalResult[], scenario: Scenario): MeasureKey {
  function strain(key: MeasureKey): number {
    const target = targetFor(key, scenario);
    if (target === undefined) return -1;
    const worst = Math.max(0, ...measured(key, byInterval).map((interval) => failureIn(key, interval)));
    return worst / Math.max(asFailure(key, target), 1e-15);
  }
  return keyMeasures(scenario)
    .filter((key) => key !== 'profit')
    .reduce((watched, key) => (strain(key) > strain(watched) ? key : watched));
}

/** A target that is met over the cycle can be badly missed at its peak. Empty without a schedule. */
export function describeWorstInterval(solution: Solution, scenario: Scenario): string {
  const { byInterval } = solution;
  if (!byInterval) return '';
  const key = watchedMeasure(byInterval, scenario);
  const open = measured(key, byInterval);
  if (!open.some((interval) => failureIn(key, interval) > 0)) return '';
  const worst = open.reduce((a, b) => (failureIn(key, b) > failureIn(key, a) ? b : a));
  const [peak, whole] = [worst, solution].map(({ metrics, intervals }) => {
    const figure = formatResult(key, { ...solution, metrics, intervals, unobserved: [] }, scenario, 3);
    return intervals || figure.startsWith('under') ? figure : `about ${figure}`;
  });
  const finding = `With ${describeServers(scenario)}, the worst interval starts at ${worst.start}: "${measureLabel(key, scenario)}" is ${peak} there, against ${whole}${overCycle(scenario)}.`;
  const target = targetFor(key, scenario);
  if (target === undefined) return finding;
  const misses = open.filter((interval) => failureIn(key, interval) > asFailure(key, target)).length;
  const verdict = misses
    ? `missed in about ${formatNumber(misses)} of ${plural(open.length, 'open interval')}`
    : 'met in every open interval';
  return `${finding} The target of ${formatValue(key, target, scenario, 3)} is ${verdict}.`;
}
