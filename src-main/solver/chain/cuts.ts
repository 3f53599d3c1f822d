import { refuse } from '../../../src-shared/errors';
import { range } from '../../../src-shared/laws/matrix';
import { LIMITS } from '../../../src-shared/limits';
import { canonicalJson } from '../../../src-shared/scenario/inputs';
import { hasRedials, placesIn } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { formatNumber } from '../../../src-shared/words/format';
import { orbitChainOf } from '../estimate/orbit-chain';
import { nobodyReturns, servicePhases } from '../occupancies';
import { reservedAt } from '../policy';
import type { ChainRules, Cuts, State } from './rules';

const COUNTS = ['orbit', 'newLine', 'returningLine', 'redialling'] as const;

/** A first guess, from the estimate, at cuts that leave out about `tail`. */
export function guessCuts(model: Model, thresholds: readonly number[], tail: number): Cuts {
  const chain = orbitChainOf(model);
  const [low, high] = chain.range(thresholds, tail);
  const margin = nobodyReturns(model) ? 0 : Math.ceil((high - low) / 10) + 1;
  const [, usual] = chain.range(thresholds, 1e-3);
  const { newLine, returningLine, redials } = chain.servers.reach(usual, reservedAt(thresholds, usual), tail);
  // The estimate spreads redials evenly, and they come in bursts.
  const redialling = redials * (model.newUsers.redial?.delay ?? 0) * chain.servers.peakFactor;
  return {
    lowestOrbit: Math.max(0, low - margin),
    orbit: high + margin,
    newLine,
    returningLine,
    redialling: hasRedials(model) ? Math.ceil(redialling - Math.log(tail) * (0.6 + 0.5 * Math.sqrt(redialling))) : 0,
  };
}

/** At most this many. Lines form only once the servers are closed to their class. */
export function countChainStates(model: Model, reserve: number, cuts: Cuts): number {
  const phases = servicePhases(model);
  const upTo = (busy: number): number =>
    busy < 0 ? 0 : range(phases).reduce((count, k) => (count * (busy + k + 1)) / (k + 1), 1);
  const { servers } = model;
  const [closed, full] = [reserve, 0].map((reserved) => upTo(servers) - upTo(servers - reserved - 1));
  const inSystem = upTo(servers) + closed * cuts.newLine + full * (cuts.newLine + 1) * cuts.returningLine;
  return Math.round(model.arrivals.D0.length * (cuts.orbit - cuts.lowestOrbit + 1) * (cuts.redialling + 1) * inSystem);
}

export function checkChainSize(model: Model, reserve: number, cuts: Cuts): number {
  const states = countChainStates(model, reserve, cuts);
  if (states <= LIMITS.chainStates) return states;
  return refuse(
    '',
    `This model is too large to solve exactly: it has about ${formatNumber(states, 2)} states, against a limit of ${formatNumber(LIMITS.chainStates)}. ` +
      'Simulate it (the method "auto" does), or reduce the servers, the phases, the places to wait or the time until users come back.',
  );
}

/** The probability on the cuts, and wider ones if any holds more than `tail`. How fast it falls towards a cut says how far to go. */
export function judgeCuts(
  { model, cuts }: ChainRules,
  states: State[],
  masses: Float64Array,
  tail: number,
): { neglected: number; wider: Cuts | null } {
  const ends = {
    orbit: Infinity,
    newLine: placesIn(model.newUsers.waiting),
    returningLine: placesIn(model.returningUsers.waiting),
    redialling: Infinity,
  };
  const wider = { ...cuts };
  let neglected = 0;
  function growth(edge: number, inner: number, span: number): number {
    neglected += edge;
    if (edge <= tail) return 0;
    return Math.ceil(
      edge < inner ? Math.min(2 * span + 8, Math.log(tail / edge) / Math.log(edge / inner) + 1) : 2 * span + 8,
    );
  }
  for (const count of COUNTS) {
    const [first, last] = [count === 'orbit' ? cuts.lowestOrbit : 0, cuts[count]];
    if (last === 0 || last === ends[count]) continue;
    const marginal = new Float64Array(last - first + 1);
    states.forEach((state, number) => (marginal[state[count] - first] += masses[number]));
    const span = last - first;
    wider[count] = Math.min(ends[count], last + growth(marginal[span], marginal[span - 1], span));
    if (first > 0) wider.lowestOrbit = Math.max(0, first - growth(marginal[0], marginal[1], span));
  }
  return { neglected, wider: canonicalJson(wider) === canonicalJson(cuts) ? null : wider };
}
