import { range } from '../laws/matrix';
import { formatClock } from '../logs/window';
import { isEstimate, targetFor } from '../results/best';
import { openIntervals, staffedIn, worstInterval } from '../results/by-interval';
import { formatValue, measureLabel, measureTitle } from '../results/measures';
import type { IntervalResult, PolicyResult, StaffedCycle, StaffingPlan } from '../results/results';
import { hasTargets } from '../results/targets';
import { hasMoney, hasReturns } from '../scenario/parts';
import type { Scenario } from '../scenario/scenario';
import { intervalsInDay, rostered, serverHours } from '../scenario/schedule';
import { DAY_NAMES, MINUTE } from '../time';
import { formatNumber, formatPercent, listInWords, plural } from './format';
import { describeMethods, formatResult } from './result';
import { cautionOnTargets } from './sizing';
import { worded } from './trade';

/** The staffings that can stand side by side. */
export const STAFFING_NAMES = { plan: 'The plan', erlang: 'Erlang, hour by hour', own: 'My own staffing' };
export type StaffingName = keyof typeof STAFFING_NAMES;
export interface NamedStaffing {
  name: StaffingName;
  result: StaffedCycle;
}

export function staffingsOf(plan: StaffingPlan | undefined, own?: StaffedCycle): NamedStaffing[] {
  const all = { plan, erlang: plan?.erlang, own };
  return (Object.keys(all) as StaffingName[]).flatMap((name) => (all[name] ? { name, result: all[name] } : []));
}

/** How the scenario's cycle is cut up. `clock(k)` is the time of day at which interval k starts. */
export function calendarOf({ schedule }: Scenario): {
  intervalMinutes: number;
  inDay: number;
  days: string[];
  cycle: 'day' | 'week';
  clock(index: number): string;
} {
  const { intervalMinutes = 60, demand = [] } = schedule ?? {};
  const inDay = intervalsInDay({ intervalMinutes });
  const isWeek = demand.length > inDay;
  return {
    intervalMinutes,
    inDay,
    days: isWeek ? DAY_NAMES : ['Every day'],
    cycle: isWeek ? 'week' : 'day',
    clock: (index) => formatClock((index % inDay) * intervalMinutes * MINUTE),
  };
}

/** "Mon 10:30–11:30", from the start of interval `first` to the end of `last`. */
export const spanOf = (
  byInterval: readonly IntervalResult[],
  scenario: Scenario,
  first: number,
  last = first,
): string => `${byInterval[first].start}–${calendarOf(scenario).clock(last + 1)}`;

const formatHours = (hours: number): string => formatNumber(hours, 5);
const peakOf = ({ byInterval }: StaffedCycle): number => Math.max(...staffedIn(byInterval).servers);
const missesOf = ({ byInterval }: StaffedCycle): number => byInterval.filter((each) => !each.meetsTargets).length;
const openCount = (scenario: Scenario): number => openIntervals(scenario).filter(Boolean).length;

type ByInterval = PolicyResult & { byInterval?: IntervalResult[] };

/** "Mon 07:00–08:00 (new users turned away: 63 %, against a target of 5 %)". A brief one has only the figure and the start. */
function worstOf(result: ByInterval, scenario: Scenario, isBrief = false): string | undefined {
  const { byInterval = [] } = result;
  const worst = worstInterval(byInterval, scenario);
  if (!worst) return undefined;
  const { index, key } = worst;
  const target = targetFor(key, scenario);
  // A miss by a hair must not read as the target itself.
  const digits = target && Math.abs((byInterval[index].metrics[key] ?? 0) / target - 1) < 0.005 ? 5 : 3;
  const figure = formatResult(key, { ...result, unobserved: [], ...byInterval[index] }, scenario, digits);
  if (isBrief) return `${figure} at ${byInterval[index].start}`;
  const against = target === undefined ? '' : `, against a target of ${formatValue(key, target, scenario)}`;
  return `${spanOf(byInterval, scenario, index)} (${measureLabel(key, scenario).toLowerCase()}: ${figure}${against})`;
}

