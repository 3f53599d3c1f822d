import { formatDuration } from '../input/typed-numbers';
import { arrivalMoments, type ArrivalProcess } from '../laws/arrival-process';
import type { Matrix } from '../laws/matrix';
import { phaseTypeMoments, type PhaseType } from '../laws/phase-type';
import { formatNumber, formatPercent, plural } from '../words/format';
import type { CheckedScenario } from './scenario';

export interface InputRow {
  label: string;
  text: string;
  /** Equal for two scenarios in one time unit just when this input is, even where `text` rounds a difference away. */
  identity: string;
}

/** The inputs in the planner's words, for the review, the comparison and the report. */
export function describeInputs({ scenario, model }: CheckedScenario): InputRow[] {
  const { timeUnit, economics, targets = {} } = scenario;
  const { newUsers, returningUsers } = model;
  const row = (label: string, value: number | Matrix, text = formatNumber(Number(value), 6)): InputRow => ({
    label,
    text,
    identity: [value]
      .flat(2)
      .map((each) => Number(each.toFixed(20)).toPrecision(9))
      .join(),
  });
  const share = (label: string, value: number | undefined): InputRow =>
    row(label, value ?? -1, value === undefined ? 'none' : formatPercent(value, 4));
  const delay = (label: string, rate: number): InputRow =>
    row(label, rate, rate > 0 ? formatDuration(1 / rate, timeUnit, 4) : 'never');
  function service(users: string, law: PhaseType): InputRow[] {
    const { mean, scv } = phaseTypeMoments(law);
    const shape = [law.initial, ...law.S.map((rates) => rates.map((rate) => rate * mean))];
    return [
      row(`Mean service time, ${users}`, mean, formatDuration(mean, timeUnit, 4)),
      row(`Service variability, ${users}`, shape, `${formatNumber(scv)} (${plural(law.initial.length, 'phase')})`),
    ];
  }
  const { rate, scv, correlation } = arrivalMoments(model.arrivals);
  const pattern = [...model.arrivals.D0, ...model.arrivals.D1].map((rates) => rates.map((each) => each / rate));
  const roundedCorrelation = Math.round(correlation * 1e9) / 1e9;
  return [
    row('Servers', model.servers),
    row('New users', rate, `${formatNumber(rate)} per ${timeUnit}`),
    row('Burstiness', pattern, `${formatNumber(scv)} (${plural(model.arrivals.D0.length, 'phase')})`),
    row('Correlation of gaps', roundedCorrelation, formatNumber(roundedCorrelation, 3)),
    ...service('new users', newUsers.service),
    ...service('returning users', returningUsers.service),
    share('New users who come back', newUsers.returnProbability),
    share('Returning users who come back again', returningUsers.returnProbability),
    delay('Mean time until they come back', returningUsers.retryRate),
    share('Give up when all servers are busy', returningUsers.giveUpProbability),
    delay('Mean time until they drift away', returningUsers.impatienceRate),
    row('Revenue per first visit', economics.revenueNew),
    row('Revenue per return visit', economics.revenueReturning),
    row('Penalty per new user turned away', economics.penaltyNew),
    row('Penalty per returning user lost', economics.penaltyReturning),
    row('Cost of a server', economics.serverCost, `${formatNumber(economics.serverCost, 6)} per ${timeUnit}`),
    share('Target for new users turned away', targets.maxLossNew),
    share('Target for returning users lost', targets.maxLossReturning),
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
