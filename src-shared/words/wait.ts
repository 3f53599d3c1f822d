import { naturalUnit } from '../input/typed-numbers';
import { hasLine, hasRedials, hasReturns, placesIn, waitsOrRedials } from '../scenario/parts';
import type { Scenario } from '../scenario/scenario';
import { SECONDS_IN, type TimeUnit } from '../time';
import { formatNumber } from './format';
import { wholeCycleNote } from './whole-cycle';

const SYMBOLS: Record<TimeUnit, string> = { second: 's', minute: 'min', hour: 'h', day: 'days' };

/** The unit in which a time of this size reads best, and the factor that converts to it. */
export function readableUnit(time: number, timeUnit: TimeUnit): { unit: TimeUnit; symbol: string; factor: number } {
  const seconds = Math.abs(time) * SECONDS_IN[timeUnit];
  // People say "90 s", not "1.5 min".
  const unit = seconds < 100 ? 'second' : naturalUnit(seconds);
  return { unit, symbol: SYMBOLS[unit], factor: SECONDS_IN[timeUnit] / SECONDS_IN[unit] };
}

export function formatWait(wait: number, timeUnit: TimeUnit, digits = 3): string {
  const { symbol, factor } = readableUnit(wait, timeUnit);
  return `${formatNumber(wait * factor, digits)}\u00a0${symbol}`;
}

/** What "in time" means here: "within 20 s". */
export const inTimeWords = (scenario: Scenario): string =>
  scenario.answerWithin && hasLine(scenario)
    ? `within ${formatWait(scenario.answerWithin, scenario.timeUnit)}`
    : 'at once';

export const newUsersWait = ({ newUsers }: Scenario): boolean => placesIn(newUsers.waiting) > 0;

/** What the figures take for granted. */
export function longRunNote(scenario: Scenario): string {
  const opening = wholeCycleNote(scenario) || 'All figures are long-run averages for steady demand.';
  const { waiting } = scenario.newUsers;
  const redials = hasRedials(scenario);
  const returnersWait = hasReturns(scenario) && placesIn(scenario.returningUsers.waiting) > 0;
  const first = returnersWait ? ' Returning users who wait are answered first.' : '';
  if (!newUsersWait(scenario))
    return `${opening} A new user who is turned away does not queue, ${redials ? 'but may' : 'and does not'} try again.${first}`;
  const failures = [waiting?.patience ? 'hangs up' : [], waiting?.places ? 'finds the line full' : []]
    .flat()
    .join(' or ');
  const fate = failures
    ? `. One who ${failures} ${redials ? 'may' : 'does not'} try again`
    : ', for as long as it takes';
  return `${opening} New users wait their turn${fate}.${first}`;
}

/** Why a what-if case has no figures. */
export const noSteadyState = (scenario: Scenario): string =>
  waitsOrRedials(scenario) ? 'overloaded' : 'no steady state';