export function describeWorst(result: ByInterval, scenario: Scenario): string[] {
  const worst = worstOf(result, scenario);
  return worst ? [`The worst interval is ${worst}.`] : [];
}

function describeOutcome(result: StaffedCycle, scenario: Scenario): string[] {
  const open = plural(openCount(scenario), 'open interval');
  const noise = result.intervals ? ", to within the simulation's noise" : '';
  if (!hasTargets(scenario.targets)) return describeWorst(result, scenario);
  return result.meetsTargets
    ? [`It meets the targets in all ${open}${noise}.`]
    : [`It misses a target in ${missesOf(result)} of ${open}.`, ...describeWorst(result, scenario)];
}

/** More spells than this are easier to read from the map or the table. */
const MOST_SPELLS_LISTED = 4;

function describeHolding({ byInterval, thresholds }: StaffedCycle, scenario: Scenario): string[] {
  if (!hasReturns(scenario)) return [];
  const { reserved } = staffedIn(byInterval);
  const { inDay } = calendarOf(scenario);
  const goesOn = (index: number): boolean => index % inDay > 0 && reserved[index] === reserved[index - 1];
  const spells = reserved.flatMap((count, first) => {
    if (!count || goesOn(first)) return [];
    let last = first;
    while (goesOn(last + 1)) last++;
    return { count, when: spanOf(byInterval, scenario, first, last) };
  });
  const beyond = thresholds.length ? ', beyond what the rule in use holds back' : '';
  if (!spells.length) return [`No servers are held back for returning users${beyond}.`];
  const most = spells.reduce((a, b) => (b.count > a.count ? b : a));
  return [
    spells.length <= MOST_SPELLS_LISTED
      ? `Hold back for returning users ${listInWords(spells.map(({ count, when }) => `${plural(count, 'server')} at ${when}`))}${beyond}.`
      : `Hold servers back for returning users in ${plural(reserved.filter(Boolean).length, 'interval')}${beyond}: at most ${most.count}, as at ${most.when}.`,
  ];
}

function describeRoster(result: StaffedCycle, scenario: Scenario, shrinkage: number): string[] {
  if (!shrinkage) return [];
  const calendar = calendarOf(scenario);
  const people = result.byInterval.map(({ servers }) => rostered(servers, shrinkage));
  return [
    `With ${formatPercent(shrinkage)} shrinkage, roster ${formatHours(serverHours(calendar, people))} hours a ${calendar.cycle}, ` +
      `and ${plural(Math.max(...people), 'person', 'people')} at the peak. Shifts are left to your rostering tool.`,
  ];
}

/** The answer, what follows from it, and how sure it is. */
export function describeStaffing(
  { name, result }: NamedStaffing,
  scenario: Scenario,
  shrinkage: number,
): { lead: string; rest: string[]; method: string } {
  const say = (text: string): string => worded(text, scenario);
  const peak = peakOf(result);
  const peaks = result.byInterval.filter(({ servers }) => servers === peak);
  const when = `${peaks.length > 1 ? ', first' : ''} at ${peaks[0].start}`;
  const hours = `${formatHours(result.serverHours)} server-hours a ${calendarOf(scenario).cycle}`;
  const opening = name === 'plan' ? `Plan ${isEstimate(result) ? 'about ' : ''}` : 'You have ';
  const goal = hasTargets(scenario.targets) ? 'fewest server-hours that meet the targets' : 'most profit';
  const rest = [
    ...(hasMoney(scenario) && !hasTargets(scenario.targets)
      ? [`Its profit is ${formatResult('profit', result, scenario)}, averaged over all hours.`]
      : []),
    ...describeOutcome(result, scenario),
    ...describeHolding(result, scenario),
    ...describeRoster(result, scenario, shrinkage),
    ...[cautionOnTargets(scenario)].filter(Boolean),
  ];
  return {
    lead: say(`${opening}${hours}, with a peak of ${plural(peak, 'server')}${when}.`),
    rest: rest.map(say),
    method: say(
      (name === 'plan' ? `This is the best plan found in a search for the ${goal}. ` : '') + describeMethods([result]),
    ),
  };
}

