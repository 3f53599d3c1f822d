import { sum } from '../../src-shared/laws/matrix';
import type { Scenario, Schedule } from '../../src-shared/scenario/scenario';
import { returnChances } from '../../src-shared/scenario/unblocked';
import { daysIn, rateOf, scheduleOf, startingClock, usualRate, withRate, withTotal, type Clock } from './clock';
import type { Draft } from './draft';
import type { Field } from './field';
import { WHO_COUNTS } from './law-forms';
import type { Box } from './read-draft';

export const TOTAL = 'schedule.total';

export interface ClockReading {
  clock: Clock;
  total: Box;
  /** The typed users over the new ones. */
  visitsEach: number;
}

function keptSchedule({ base, dropped = [] }: Draft): Schedule | undefined {
  const entries = Object.entries(base.schedule ?? {}).filter(([name]) => !dropped.some((each) => each === name));
  return base.schedule && (Object.fromEntries(entries) as unknown as Schedule);
}

/** Writes the schedule into `scenario`, and scales its arrivals to match. A saved one that was not touched stays to the last digit. */
export function readClock(
  draft: Draft,
  scenario: Scenario,
  isTotal: boolean,
  boxOf: (field: Field) => Box,
): ClockReading {
  const { base, texts } = draft;
  const kept = keptSchedule(draft);
  const given = draft.clock ?? startingClock(base, scenario.arrivals, 1);
  const isSaved = kept && !draft.clock && !(TOTAL in texts);
  const hasUsers = given.users.some(Boolean);
  scenario.schedule = isSaved || !hasUsers ? kept : scheduleOf(given, kept, isTotal);
  const visitsEach = isTotal ? 1 + returnChances(scenario).visits : 1;
  const factor = Number.isFinite(visitsEach) ? visitsEach : 1;
  const shown = draft.clock ?? startingClock(base, scenario.arrivals, factor);
  const total = boxOf({
    id: TOTAL,
    label: `${isTotal ? 'All visits' : 'New users'} a ${daysIn(shown) > 1 ? 'week' : 'day'}`,
    help: WHO_COUNTS,
    kind: 'number',
    above: 0,
    initial: [sum(shown.users)],
  });
  const clock = TOTAL in texts && total.values ? withTotal(shown, total.values[0]) : shown;
  const rate = isSaved ? rateOf(base.arrivals) : usualRate(clock, scenario, factor);
  if (hasUsers && rate !== rateOf(scenario.arrivals)) scenario.arrivals = withRate(scenario.arrivals, rate);
  return { clock, total, visitsEach };
}
