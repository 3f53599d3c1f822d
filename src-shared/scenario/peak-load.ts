import { dot, filled, sum } from '../laws/matrix';
import { phaseTypeMoments } from '../laws/phase-type';
import { offeredVisits } from './offered';
import type { Model } from './scenario';
import { lawsByPart, periodsOf } from './schedule';
import { unblockedFigures } from './unblocked';

/**
 * The most servers that are busy on average at any time of the cycle, if nobody is turned away. The number busy trails
 * demand by the mean rest of a visit, mean × (1 + scv) / 2 (Eick, Massey and Whitt, 1993), so long stays flatten a short
 * rush. It is exact for exponential visits of one mean.
 */
export function peakLoad(system: Omit<Model, 'servers'>): number {
  const { load } = unblockedFigures(system);
  if (!system.schedule || !Number.isFinite(load)) return load;
  const model = { ...system, servers: 1 };
  const { length } = system.schedule;
  const [periods, visits] = [periodsOf(model), offeredVisits(model)];
  const busy = filled(periods.length, 0);
  lawsByPart(model).forEach(([law], part) => {
    const loads = visits.map(({ rate, mean }, i) => (periods[i].part === part ? rate * mean : 0));
    if (!sum(loads)) return;
    const means = visits.map(({ mean }) => mean);
    const lag = ((dot(loads, means) / sum(loads)) * (1 + phaseTypeMoments(law).scv)) / 2;
    const next = (level: number, offered: number): number => level - (offered - level) * Math.expm1(-length / lag);
    // The level that one whole cycle brings back to itself.
    let level = loads.reduce(next, 0) / -Math.expm1((-length * loads.length) / lag);
    loads.forEach((offered, i) => (busy[i] += level = next(level, offered)));
  });
  return Math.max(...busy);
}