/** What the usual tools would lead to. */
export function describeErlang({ erlang, serverHours: planned }: StaffingPlan, scenario: Scenario): string[] {
  if (!erlang) return [];
  const more = erlang.serverHours - planned;
  const gap = more ? `${formatHours(Math.abs(more))} ${more > 0 ? 'more' : 'fewer'} than` : 'the same as';
  return [
    `The usual tools staff each interval on its own, by Erlang's formula. That gives ${formatHours(erlang.serverHours)} server-hours, ${gap} the plan.`,
    ...describeOutcome(erlang, scenario),
  ].map((sentence) => worded(sentence, scenario));
}

/** The head, then a row for each staffing. */
export function staffingTable(staffings: NamedStaffing[], scenario: Scenario): string[][] {
  const worstKeys = staffings.map(({ result }) => worstInterval(result.byInterval, scenario)?.key);
  const labels = worstKeys.map((key) => (key ? measureLabel(key, scenario).toLowerCase() : ''));
  const isOneMeasure = new Set(labels).size === 1;
  const isMixed = staffings.some(({ result }) => !isEstimate(result));
  const ifTargets = (cell: string): string[] => (hasTargets(scenario.targets) ? [cell] : []);
  const ifMoney = (cell: string): string[] => (hasMoney(scenario) ? [cell] : []);
  return [
    [
      'Staffing',
      worded('Server-hours', scenario),
      worded('Servers at the peak', scenario),
      ...ifTargets('Intervals missed'),
      `Worst interval${isOneMeasure && labels[0] ? ` (${labels[0]})` : ''}`,
      ...ifMoney(measureTitle('profit', scenario)),
    ],
    ...staffings.map(({ name, result }, row) => [
      STAFFING_NAMES[name] + (isMixed && isEstimate(result) ? ' (estimate)' : ''),
      formatHours(result.serverHours),
      formatNumber(peakOf(result)),
      ...ifTargets(`${missesOf(result)} of ${openCount(scenario)}`),
      `${worstOf(result, scenario, true) ?? 'n/a'}${isOneMeasure ? '' : ` (${labels[row]})`}`,
      ...ifMoney(formatResult('profit', result, scenario, 4, true)),
    ]),
  ];
}

/** Times down and days across, after a head. Times at which nothing is ever open or staffed are left out. */
export function timetable<Interval extends IntervalResult>(
  byInterval: readonly Interval[],
  scenario: Scenario,
  cell: (interval: Interval) => string,
): string[][] {
  const { inDay, days, cycle, clock } = calendarOf(scenario);
  const open = openIntervals(scenario);
  const cells = byInterval.map((interval, index) => (open[index] || interval.servers ? cell(interval) : ''));
  const rows = range(inDay).map((time) => [clock(time), ...days.map((_, day) => cells[day * inDay + time])]);
  return [
    ['From', ...days.map((day) => (cycle === 'week' ? day.slice(0, 3) : day))],
    ...rows.filter((row) => row.slice(1).some(Boolean)),
  ];
}

/** The plan as a timetable, and a sentence on how to read it. */
export function planTimetable(
  { byInterval, meetsTargets }: StaffedCycle,
  scenario: Scenario,
  shrinkage: number,
): { key: string; rows: string[][] } {
  const parts = [
    `Servers at work${shrinkage ? ' / people to roster' : ''}.`,
    ...(byInterval.some(({ reserved }) => reserved) ? ['In brackets: those of the servers to hold back.'] : []),
    ...(meetsTargets ? [] : ['* misses a target.']),
  ];
  return {
    key: worded(parts.join(' '), scenario),
    rows: timetable(byInterval, scenario, ({ servers, reserved, meetsTargets: meets }) =>
      [
        servers,
        reserved ? ` (${reserved})` : '',
        shrinkage ? ` / ${rostered(servers, shrinkage)}` : '',
        meets ? '' : '*',
      ].join(''),
    ),
  };
}
