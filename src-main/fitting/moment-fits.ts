import { poisson, type ArrivalProcess } from '../../src-shared/laws/arrival-process';
import { arrivalsFromMoments, correlationRange } from '../../src-shared/laws/arrivals-from-moments';
import { hyperexponential, phaseTypeFromMoments, type PhaseType } from '../../src-shared/laws/phase-type';
import { meanOf, sampleAutocorrelation, scvOf } from './statistics';

/** The observed scv, or the nearest that `phases` phases reach. */
const reachableScv = (values: Float64Array, phases: number): number =>
  Math.min(1e6, Math.max(1 / phases, scvOf(values)));

/** Matches the mean and the scv, and the third moment too where two exponential phases can (Whitt 1982). */
export function fitPhaseTypeByMoments(durations: Float64Array, mostPhases: number): PhaseType {
  const mean = meanOf(durations);
  const scv = reachableScv(durations, mostPhases);
  // The phases' means, in units of the mean, form a two-point law with these second and third moments.
  const second = (1 + scv) / 2;
  const third = meanOf(durations.map((duration) => (duration / mean) ** 3)) / 6;
  if (scv <= 1.001 || third <= 1.001 * second ** 2) return phaseTypeFromMoments({ mean, scv });
  const sumOfMeans = (third - second) / (second - 1);
  const long = (sumOfMeans + Math.sqrt(sumOfMeans ** 2 - 4 * (sumOfMeans - second))) / 2;
  const short = (sumOfMeans - second) / long;
  const rare = (1 - short) / (long - short);
  return hyperexponential([1 - rare, rare], [short * mean, long * mean]);
}

/** Matches the rate, the scv and the correlation of successive gaps, the last as nearly as two phases allow. */
export function fitArrivalsByMoments(gaps: Float64Array, mostPhases: number): ArrivalProcess {
  const rate = 1 / meanOf(gaps);
  const scv = reachableScv(gaps, mostPhases);
  const [low, high] = correlationRange(scv);
  const correlation = Math.min(0.98 * high, Math.max(0.98 * low, sampleAutocorrelation(gaps, 1)[0]));
  return arrivalsFromMoments({ rate, scv, correlation }) ?? poisson(rate);
}
