import { formatDuration } from '../input/typed-numbers';
import { arrivalMoments, type ArrivalProcess } from '../laws/arrival-process';
import { sum, type Matrix } from '../laws/matrix';
import { phaseTypeMoments, type PhaseType } from '../laws/phase-type';
import { formatNumber, formatPercent, plural } from '../words/format';
import { withCurrency, worded } from '../words/trade';
import { hasMoney, hasReturns, placesIn } from './parts';
import type { ArrivalsInput, CheckedScenario, Scenario, ServiceInput, Waiting } from './scenario';
import { intervalsInDay, intervalStart, serverHours, type Cycle } from './schedule';

export interface InputRow {
  label: string;
  text: string;
  /** Equal for two scenarios in one time unit just when this input is, even where `text` rounds a difference away. */
  identity: string;
  /** False where the scenario skips this input. The row stays, so that two scenarios line up. */
  applies: boolean;
}

/** "80 % answered within 20 seconds". Null without such a target. */
export function describeServiceTarget({ targets, answerWithin, timeUnit }: Scenario): string | null {
  if (targets?.minServiceLevel === undefined) return null;
  const when = answerWithin ? `within ${formatDuration(answerWithin, timeUnit, 4)}` : 'at once';
  return `${formatPercent(targets.minServiceLevel, 4)} answered ${when}`;
}

