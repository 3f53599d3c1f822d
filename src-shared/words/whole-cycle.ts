import type { Scenario, Schedule } from '../scenario/scenario';
import { hasOwnStaffing, intervalsInDay, periodsOf } from '../scenario/schedule';
import { MINUTE, SECONDS_IN } from '../time';
import { formatNumber, plural } from './format';
import { withCurrency, worded } from './trade';

export const cycleName = (schedule: Schedule): 'day' | 'week' =>
  schedule.demand.length > intervalsInDay(schedule) ? 'week' : 'day';

export const overCycle = ({ schedule }: Scenario): string => (schedule ? ` over the ${cycleName(schedule)}` : '');

/** "40 servers", or "2 to 6 servers" where the schedule varies them. */
export function describeServers(scenario: Scenario): string {
  const counts = periodsOf(scenario).flatMap(({ servers }) => servers || []);
  const [least, most] = [Math.min(...counts), Math.max(0, ...counts)];
  return worded(`${least < most ? `${formatNumber(least)} to ` : ''}${plural(most, 'server')}`, scenario);
}

/** A profit for each time unit as "€840 a week", which closed hours do not blur. Empty where that says nothing new. */
export function formatCycleProfit(profit: number, scenario: Scenario): string {
  const { schedule, timeUnit } = scenario;
  if (!schedule || cycleName(schedule) === timeUnit) return '';
  const total = (profit * schedule.demand.length * schedule.intervalMinutes * MINUTE) / SECONDS_IN[timeUnit];
  // A scheduled result is never exact.
  return `about ${withCurrency(formatNumber(Number(total.toPrecision(3))), scenario)} a ${cycleName(schedule)}`;
}

/** The same, to follow the profit in a sentence. */
export function orForCycle(profit: number, scenario: Scenario): string {
  const total = formatCycleProfit(profit, scenario);
  return total && `, or ${total}`;
}

/** What the figures are averages of. Empty without a schedule, as are the notes below. */
export function wholeCycleNote({ schedule }: Scenario): string {
  if (!schedule) return '';
  const closed = schedule.demand.includes(0) ? ', closed hours included' : '';
  return `Figures are averages over the whole ${cycleName(schedule)}${closed}, and shares are of its totals.`;
}

/** What one number of servers means for a schedule. */
export function fixedNumberNote(scenario: Scenario): string {
  const { schedule } = scenario;
  if (!schedule) return '';
  const where = schedule.servers?.includes(0) ? 'in every interval that has any' : `all ${cycleName(schedule)}`;
  const own = hasOwnStaffing(scenario) ? `, in place of the schedule's ${describeServers(scenario)}` : '';
  return worded(
    `A number of servers here is one fixed number ${where}${own}. Targets hold over the whole ${cycleName(schedule)}, not in each interval.`,
    scenario,
  );
}

/** How to read the inputs of a what-if question. */
export function whatIfNote(scenario: Scenario): string {
  const demand = 'The rate of new users is such an average too, and changing it scales every interval alike.';
  return scenario.schedule
    ? `${wholeCycleNote(scenario)} ${worded(demand, scenario)} ${fixedNumberNote(scenario)}`
    : '';
}

export const scheduledReserveNote = (scenario: Scenario): string =>
  scenario.schedule?.reserved?.some(Boolean)
    ? worded(
        'The schedule itself holds servers back in some intervals. Every rule here comes on top of that.',
        scenario,
      )
    : '';
