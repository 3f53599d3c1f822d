import type { Candidate, Choice, LogFit } from '../../src-shared/logs/fits';
import { checkScenario } from '../../src-shared/scenario/check';
import { scenarioFromFit, usedLaws } from '../../src-shared/scenario/from-fit';
import { FAIR_MISFIT, misfit } from '../../src-shared/words/fit';
import { estimate } from './estimate';

/** In log-likelihood per observation. Less changes no decision, however sure a long log makes it. */
const LEAST_USEFUL_GAIN = 0.004;
const BEARABLE_HEATMAP_SECONDS = 60;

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

/**
 * Gives up phases until an exact heatmap takes about a minute, those of the service times first, since they multiply the
 * states. `fixed` laws keep theirs. No law becomes a poor fit for it: where that is the only way, all keep their phases, and simulation will do the solving.
 */
export function affordableChoice(fit: LogFit, fixed: string[], servers: number | null): Choice {
  const names = usedLaws(fit.laws).filter((name) => !fixed.includes(name));
  const choice: Choice = Object.fromEntries(names.map((name) => [name, fit.laws[name]?.bestByFit ?? 0]));
  for (;;) {
    const { model } = checkScenario(scenarioFromFit(fit, choice, '', servers));
    const { heatmap } = estimate([model]);
    if (heatmap.algorithm === 'elimination' && heatmap.seconds <= BEARABLE_HEATMAP_SECONDS) return choice;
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
