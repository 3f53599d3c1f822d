import { sum } from '../../../src-shared/laws/matrix';
import { LIMITS } from '../../../src-shared/limits';
import type { Choice, LawName, LogFit } from '../../../src-shared/logs/fits';
import type { LoggedVisits } from '../../../src-shared/logs/logged-visits';
import { areClose, USUAL_MAX_LOSS } from '../../../src-shared/logs/replay';
import { checkScenario } from '../../../src-shared/scenario/check';
import { scenarioFromFit, usedLaws } from '../../../src-shared/scenario/from-fit';
import { estimatedNeed } from './forecast';
import { questionOf, type Question } from './question';
import { neededByReplay } from './tasks';

/** A fit is judged by the servers that it asks for at these losses. */
const LOSSES = [USUAL_MAX_LOSS, 0.01];
/** With fewer visits the log's own number is too uncertain to overrule the likelihood. */
const FEWEST_VISITS = 1000;

export interface Judgement {
  /** The servers by which the fit is off, summed over the losses. 0 where it is close at each, or cannot be judged. */
  gap: number;
  /** A position among the arrival law's candidates that does clearly better. */
  better?: { name: LawName; position: number };
}

export const isClearlyNearer = (gap: number, than: number): boolean => than > 0 && gap <= than / 2;

/** Holds the suggested fit against the replay of its log, by the estimate. Arrivals whose phases were asked for are `isFixed`. */
export function judgeFit({ fit, visits, isFixed }: { fit: LogFit; visits: LoggedVisits; isFixed: boolean }): Judgement {
  const [name] = usedLaws(fit.laws);
  if (visits.times.length < FEWEST_VISITS || visits.ceiling !== null) return { gap: 0 };
  const questionsFor = (choice: Choice): Question[] => {
    const checked = checkScenario(scenarioFromFit(fit, choice, ''));
    return LOSSES.map((maxLoss) => questionOf(checked, { maxLoss, reserved: 0 }));
  };
  const needs = questionsFor({}).map(
    (question) => neededByReplay(visits, question, fit.servers ?? 1) ?? LIMITS.servers,
  );
  function gapOf(choice: Choice): number {
    const own = questionsFor(choice).map((question, index) => estimatedNeed(question, needs[index]) ?? LIMITS.servers);
    return own.every((servers, index) => areClose(needs[index], servers))
      ? 0
      : sum(own.map((servers, index) => Math.abs(servers - needs[index])));
  }
  const gap = gapOf({});
  const gaps =
    gap && !isFixed ? (fit.laws[name]?.candidates ?? []).map((_, position) => gapOf({ [name]: position })) : [];
  const least = Math.min(...gaps);
  return isClearlyNearer(least, gap) ? { gap: least, better: { name, position: gaps.indexOf(least) } } : { gap };
}
