import { NotConvergedError } from '../../../src-shared/errors';
import { sum } from '../../../src-shared/laws/matrix';
import type { UserClass } from '../../../src-shared/scenario/parts';
import { explore, inflow, StateIndex } from './generator';
import { LINE_OF, type ChainRules, type State } from './rules';

/** Of those who join a line, as rates: who is served, their waits together, and who is served within each of some times. */
export interface Waits {
  served: number;
  waited: number;
  within: number[];
}

/** In moves made. Past this a wait is so long beside the other events that simulation is the better way. */
const MOST_WORK = 2e10;

/**
 * Follows one user from joining the line until service starts or patience ends. Nobody behind that user matters, so the line holds
 * just those ahead, and the user. `joining` has the states that such users leave behind them, each with its rate.
 *
 * By uniformisation (Jensen 1953), the wait is a number of steps of one common rate, and the steps within a time are Poisson.
 */
export function followLine(
  rules: ChainRules,
  user: UserClass,
  joining: Iterable<[State, number]>,
  times: number[],
  tolerance: number,
): Waits {
  const line = LINE_OF[user];
  const { empty } = rules;
  const relevant = (state: State): State =>
    user === 'new'
      ? { ...state, phase: 0, redialling: 0 }
      : { ...empty, serving: state.serving, returningLine: state.returningLine };
  const index = new StateIndex(rules);
  const [entries, serving]: number[][] = [[], []];
  for (const [state, rate] of joining) {
    const number = index.numberOf(relevant(state));
    entries[number] = (entries[number] ?? 0) + rate;
  }
  const generator = explore(index, (state, number, onMove) => {
    serving[number] = 0;
    rules.moves(state, (rate, to) => (to[line] ? onMove(rate, relevant(to)) : void (serving[number] += rate)), user);
  });
  const exits = generator.leaving.map((rate, state) => rate + serving[state] + rules.hangUpRates[user]);
  const stepRate = exits.reduce((a, b) => Math.max(a, b), 0);
  let [masses, next] = [new Float64Array(exits.length), new Float64Array(exits.length)];
  masses.set(entries);
  const servedAt = [0];
  // Without a rate nothing can happen: every server is held back, and the user waits for ever.
  for (
    let left = sum(entries), least = tolerance * left;
    left > least && stepRate > 0;
    [masses, next] = [next, masses]
  ) {
    if (servedAt.length * (generator.rates.length + exits.length) > MOST_WORK)
      throw new NotConvergedError('The waits are too long for the exact method. Use simulation instead.');
    let served = (left = 0);
    for (let state = 0; state < masses.length; state++) {
      const mass = masses[state] + (inflow(generator, masses, state) - exits[state] * masses[state]) / stepRate;
      served += (masses[state] * serving[state]) / stepRate;
      left += next[state] = mass < 1e-200 ? 0 : mass;
    }
    servedAt.push(served);
  }
  return {
    served: sum(servedAt),
    waited: sum(servedAt.map((served, steps) => (served && served * steps) / (stepRate || 1))),
    within: times.map((time) => servedWithin(servedAt, stepRate * time)),
  };
}

/** The mean, over a Poisson number of steps, of those served by then. */
function servedWithin(servedAt: number[], meanSteps: number): number {
  let [logChance, fewer, total] = [-meanSteps, 0, 0];
  for (let steps = 1; steps < servedAt.length && fewer < 1; steps++) {
    fewer += Math.exp(logChance);
    logChance += Math.log(meanSteps / steps);
    total += servedAt[steps] * Math.max(0, 1 - fewer);
  }
  return total;
}