/** The inputs in the planner's words, for the review, the comparison and the report. */
export function describeInputs({ scenario, model }: CheckedScenario): InputRow[] {
  const { timeUnit, currency, economics, targets = {} } = scenario;
  const { newUsers, returningUsers } = model;
  const row = (label: string, value: number | Matrix, text = formatNumber(Number(value), 6)): InputRow => ({
    label: worded(label, scenario),
    text,
    applies: true,
    identity: [value]
      .flat(2)
      .map((each) => Number(each.toFixed(20)).toPrecision(9))
      .join(),
  });
  const share = (label: string, value: number | undefined): InputRow =>
    row(label, value ?? -1, value === undefined ? 'none' : formatPercent(value, 4));
  const delay = (label: string, rate: number): InputRow =>
    row(label, rate, rate > 0 ? formatDuration(1 / rate, timeUnit, 4) : 'never');
  const money = (label: string, amount: number, per = ''): InputRow =>
    row(label, amount, withCurrency(formatNumber(amount, 6), { currency }) + per);
  const only = (applies: boolean, ...rows: InputRow[]): InputRow[] =>
    applies ? rows : rows.map(({ label }) => ({ label, text: 'not used', identity: '', applies }));
  const [returns, earns] = [hasReturns(scenario), hasMoney(scenario)];
  /** Someone who typed plain figures has never heard of phases. */
  const spread = (scv: number, given: ArrivalsInput | ServiceInput): string =>
    formatNumber(scv) +
    ('rate' in given || 'mean' in given ? '' : ` (${plural(('S' in given ? given.S : given.D0).length, 'phase')})`);
  function service(users: string, law: PhaseType, given: ServiceInput): InputRow[] {
    const { mean, scv } = phaseTypeMoments(law);
    const shape = [law.initial, ...law.S.map((rates) => rates.map((rate) => rate * mean))];
    return [
      row(`Mean service time, ${users}`, mean, formatDuration(mean, timeUnit, 4)),
      row(`Service variability, ${users}`, shape, spread(scv, given)),
    ];
  }
  const time = (value: number): string => formatDuration(value, timeUnit, 4);
  /** The rows of waiting are left out where they are not given, so that a comparison of two scenarios without lines has none. */
  const optional = <T>(value: T | undefined, describe: (value: T) => InputRow): InputRow[] =>
    value === undefined ? [] : [describe(value)];
  const line = (label: string, waiting: Waiting | undefined): InputRow[] =>
    optional(placesIn(waiting) ? waiting : undefined, ({ patience, places }) =>
      row(
        label,
        [[patience ?? -1, places ?? -1]],
        `${patience ? `patience ${time(patience)}` : 'nobody gives up'}${places ? `, ${plural(places, 'place')}` : ''}`,
      ),
    );
  const { answerWithin = 0 } = scenario;
  const serviceTarget = describeServiceTarget(scenario);
  const { rate, scv, correlation } = arrivalMoments(model.arrivals);
  const pattern = [...model.arrivals.D0, ...model.arrivals.D1].map((rates) => rates.map((each) => each / rate));
  const roundedCorrelation = Math.round(correlation * 1e9) / 1e9;
  const { schedule } = model;
  const cycle = schedule && schedule.demand.length > intervalsInDay(schedule) ? 'week' : 'day';
  function demand(of: Cycle): InputRow[] {
    const users = of.demand.map((each) => each * rate * of.length);
    const most = Math.max(...users);
    const openHours = serverHours(of, users.map(Math.sign));
    return [
      row('New users', [users], `${formatNumber(sum(users))} a ${cycle}`),
      row('Open', [users.map(Math.sign)], `${plural(openHours, 'hour')} a ${cycle}`),
      row('Intervals', of.intervalMinutes, plural(of.intervalMinutes, 'minute')),
      row(
        'New users in the busiest interval',
        most,
        `${formatNumber(most, 3)}, ${intervalStart(of, users.indexOf(most))}`,
      ),
    ];
  }
  const byInterval = (label: string, counts: number[]): InputRow =>
    row(label, [counts], `up to ${formatNumber(Math.max(...counts))}, by interval`);
  /** In place of the class's own law, where any part of the day has another. */
  function serviceOf(users: string, key: 'newUsers' | 'returningUsers'): InputRow[] {
    const parts = scenario.schedule?.service;
    if (!parts?.some((part) => part[key])) return service(users, model[key].service, scenario[key].service);
    return parts.flatMap((part, i) =>
      service(
        `${users} from ${part.from}`,
        schedule?.service?.[i][key] ?? model[key].service,
        part[key] ?? scenario[key].service,
      ),
    );
  }
  return [
    schedule?.servers ? byInterval('Servers', schedule.servers) : row('Servers', model.servers),
    ...optional(schedule?.reserved, (counts) => byInterval('Servers held back', counts)),
    ...(schedule ? demand(schedule) : [row('New users', rate, `${formatNumber(rate)} per ${timeUnit}`)]),
    row('Burstiness', pattern, spread(scv, scenario.arrivals)),
    row('Correlation of gaps', roundedCorrelation, formatNumber(roundedCorrelation, 3)),
    ...serviceOf('new users', 'newUsers'),
    share('New users who come back', newUsers.returnProbability),
    ...only(
      returns,
      ...serviceOf('returning users', 'returningUsers'),
      share('Returning users who come back again', returningUsers.returnProbability),
      delay('Mean time until they come back', returningUsers.retryRate),
      share('Give up when all servers are busy', returningUsers.giveUpProbability),
      delay('Mean time until they drift away', returningUsers.impatienceRate),
    ),
    ...optional(returns ? schedule?.returns : undefined, (pace) => row('When they come back', [pace], 'by interval')),
    ...line('Line for new users', newUsers.waiting),
    ...line('Line for returning users', returns ? returningUsers.waiting : undefined),
    ...optional(newUsers.redial, ({ probability, delay: after }) =>
      row('New users who try again', [[probability, after]], `${formatPercent(probability, 4)}, after ${time(after)}`),
    ),
    ...only(earns, money(`Revenue per ${returns ? 'first ' : ''}visit`, economics.revenueNew)),
    ...only(earns && returns, money('Revenue per return visit', economics.revenueReturning)),
    ...only(earns, money('Penalty per new user turned away', economics.penaltyNew)),
    ...only(earns && returns, money('Penalty per returning user lost', economics.penaltyReturning)),
    ...only(earns, money('Cost of a server', economics.serverCost, ` per ${timeUnit}`)),
    ...optional(economics.waitingCost || undefined, (cost) =>
      money('Cost of a user waiting', cost, ` per ${timeUnit}`),
    ),
    ...(serviceTarget
      ? [row('Service level target', [[targets.minServiceLevel ?? 0, answerWithin]], serviceTarget)]
      : optional(scenario.answerWithin, (wait) =>
          row('Answered in time', wait, wait ? `within ${time(wait)}` : 'at once'),
        )),
    ...optional(targets.maxMeanWait, (wait) => row('Target for the mean wait', wait, time(wait))),
    share('Target for new users turned away', targets.maxLossNew),
    ...only(returns, share('Target for returning users lost', targets.maxLossReturning)),
  ];
}

/** One line on a law whose time unit is not known. */
export function describeLaw(law: ArrivalProcess | PhaseType): string {
  if ('S' in law) {
    const { mean, scv } = phaseTypeMoments(law);
    return `A service time with ${plural(law.S.length, 'phase')}: mean ${formatNumber(mean, 6)}, variability (scv) ${formatNumber(scv)}.`;
  }
  const { rate, scv, correlation } = arrivalMoments(law);
  const figures = `rate ${formatNumber(rate, 6)}, burstiness (scv) ${formatNumber(scv)}, correlation ${formatNumber(Math.round(correlation * 1e9) / 1e9, 3)}`;
  return `An arrival process with ${plural(law.D0.length, 'phase')}: ${figures}.`;
}
