import { sum } from '../../src-shared/laws/matrix';
import { isEstimate } from '../../src-shared/results/best';
import type { Distribution, Optimum, Solution } from '../../src-shared/results/results';
import { hasReturns, waitsOrRedials } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { formatPercent } from '../../src-shared/words/format';
import { countInWords, policySteps } from '../../src-shared/words/policy';
import { methodSuffix } from '../../src-shared/words/result';
import { inTimeWords, readableUnit } from '../../src-shared/words/wait';
import { drawBars } from '../charts/bars';
import type { Drawing } from '../charts/drawing';
import { drawPlot, type Series } from '../charts/plot';

const percent = (share: number): string => formatPercent(share);

/** The recommended policy and, unless that is the same, no reservation. */
export function sidesOf(
  { recommended, noReservation, method }: Optimum,
  scenario: Scenario,
): { title: string; solution: Solution }[] {
  const suffix = isEstimate({ method }) ? ' (estimate)' : '';
  const none = { title: (hasReturns(scenario) ? 'None held back' : 'As it is') + suffix, solution: noReservation };
  return recommended.thresholds.length ? [{ title: `Recommended${suffix}`, solution: recommended }, none] : [none];
}

export function drawFates(optimum: Optimum, scenario: Scenario): Drawing {
  const sides = sidesOf(optimum, scenario);
  const bars = [
    ...sides.map(({ title, solution: { metrics } }) => ({
      name: `New users, ${title.toLowerCase()}`,
      lost: [metrics.lossNew, 0, 0],
    })),
    ...sides
      .filter(({ solution }) => solution.metrics.lossReturning !== null)
      .map(({ title, solution: { metrics } }) => ({
        name: `Returning users, ${title.toLowerCase()}`,
        lost: [0, metrics.lossGiveUp ?? 0, metrics.lossImpatience ?? 0],
      })),
  ];
  const lost = (label: string, cause: number, colour: number): { label: string; values: number[]; colour: number } => ({
    label,
    values: bars.map((bar) => bar.lost[cause]),
    colour,
  });
  return drawBars({
    categories: bars.map(({ name }) => name),
    valueTitle: 'Share of these users',
    format: percent,
    series: [
      { label: 'Served', values: bars.map((bar) => 1 - sum(bar.lost)) },
      lost(waitsOrRedials(scenario) ? 'Lost for good' : 'Turned away', 0, 1),
      lost('Gave up', 1, 4),
      lost('Drifted away', 2, 2),
    ],
    horizontal: true,
    stacked: true,
    max: 1,
  });
}

/** The share answered against the wait, with the target. Null where nobody waits. */
export function drawWaits(optimum: Optimum, scenario: Scenario): Drawing | null {
  const { wait } = optimum.recommended.distributions;
  if (!wait) return null;
  const { answerWithin = 0, targets, timeUnit } = scenario;
  // The curve is cut where it has levelled off, but not before the target.
  const rise = wait.shares[wait.shares.length - 1] - wait.shares[0];
  const level = wait.shares.findIndex((share) => share >= wait.shares[0] + 0.995 * rise);
  const last = Math.min(wait.shares.length - 1, Math.max(4, level, Math.ceil((1.5 * answerWithin) / wait.step)));
  const { unit, factor } = readableUnit((last * wait.step) / 3, timeUnit);
  const series = sidesOf(optimum, scenario).map(({ title, solution }, side): Series => ({
    label: title,
    points: (solution.distributions.wait?.shares ?? [])
      .slice(0, last + 1)
      .map((y, k) => ({ x: k * wait.step * factor, y })),
    style: side ? 'dashed' : 'line',
    colour: 2 * side,
  }));
  const share = targets?.minServiceLevel;
  if (share !== undefined) {
    const label = `Target: ${percent(share)} ${inTimeWords(scenario)}`;
    series.push({ label, points: [{ x: answerWithin * factor, y: share }], style: 'star' });
  }
  return drawPlot({
    x: { title: `Wait (${unit}s)` },
    y: { title: `Answered${methodSuffix([optimum])}`, format: percent, max: 1 },
    series,
  });
}

/** The points that are tall enough to see. */
function visiblePoints({ first, step = 1, probabilities }: Distribution): Series['points'] {
  const least = 1e-3 * probabilities.reduce((a, b) => Math.max(a, b));
  const from = probabilities.findIndex((probability) => probability >= least);
  const to = probabilities.findLastIndex((probability) => probability >= least);
  return probabilities.slice(from, Math.max(to, 1) + 1).map((y, k) => ({ x: first + (from + k) * step, y: y / step }));
}

export function drawDistribution(optimum: Optimum, scenario: Scenario, of: 'orbit' | 'busy'): Drawing {
  const { probabilities } = optimum.recommended.distributions.busy;
  if (of === 'busy' && probabilities.length <= 21) {
    return drawBars({
      categories: probabilities.map((_, busy) => String(busy)),
      categoryTitle: 'Busy servers',
      valueTitle: 'Share of the time',
      format: percent,
      series: sidesOf(optimum, scenario).map(({ title, solution }, side) => ({
        label: title,
        values: solution.distributions.busy.probabilities,
        colour: 2 * side,
      })),
    });
  }
  const series = sidesOf(optimum, scenario).map(({ title, solution }, side): Series => ({
    label: title,
    points: visiblePoints(solution.distributions[of]),
    style: side ? 'dashed' : 'steps',
    colour: 2 * side,
  }));
  return drawPlot({
    x: { title: of === 'orbit' ? 'Users due to return' : 'Busy servers', wholeNumbers: true },
    y: { title: 'Share of the time', format: percent, min: 0 },
    series,
  });
}

/** How much of the time each step of the policy is in force. A step that nearly always is can be made permanent. */
export function describeTimeShares({ thresholds, distributions: { orbit } }: Solution): string {
  const shares = policySteps(thresholds).map(({ from, reserved }) => {
    const share = sum(orbit.probabilities.slice(Math.max(0, Math.round((from - orbit.first) / (orbit.step ?? 1)))));
    const often =
      share > 0.9995
        ? 'practically always'
        : share < 0.0005
          ? 'hardly ever'
          : `${formatPercent(share, share > 0.99 ? 3 : 2)} of the time`;
    return `${countInWords(reserved)}${reserved < thresholds.length ? ' or more' : ''} ${often}`;
  });
  return shares.length ? `Servers held back: ${shares.join('; ')}.` : '';
}
