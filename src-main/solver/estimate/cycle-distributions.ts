import { dot, normalised, range, sum } from '../../../src-shared/laws/matrix';
import type { PolicyResult, Solution } from '../../../src-shared/results/results';
import { hasLine } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { mostServers } from '../../../src-shared/scenario/schedule';
import { binJointly } from '../distributions';
import { waitStep, waitTimes } from '../wait-curve';
import { FateRates } from './fate-rates';
import { chanceOfReaching, type Passage } from './forward';
import type { ServerChain } from './server-chain';
import * as Fate from './standing';

/** The orbit sizes that leave about `tail` of the probability below and above them. */
export function spanOf(passages: Passage[], tail: number): [number, number] {
  const { min, max } = passages.reduce(
    (span, { flows }) => ({ min: Math.min(span.min, flows.orbit), max: Math.max(span.max, flows.orbit) }),
    { min: Infinity, max: 0 },
  );
  const deviations = Math.sqrt(-2 * Math.log(tail));
  return [Math.max(0, Math.floor(min - deviations * Math.sqrt(min))), Math.ceil(max + deviations * Math.sqrt(max))];
}

const ORBIT_BARS = 96;

/** Over the whole cycle, from a `sample` of its intervals. */
export function distributionsOf(
  model: Model,
  chain: ServerChain,
  sample: Passage[],
  { thresholds, metrics }: PolicyResult,
): Solution['distributions'] {
  const [first, last] = spanOf(sample, 1e-4);
  const step = Math.ceil((last - first + 1) / ORBIT_BARS);
  const bars = range(Math.ceil((last - first + 1) / step)).map((bar) => first + bar * step);
  const orbits = sample.map(({ flows }) =>
    normalised(bars.map((size) => chanceOfReaching(size, flows.orbit) - chanceOfReaching(size + step, flows.orbit))),
  );
  const busies = sample.map(({ settled }) => [...chain.busyShares(settled, chain.shares)]);
  const mixed = (rows: number[][]): number[] =>
    normalised(rows[0].map((_, column) => sum(rows.map((row) => row[column]))));
  const orbit = { first, step, probabilities: mixed(orbits) };
  const joint = binJointly(orbit, { servers: mostServers(model), reserve: thresholds.length }, (add) =>
    busies.forEach((row, index) =>
      row.forEach(
        (mass, busy) => mass > 1e-6 && bars.forEach((size, bar) => add(size, busy, mass * orbits[index][bar])),
      ),
    ),
  );
  function answeredWithin(time: number): number {
    const fates = new FateRates(model);
    for (const { settled, flows } of sample) {
      const standing = chain.standingOf(settled, time);
      chain.shares.forEach((mass, phase) =>
        fates.add(
          standing,
          phase,
          mass,
          (flows.arrivals * chain.offered[phase]) / dot(chain.shares, chain.offered),
          flows.tries,
        ),
      );
    }
    return fates.rates[Fate.IN_TIME] + fates.rates[Fate.RETURNING + Fate.IN_TIME];
  }
  const height = (metrics.serviceLevel ?? 0) / (answeredWithin(model.answerWithin ?? 0) || 1);
  const wait = hasLine(model) && {
    wait: { step: waitStep(model), shares: waitTimes(model).map((time) => Math.min(1, height * answeredWithin(time))) },
  };
  return { orbit, busy: { first: 0, probabilities: mixed(busies) }, joint, ...wait };
}
