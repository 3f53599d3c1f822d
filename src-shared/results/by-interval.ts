import { arrivalRate } from '../laws/arrival-process';
import type { Model, Scenario } from '../scenario/scenario';
import { isOpen, periodsOf, type Staffed } from '../scenario/schedule';
import { targetFor } from './best';
import { keyMeasures, measuresFor, type MeasureKey } from './measures';
import type { IntervalResult } from './results';
import { asFailure, TARGETED } from './targets';

export const staffedIn = (intervals: readonly { servers: number; reserved: number }[]): Staffed => ({
  servers: intervals.map(({ servers }) => servers),
  reserved: intervals.map(({ reserved }) => reserved),
});

/** By interval, whether anybody can come. */
export const openIntervals = (scenario: Scenario): boolean[] =>
  periodsOf(scenario).map((period) => isOpen(period, scenario));

/** The forecast of new users in each interval. */
export const usersByInterval = ({ schedule, arrivals }: Model): number[] =>
  schedule?.demand.map((demand) => demand * arrivalRate(arrivals) * schedule.length) ?? [];

/** The measures that have a target or, without any, the most telling one of how users fare. */
export function serviceMeasures(scenario: Scenario): MeasureKey[] {
  const targeted = TARGETED.map(({ measure }) => measure).filter((key) => targetFor(key, scenario) !== undefined);
  const others = keyMeasures(scenario).filter((key) => key !== 'profit');
  return targeted.length ? targeted : others.slice(0, 1);
}

/** A measure with a target is among them even where it would not otherwise apply. */
export const intervalMeasures = (scenario: Scenario): MeasureKey[] => [
  ...new Set([...serviceMeasures(scenario), ...measuresFor(scenario)]),
];

/** The open interval in which users fare worst beside the targets, and the measure by which they do. */
export function worstInterval(
  byInterval: readonly IntervalResult[],
  scenario: Scenario,
): { index: number; key: MeasureKey } | undefined {
  const open = openIntervals(scenario);
  let worst: { index: number; key: MeasureKey; strain: number } | undefined;
  for (const key of serviceMeasures(scenario)) {
    const target = targetFor(key, scenario);
    const allowed = target === undefined ? 1 : Math.max(asFailure(key, target), 1e-15);
    for (const [index, { metrics }] of byInterval.entries()) {
      const value = metrics[key] ?? null;
      if (value === null || !open[index]) continue;
      const strain = asFailure(key, value) / allowed;
      if (!worst || strain > worst.strain) worst = { index, key, strain };
    }
  }
  return worst;
}
