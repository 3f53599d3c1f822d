import { arrivalRate } from '../../../src-shared/laws/arrival-process';
import { range, rowSums } from '../../../src-shared/laws/matrix';
import { phaseTypeMoments } from '../../../src-shared/laws/phase-type';
import { madeBy } from '../../../src-shared/results/engines';
import type { Solution } from '../../../src-shared/results/results';
import { finalShare, hasLine, type UserClass } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { binStates } from '../distributions';
import { lossGap, metricsOf } from '../metrics';
import { reservedAt } from '../policy';
import { WAIT_STEPS, waitStep, waitTimes } from '../wait-curve';
import { checkChainSize, guessCuts, judgeCuts } from './cuts';
import { explore, StateIndex } from './generator';
import { ChainRules, LINE_OF, type Cuts, type State } from './rules';
import { findSteadyState } from './steady-state';
import { followLine, type Waits } from './waits';

/** What a cut may hold, as a share of the tolerance. A mean length feels its cut more than a probability does. */
const CUT_SHARE = 0.01;
export const CHAIN_TOLERANCE = 1e-8;

export const firstCuts = (model: Model, thresholds: readonly number[], tolerance: number): Cuts =>
  guessCuts(model, thresholds, CUT_SHARE * tolerance);

/** Solves one policy of a model with lines or redials exactly, widening the cuts until they hold next to nothing. */
export function solveChain(model: Model, thresholds: readonly number[], tolerance = CHAIN_TOLERANCE): Solution {
  for (let cuts = firstCuts(model, thresholds, tolerance); ;) {
    checkChainSize(model, thresholds.length, cuts);
    const rules = new ChainRules(model, thresholds, cuts);
    const index = new StateIndex(rules);
    index.numberOf(rules.empty);
    const generator = explore(index, (state, _, onMove) => rules.moves(state, onMove));
    const { states } = generator;
    const judged = (masses: Float64Array, slack: number): ReturnType<typeof judgeCuts> =>
      judgeCuts(rules, states, masses, slack * CUT_SHARE * tolerance);
    const isFutile = (masses: Float64Array): boolean => judged(masses, 100).wider !== null;
    const steady = findSteadyState(generator, { phases: model.arrivals.D0.length, tolerance, isFutile });
    const { masses } = steady;
    const { neglected, wider } = judged(masses, 10);
    if (!wider) {
      const { metrics, distributions } = summarise(rules, states, masses, CUT_SHARE * tolerance);
      const usersRange: [number, number] = [
        cuts.lowestOrbit,
        cuts.orbit + model.servers + cuts.newLine + cuts.returningLine,
      ];
      const accuracy = {
        neglectedProbability: neglected,
        lossGap: lossGap(metrics),
        usersRange,
        estimatedError: steady.error,
        steps: steady.steps,
      };
      return { ...madeBy('chain'), thresholds: [...thresholds], metrics, accuracy, distributions };
    }
    cuts = judged(masses, 1).wider ?? wider;
  }
}

function summarise(
  rules: ChainRules,
  states: State[],
  masses: Float64Array,
  tolerance: number,
): Pick<Solution, 'metrics' | 'distributions'> {
  const { model, thresholds, cuts } = rules;
  const total = masses.reduce((a, b) => a + b);
  const mean = (of: (state: State) => number): number =>
    states.reduce((sofar, state, number) => sofar + masses[number] * of(state), 0) / total;
  const offered = rowSums(model.arrivals.D1);
  const times = [model.answerWithin ?? 0, ...waitTimes(model)];

  function fateOf(
    user: UserClass,
  ): Waits & { attempts: number; atOnce: number; queued: number; hangUps: number; lost: number; waiting: number } {
    const rateIn = (state: State): number =>
      user === 'new'
        ? offered[state.phase] + state.redialling * rules.redialRate
        : state.orbit * model.returningUsers.retryRate;
    const [atOnce, queued, turnedAway] = ['starts', 'waits', 'fails'].map((verdict) =>
      mean((state) => (rules.verdict(state, user) === verdict ? rateIn(state) : 0)),
    );
    const joining = states.flatMap((state, number): [State, number][] => {
      const rate = (rateIn(state) * masses[number]) / total;
      return rate > 1e-9 * tolerance * queued && rules.verdict(state, user) === 'waits'
        ? [[rules.queue(state, user), rate]]
        : [];
    });
    const waiting = mean((state) => state[LINE_OF[user]]);
    const hangUps = waiting * rules.hangUpRates[user];
    const waits = followLine(rules, user, joining, times, tolerance);
    const lost = (turnedAway + hangUps) * finalShare(model, user);
    return {
      ...waits,
      served: atOnce + waits.served,
      within: waits.within.map((rate) => atOnce + rate),
      attempts: atOnce + queued + turnedAway,
      atOnce,
      queued,
      hangUps,
      lost,
      waiting,
    };
  }

  const [fresh, returning] = [fateOf('new'), fateOf('returning')];
  const metrics = metricsOf(model, {
    arrivals: arrivalRate(model.arrivals),
    redials: mean(({ redialling }) => redialling) * rules.redialRate,
    tries: returning.attempts,
    triesAtOnce: returning.atOnce,
    completionsNew: fresh.served,
    completionsReturning: returning.served,
    lostNew: fresh.lost,
    giveUps: returning.lost,
    queued: fresh.queued + returning.queued,
    hangUps: fresh.hangUps + returning.hangUps,
    starts: fresh.served + returning.served,
    inTimeNew: fresh.within[0],
    inTimeReturning: returning.within[0],
    waited: fresh.waited + returning.waited,
    servers: model.servers,
    orbit: mean(({ orbit }) => orbit),
    // By Little's law, which also holds where the classes are merged in service.
    busyNew: fresh.served * phaseTypeMoments(model.newUsers.service).mean,
    busyReturning: returning.served * phaseTypeMoments(model.returningUsers.service).mean,
    waiting: fresh.waiting + returning.waiting,
    reserved: mean(({ orbit }) => reservedAt(thresholds, orbit)),
  });
  const distributions = binStates(
    { servers: model.servers, reserve: thresholds.length },
    { bottom: cuts.lowestOrbit, top: cuts.orbit },
    (add) => states.forEach(({ orbit, serving }, number) => add(orbit, serving.busy, masses[number])),
  );
  const shares = range(WAIT_STEPS + 1).map(
    (k) => (fresh.within[k + 1] + returning.within[k + 1]) / (fresh.attempts + returning.attempts),
  );
  return {
    metrics,
    distributions: { ...distributions, ...(hasLine(model) && { wait: { step: waitStep(model), shares } }) },
  };
}
