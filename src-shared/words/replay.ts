import { LIMITS } from '../limits';
import { overrulesScenario, type Cause, type ReplayCheck } from '../logs/replay';
import type { Method } from '../results/engines';
import type { Scenario } from '../scenario/scenario';
import { hasOwnStaffing } from '../scenario/schedule';
import { formatNumber, formatPercent, plural } from './format';
import { worded } from './trade';
import { inTimeWords } from './wait';

const CAUSES: Record<Cause, { why: string; remedy: string }> = {
  pattern: { why: 'demand follows the clock, and the scenario has one steady level', remedy: 'Fit the whole week.' },
  growth: { why: 'demand grows or declines over the log', remedy: 'Fit only the recent dates.' },
  groups: { why: 'users arrive in groups', remedy: "No fit captures that, so go by the log's number." },
  'exceptional days': {
    why: 'a few exceptional days hold most of the losses',
    remedy: "Go by the log's number if you must serve such days too.",
  },
};

const count = (servers: number | null): string =>
  servers === null ? `over ${formatNumber(LIMITS.servers)}` : formatNumber(servers);

/** "To lose at most 5 % of visits". */
export const describeGoal = ({ measure, target }: ReplayCheck, scenario: Scenario): string =>
  measure === 'loss'
    ? `To lose at most ${formatPercent(target)} of visits`
    : `To answer ${formatPercent(target)} ${inTimeWords(scenario)}`;

/** The answer in servers, and whether to trust the scenario. */
export function verdictOf(check: ReplayCheck, scenario: Scenario): string {
  const { replay, range, model } = check.needed;
  const spread = range && range[0] < range[1] ? ` (${range.map(count).join(' to ')})` : '';
  const judgement = check.agrees
    ? 'They agree.'
    : overrulesScenario(check)
      ? "They disagree, so go by the log's number."
      : 'The log cannot show the whole need, so go by the scenario.';
  return worded(
    `${describeGoal(check, scenario)}, your log needs ${count(replay)} ${replay === 1 ? 'server' : 'servers'}${spread}; this scenario says ${count(model)}. ${judgement}`,
    scenario,
  );
}

/** Why they disagree, and what to do. Empty unless the log overrules the scenario. */
export function describeCauses(check: ReplayCheck, scenario: Scenario): string[] {
  const { causes } = check;
  if (!overrulesScenario(check)) return [];
  if (!causes.length)
    return ['No single cause stands out in the log. Check any inputs that were edited since the fit.'];
  return causes.map((cause, index) =>
    worded(`${index ? 'Also,' : 'The likely cause is that'} ${CAUSES[cause].why}. ${CAUSES[cause].remedy}`, scenario),
  );
}

/** All else that the check found, a sentence each. */
export function describeReplay(check: ReplayCheck, scenario: Scenario): string[] {
  const { needed, present, heldOut, ceiling, measure } = check;
  const share = (value: number): string => formatPercent(Number(value.toFixed(4)), 3);
  const outcome =
    measure === 'loss' ? `loses ${share(present.loss)}` : `answers ${share(present.serviceLevel ?? 0)} in time`;
  const own = hasOwnStaffing(scenario) ? "the scenario's plan" : plural(scenario.servers, 'server');
  const sentences = [
    ceiling !== null &&
      `The log keeps hitting ${plural(ceiling, 'server')}, so it probably lacks those who were turned away. Replay cannot see beyond that ceiling, and understates the need.`,
    `Erlang's formula on the mean load says ${count(needed.erlang)}.`,
    `With ${own}, the log ${outcome}${present.forecast === null ? '' : `, and a quick estimate of the scenario says ${share(present.forecast)}`}.`,
    heldOut &&
      `As a test on unseen data, a fit to ${heldOut.weeks / 2} alternate weeks says ${count(heldOut.model)} servers, and the other ${heldOut.weeks / 2} weeks need ${count(heldOut.replay)}: they ${heldOut.agrees ? 'agree' : 'disagree'}.`,
  ];
  return sentences.flatMap((sentence) => (sentence ? worded(sentence, scenario) : []));
}

const FOUND_BY: Record<Method, string> = { exact: 'exact', simulate: 'simulated', estimate: 'a quick estimate' };

export const describeReplayMethod = ({ visits, drawn, resamples, method }: ReplayCheck): string =>
  `${plural(visits, 'visit')} were replayed at their own times${drawn ? `; ${formatNumber(drawn)} had no duration, and drew one from the rest` : ''}. ` +
  `The range is the middle 95 % of ${resamples} logs made by resampling whole days within their weekday. The scenario's number is ${FOUND_BY[method]}.`;
