import { LIMITS } from '../../src-shared/limits';
import {
  LEAST_USEFUL_GAIN,
  type Candidate,
  type Choice,
  type FitSettings,
  type LawFit,
  type LogFit,
  type Observation,
} from '../../src-shared/logs/fits';
import { checkScenario } from '../../src-shared/scenario/check';
import { scenarioFromFit, usedLaws } from '../../src-shared/scenario/from-fit';
import { FAIR_MISFIT, misfit } from '../../src-shared/words/fit';
import { ENGINES } from '../solver/engines/table';
import { outlook } from './outlook';

const BEARABLE_HEATMAP_SECONDS = 60;

const USUAL_PHASES = [1, 2, 3, 4];
/** Stays that end at about the same hour make a narrow hump, which takes many phases. With a schedule they cost little. */
const DAY_PART_PHASES = [1, 2, 4, 10];
const MOST_PHASES_UNASKED = 10;

export const askedPhases = (observed: Observation, settings: FitSettings): number | null =>
  observed.of === 'durations' ? settings.servicePhases : settings.arrivalPhases;

/** The baseline first. Very regular values also get the phases that their scv needs. */
export function phasesToTry(observed: Observation, settings: FitSettings, isDayPart = false): number[] {
  const { of, size, statistics } = observed;
  const asked = askedPhases(observed, settings);
  if (asked) return [...new Set([1, asked])];
  const most = of === 'durations' ? MOST_PHASES_UNASKED : LIMITS.fittedPhases.arrivals - 2;
  const needed = Math.min(most, Math.max(2, Math.ceil(1 / (statistics.scv ?? 1))));
  const usual = isDayPart ? DAY_PART_PHASES : USUAL_PHASES;
  const tried = settings.method === 'moments' ? [1, needed] : [...new Set([...usual, needed])].sort((a, b) => a - b);
  return tried.filter((phases) => phases === 1 || 2 * phases ** 2 <= size);
}

/** The fewest phases that come near the best, after a charge for each parameter (Schwarz 1978). */
export function bestByFit(candidates: Candidate<unknown>[], size: number): number {
  const scores = candidates.map(
    ({ logLikelihood, parameters }) => logLikelihood - (parameters * Math.log(size)) / (2 * size),
  );
  const best = Math.max(...scores);
  return Math.max(
    0,
    scores.findIndex((score) => score >= best - Math.max(LEAST_USEFUL_GAIN, 0.1 * (best - scores[0]))),
  );
}

/** One law's fits at each number of phases that was tried, with the one that the data call for. */
export function chooseAmong<Law>(fitted: Candidate<Law>[], observed: Observation, settings: FitSettings): LawFit<Law> {
  const isAsked = askedPhases(observed, settings) !== null;
  // A fit that left phases unused repeats a smaller one.
  const candidates = isAsked
    ? fitted
    : fitted.filter(({ phases }, index) => fitted.slice(0, index).every((smaller) => smaller.phases < phases));
  const best = isAsked ? candidates.length - 1 : bestByFit(candidates, observed.size);
  return { observed, candidates, bestByFit: best, suggested: best };
}

/**
 * Gives up phases until an exact heatmap takes about a minute, those of the service times first, since they multiply the
 * states. `fixed` laws keep theirs. No law becomes a poor fit for it: where that is the only way, all keep their phases, and simulation will do the solving.
 */
export function affordableChoice(fit: LogFit, fixed: string[], servers: number | null): Choice {
  // With a line or a schedule, a heatmap is estimated or simulated at any number of phases, so giving some up would buy nothing.
  if (fit.waiting || fit.week) return {};
  const names = usedLaws(fit.laws).filter((name) => !fixed.includes(name));
  const choice: Choice = Object.fromEntries(names.map((name) => [name, fit.laws[name]?.bestByFit ?? 0]));
  for (;;) {
    const { model } = checkScenario(scenarioFromFit(fit, choice, '', servers));
    const { heatmap } = outlook([{ model }]);
    if (ENGINES[heatmap.algorithm].sweep && heatmap.seconds <= BEARABLE_HEATMAP_SECONDS) return choice;
    const reducible = names.filter((name) => {
      const [law, position = 0] = [fit.laws[name], choice[name]];
      if (!law || position === 0) return false;
      return (
        misfit(law, law.candidates[position - 1]) <=
        Math.max(FAIR_MISFIT, 1.25 * misfit(law, law.candidates[law.bestByFit]))
      );
    });
    const services = reducible.filter((name) => name.toLowerCase().endsWith('service'));
    const [name] = (services.length ? services : reducible)
      .reverse()
      .sort((a, b) => (choice[b] ?? 0) - (choice[a] ?? 0));
    if (!name) return {};
    choice[name] = (choice[name] ?? 0) - 1;
  }
}
