import { dot, range, sum } from '../../../src-shared/laws/matrix';
import type { Model } from '../../../src-shared/scenario/scenario';
import { massOf, orbitChainOf } from '../estimate/orbit-chain';
import * as Fate from '../estimate/standing';
import type { Occupancy } from '../occupancies';
import { FIRST_TAIL } from './cost';
import type { Iterate } from './iterate';

/** Keeps every logarithm finite. */
const LEAST_RATE = 1e-9;
const LEAST_MASS = 1e-30;
const LOWEST_LOG = -100;

/**
 * Fills in the estimate's distribution of orbit size and arrival phase, times the product form of an infinite-server queue
 * (Baskett, Chandy, Muntz and Palacios 1975) whose classes start at the estimate's rates. `phaseTimes` are by class.
 */
export function fillFromEstimate(
  iterate: Iterate,
  { model, list, phaseTimes }: { model: Model; list: Occupancy[]; phaseTimes: number[][] },
  thresholds: readonly number[],
): void {
  const chain = orbitChainOf(model);
  const distribution = chain.solve(thresholds, FIRST_TAIL);
  const { nodes, masses, step } = distribution;
  const { offered, shares, phases } = chain.servers;
  const { bottom, top } = iterate.cutOff;
  const lowest = Math.max(0, bottom - model.servers);
  const means = phaseTimes.map(sum);
  const isAlike = phases === model.arrivals.D0.length;

  /** By orbit size from `lowest`: linear between the nodes, and falling by `decay` a node beyond them. */
  function byOrbit(values: number[], decay: number): Float64Array {
    return new Float64Array(top - lowest + 1).map((_, size) => {
      const place = (lowest + size - nodes[0].orbit) / step;
      const inside = Math.min(nodes.length - 1, Math.max(0, place));
      const [lower, upper] = [values[Math.floor(inside)], values[Math.ceil(inside)]];
      return lower + (inside % 1) * (upper - lower) - decay * Math.abs(place - inside);
    });
  }

  const tables = range(model.arrivals.D0.length).map((phase) => {
    // The estimate may have replaced a long arrival process, and then knows only the average over its phases.
    const inPhase = (of: (phase: number) => number): number =>
      isAlike ? of(phase) : dot(shares, range(phases).map(of));
    const starts = nodes.map(({ orbit, standing }) => {
      const admitted =
        LEAST_RATE * Math.max(...offered) + inPhase((i) => offered[i] * standing[i * Fate.SIZE + Fate.SERVED]);
      const retries =
        model.returningUsers.retryRate *
        (orbit + LEAST_RATE) *
        inPhase((i) => standing[i * Fate.SIZE + Fate.RETURNING + Fate.SERVED]);
      return means.length > 1 ? [admitted, retries + LEAST_MASS] : [admitted + retries, 1];
    });
    const logMasses = starts.map((rates, node) => {
      const mass = isAlike ? masses[node * phases + phase] : massOf(distribution, node);
      return Math.log(mass + LEAST_MASS) - dot(means, rates.slice(0, means.length));
    });
    const [logNew, logReturning] = [0, 1].map((userClass) =>
      byOrbit(
        starts.map((rates) => Math.log(rates[userClass])),
        0,
      ),
    );
    return { logMass: byOrbit(logMasses, 1), logNew, logReturning };
  });

  const logTimes = phaseTimes.flat().map((time) => Math.log(time + LEAST_MASS));
  const logFactorials = [0];
  for (let count = 1; count <= model.servers; count++) logFactorials.push(logFactorials[count - 1] + Math.log(count));
  const logWeights = list.map(({ inPhases }) =>
    inPhases.reduce((total, servers, phase) => total + servers * logTimes[phase] - logFactorials[servers], 0),
  );
  iterate.fill((occupancy, phase, level) => {
    const { busy, busyNew } = list[occupancy];
    const { logMass, logNew, logReturning } = tables[phase];
    const size = level - busy - lowest;
    const log = logWeights[occupancy] + logMass[size] + busyNew * logNew[size] + (busy - busyNew) * logReturning[size];
    return Math.exp(Math.max(LOWEST_LOG, log));
  });
}
