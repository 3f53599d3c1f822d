import { NO_MONEY } from '../../src-shared/scenario/defaults';
import { canonicalJson } from '../../src-shared/scenario/inputs';
import { hasMoney, hasReturns } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { editedIds, type Draft } from './draft';
import { exampleWaiting } from './example-figures';

/** What a planner can switch on or off. */
export type Choice =
  | 'returns'
  | 'money'
  /** Demand follows the clock. */
  | 'clock'
  | 'line'
  | 'redials'
  /** Returning users have answers of their own about waiting. */
  | 'apart'
  | 'returningLine'
  /** The arrival rate is typed with the return visits in it. */
  | 'totals';
/** The targets and the cost of waiting follow from the choices. */
export type Part = Choice | 'waitTargets';
export type Parts = Record<Part, boolean>;

/** Shown to someone who says that users come back, in a scenario where none did. */
const EXAMPLE_RETURN_SHARE = 0.2;

/** Until the planner says, a part is included if it has figures. */
export function partsOf(draft: Draft): Parts {
  const { base, parts: said = {} } = draft;
  const { newUsers, returningUsers, targets, answerWithin, economics } = base;
  const isEdited = (pattern: RegExp): boolean => editedIds(draft).some((id) => pattern.test(id));
  const returns = said.returns ?? (hasReturns(base) || isEdited(/return/i));
  const line = said.line ?? (Boolean(newUsers.waiting) || isEdited(/^newUsers\.waiting/));
  const differs = hasReturns(base) && canonicalJson(newUsers.waiting) !== canonicalJson(returningUsers.waiting);
  const apart = returns && (said.apart ?? differs);
  const returningLine = apart
    ? (said.returningLine ?? (differs ? Boolean(returningUsers.waiting) : line))
    : returns && line;
  // A file may have these without a line. They go only when the planner takes a line away.
  const figures = [answerWithin, targets?.minServiceLevel, targets?.maxMeanWait, economics.waitingCost];
  const isUnasked = [said.line, said.apart, said.returningLine].every((answer) => answer === undefined);
  return {
    returns,
    clock: said.clock ?? Boolean(base.schedule),
    money: said.money ?? (hasMoney(base) || isEdited(/^economics/)),
    line,
    redials: said.redials ?? (Boolean(newUsers.redial) || isEdited(/^newUsers\.redial/)),
    apart,
    returningLine,
    totals: returns && Boolean(said.totals),
    waitTargets: line || returningLine || (isUnasked && figures.some((figure) => figure !== undefined)),
  };
}

/** Gives example figures to the parts that have been switched on. */
export function bringIn(scenario: Scenario, { parts: said }: Draft, parts: Parts): void {
  const { newUsers, returningUsers } = scenario;
  const { waiting, redial, answerWithin } = exampleWaiting(scenario);
  if (said?.returns) newUsers.returnProbability ||= EXAMPLE_RETURN_SHARE;
  if ((parts.line || parts.returningLine) && !newUsers.waiting && !returningUsers.waiting)
    scenario.answerWithin ??= answerWithin;
  if (parts.line) newUsers.waiting ??= waiting;
  if (parts.returningLine) returningUsers.waiting ??= { ...(newUsers.waiting ?? waiting) };
  if (parts.redials) newUsers.redial ??= redial;
}

/** Returns the paths that no longer matter. */
export function leaveOut(scenario: Scenario, parts: Parts): string[] {
  const { newUsers, returningUsers } = scenario;
  if (!parts.money && hasMoney(scenario)) scenario.economics = { ...NO_MONEY };
  if (!parts.returns) {
    newUsers.returnProbability = 0;
    scenario.thresholds = [];
    delete scenario.targets?.maxLossReturning;
  }
  if (!parts.clock) delete scenario.schedule;
  if (!parts.line) delete newUsers.waiting;
  if (!parts.redials) delete newUsers.redial;
  if (parts.returningLine && !parts.apart) returningUsers.waiting = { ...newUsers.waiting };
  if (!parts.returningLine && (parts.returns || !parts.waitTargets)) delete returningUsers.waiting;
  if (!parts.waitTargets) {
    delete scenario.answerWithin;
    delete scenario.economics.waitingCost;
    delete scenario.targets?.minServiceLevel;
    delete scenario.targets?.maxMeanWait;
  }
  const paths: Partial<Record<Part, string[]>> = {
    money: ['economics'],
    returns: ['newUsers.returnProbability', 'returningUsers'],
    line: ['newUsers.waiting'],
    returningLine: ['returningUsers.waiting'],
    redials: ['newUsers.redial'],
    waitTargets: ['answerWithin', 'targets.minServiceLevel', 'targets.maxMeanWait'],
  };
  return Object.entries(paths).flatMap(([part, own]) => (parts[part as Part] ? [] : own));
}
