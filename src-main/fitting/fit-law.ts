import { arrivalMoments, poisson, renewal, type ArrivalProcess } from '../../src-shared/laws/arrival-process';
import { exponential, phaseTypeMoments, type PhaseType } from '../../src-shared/laws/phase-type';
import type { Candidate, FitMethod, Observation } from '../../src-shared/logs/fits';
import { fitArrivalsByEm } from './arrivals-em';
import { fitCounts } from './counts-em';
import { countCurves, gapCurves, serviceCurves } from './diagnostics';
import { logLikelihood } from './likelihood';
import { fitArrivalsByMoments, fitPhaseTypeByMoments } from './moment-fits';
import { fitPhaseTypeByEm } from './phase-type-em';

/** Gaps, counts or durations, as `observed` says. */
export interface Sample {
  values: Float64Array;
  /** Of counts. */
  interval?: number;
  observed: Observation;
}

export interface FitRequest {
  sample: Sample;
  /** With the method of moments, the most that may be used. */
  phases: number;
  method: FitMethod;
  isDayPart?: boolean;
}

export function fitService(
  { sample: { values, observed }, phases, method, isDayPart }: FitRequest,
  onProgress: (share: number) => void,
): Candidate<PhaseType> {
  const started = performance.now();
  let law = exponential(observed.statistics.mean);
  if (phases > 1)
    law =
      method === 'em' ? fitPhaseTypeByEm(values, phases, onProgress, isDayPart) : fitPhaseTypeByMoments(values, phases);
  return {
    phases: law.initial.length,
    law,
    logLikelihood: logLikelihood(renewal(law), values),
    parameters: 2 * law.initial.length - 1,
    statistics: { ...phaseTypeMoments(law), correlation: null },
    curves: serviceCurves(law, observed.abscissae),
    seconds: (performance.now() - started) / 1000,
  };
}

function fitGaps(
  { sample: { values, observed }, phases, method }: FitRequest,
  onProgress: (share: number) => void,
): ArrivalProcess {
  if (phases === 1) return poisson(1 / observed.statistics.mean);
  return method === 'em' ? fitArrivalsByEm(values, phases, onProgress) : fitArrivalsByMoments(values, phases);
}

export function fitArrivals(request: FitRequest, onProgress: (share: number) => void): Candidate<ArrivalProcess> {
  const { values, interval, observed } = request.sample;
  const started = performance.now();
  const counted = interval ? fitCounts({ counts: values, interval }, request.phases, onProgress) : undefined;
  const law = counted?.law ?? fitGaps(request, onProgress);
  const { rate, scv, correlation } = arrivalMoments(law);
  return {
    phases: law.D0.length,
    law,
    logLikelihood: counted?.logLikelihood ?? logLikelihood(law, values),
    parameters: law.D0.length ** 2,
    statistics: { mean: 1 / rate, scv, correlation },
    curves: interval ? countCurves(law, observed, interval) : gapCurves(law, observed),
    seconds: (performance.now() - started) / 1000,
  };
}
