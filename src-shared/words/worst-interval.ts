import { targetFor } from '../results/best';
import { worstInterval } from '../results/by-interval';
import { formatValue, measureLabel } from '../results/measures';
import type { IntervalResult, Solution } from '../results/results';
import { asFailure } from '../results/targets';
import type { Scenario } from '../scenario/scenario';
import { formatNumber, plural } from './format';
import { formatResult } from './result';
import { describeServers, overCycle } from './whole-cycle';

/** A target that is met over the cycle can be badly missed at its peak. Empty without a schedule. */
export function describeWorstInterval(solution: Solution, scenario: Scenario): string {
  const { byInterval } = solution;
  if (!byInterval) return '';
  const found = worstInterval(byInterval, scenario);
  if (!found) return '';
  const [{ key }, worst] = [found, byInterval[found.index]];
  const failureIn = ({ metrics }: IntervalResult): number => asFailure(key, metrics[key] ?? 0);
  if (!failureIn(worst)) return '';
  // A closed interval has no share.
  const open = byInterval.filter(({ metrics }) => typeof metrics[key] === 'number');
  const [peak, whole] = [worst, solution].map(({ metrics, intervals }) => {
    const figure = formatResult(key, { ...solution, metrics, intervals, unobserved: [] }, scenario, 3);
    return intervals || figure.startsWith('under') ? figure : `about ${figure}`;
  });
  const finding = `With ${describeServers(scenario)}, the worst interval starts at ${worst.start}: "${measureLabel(key, scenario)}" is ${peak} there, against ${whole}${overCycle(scenario)}.`;
  const target = targetFor(key, scenario);
  if (target === undefined) return finding;
  const misses = open.filter((interval) => failureIn(interval) > asFailure(key, target)).length;
  const verdict = misses
    ? `missed in about ${formatNumber(misses)} of ${plural(open.length, 'open interval')}`
    : 'met in every open interval';
  return `${finding} The target of ${formatValue(key, target, scenario, 3)} is ${verdict}.`;
}
