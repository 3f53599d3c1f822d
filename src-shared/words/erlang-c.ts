import { arrivalMoments } from '../laws/arrival-process';
import { phaseTypeMoments } from '../laws/phase-type';
import { formatValue, measureLabel, measuresFor } from '../results/measures';
import type { Capacity, Sizing } from '../results/results';
import { checkScenario } from '../scenario/check';
import { hasRedials, hasReturns, isEndless, placesIn } from '../scenario/parts';
import type { Scenario } from '../scenario/scenario';
import { plural } from './format';
import { countInWords } from './policy';
import { formatResult } from './result';
import { capacityOf } from './sizing';
import { worded } from './trade';
import { newUsersWait } from './wait';

const isAbout = (value: number, expected: number): boolean => Math.abs(value - expected) < 1e-6;

/** What this scenario has that Erlang C does not, a clause each. */
function departures(scenario: Scenario, ours: Capacity | undefined): string[] {
  const { arrivals, newUsers, returningUsers } = checkScenario(scenario).model;
  const returns = hasReturns(scenario);
  const classes = returns ? [newUsers, returningUsers] : [newUsers];
  const lines = classes.flatMap(({ waiting }) => (waiting && placesIn(waiting) > 0 ? waiting : []));
  const services = classes.map(({ service }) => phaseTypeMoments(service));
  const { scv, correlation } = arrivalMoments(arrivals);
  const isBursty = scv > 1 + 1e-6 || correlation > 1e-6;
  const { maxLossNew, maxLossReturning } = scenario.targets ?? {};
  const found: [boolean, string][] = [
    [lines.some(({ patience }) => patience), 'some users hang up, which shortens the wait of the rest'],
    [lines.some(({ places }) => places), 'the line has limited places'],
    [!newUsersWait(scenario), 'new users who find no server free do not wait'],
    [hasRedials(scenario) && !isEndless(newUsers.waiting), 'users who fail try again, which adds to the load'],
    [isBursty, 'arrivals come in bursts, which lengthens waits'],
    [
      !isBursty && !(isAbout(scv, 1) && isAbout(correlation, 0)),
      'arrivals are steadier than random, which shortens waits',
    ],
    [services.some((law) => law.scv > 1 + 1e-6), 'visits vary more in length than it assumes'],
    [services.some((law) => law.scv < 1 - 1e-6), 'visits vary less in length than it assumes'],
    [services.some(({ mean }) => !isAbout(mean / services[0].mean, 1)), 'first and return visits differ in length'],
    [returns, `returning users ${placesIn(returningUsers.waiting) > 0 ? 'are answered first' : 'do not wait'}`],
    [!!ours?.recommended.thresholds.length, 'servers are held back'],
    [(maxLossNew ?? maxLossReturning) !== undefined, 'you have a loss target too'],
  ];
  return found.flatMap(([applies, clause]) => (applies ? clause : []));
}

/** The usual calculator's answer, and why ours differs. Empty without a target for waiting. */
export function describeErlangC(sizing: Sizing, scenario: Scenario): string {
  if (!sizing.erlangC) return '';
  const { servers } = sizing.erlangC;
  const ours = capacityOf(sizing, sizing.fewest);
  const reasons = departures(scenario, ours);
  const gap = servers - (ours?.servers ?? servers);
  const count = plural(servers, 'server');
  const verdict = gap
    ? `gives ${count}, ${countInWords(Math.abs(gap))} ${gap > 0 ? 'more' : 'fewer'} than Holdback`
    : `${ours ? 'agrees on' : 'gives'} ${count}`;
  const why = reasons.length
    ? `${gap || !ours ? 'It' : 'Even so, it'} leaves out that ${reasons.join('; that ')}.`
    : `Its assumptions hold here${gap && ours?.method !== 'exact' ? ', so its figure is the exact one' : ''}.`;
  return worded(`Erlang C, the usual calculator, ${verdict}. ${why}`, scenario);
}

/** The head, then our fewest servers and Erlang C's, each with what it expects of them. */
export function erlangCTable(sizing: Sizing, scenario: Scenario): string[][] {
  const { erlangC } = sizing;
  if (!erlangC) return [];
  const keys = (['serviceLevel', 'meanWait'] as const).filter((key) => measuresFor(scenario).includes(key));
  const ours = capacityOf(sizing, sizing.fewest);
  return [
    ['By', worded('Servers needed', scenario), ...keys.map((key) => measureLabel(key, scenario))],
    ...(ours
      ? [['Holdback', String(ours.servers), ...keys.map((key) => formatResult(key, ours.recommended, scenario, 3))]]
      : []),
    ['Erlang C', String(erlangC.servers), ...keys.map((key) => formatValue(key, erlangC[key], scenario, 3))],
  ];
}
