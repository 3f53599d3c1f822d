import {
  add,
  dot,
  matrixTimes,
  normalised,
  rowSums,
  scale,
  sojournTimes,
  stationary,
  timesMatrix,
  type Matrix,
  type Vector,
} from './matrix';
import { exitRates, phaseTypeMoments, type PhaseType } from './phase-type';

/** A Markovian arrival process (MAP): `D0` holds the phase changes without an arrival, `D1` those with one. */
export interface ArrivalProcess {
  D0: Matrix;
  D1: Matrix;
}

/** `scv` and `correlation` are those of the gaps between successive arrivals. */
export interface ArrivalMoments {
  rate: number;
  scv: number;
  correlation: number;
}

export function poisson(rate: number): ArrivalProcess {
  return { D0: [[-rate]], D1: [[rate]] };
}

/** Independent gaps, each with this law. */
export function renewal({ initial, S }: PhaseType): ArrivalProcess {
  return { D0: S, D1: exitRates(S).map((exit) => initial.map((probability) => exit * probability)) };
}

/** The share of time in each phase. */
export function phaseShares({ D0, D1 }: ArrivalProcess): Vector {
  return stationary(add(D0, D1));
}

export function arrivalRate(process: ArrivalProcess): number {
  return dot(phaseShares(process), rowSums(process.D1));
}

export function withRate(process: ArrivalProcess, rate: number): ArrivalProcess {
  const factor = rate / arrivalRate(process);
  return { D0: scale(process.D0, factor), D1: scale(process.D1, factor) };
}

/** The law of one gap in the long run. */
export function gapLaw(process: ArrivalProcess): PhaseType {
  return { initial: normalised(timesMatrix(phaseShares(process), process.D1)), S: process.D0 };
}

/** The correlation of gaps 1, 2, … `lags` apart. */
export function autocorrelation(process: ArrivalProcess, lags: number): Vector {
  const gap = gapLaw(process);
  const { mean, scv } = phaseTypeMoments(gap);
  const times = sojournTimes(process.D0, rowSums(process.D1));
  const weights = timesMatrix(gap.initial, times);
  let laterGap = rowSums(times);
  return Array.from({ length: lags }, () => {
    laterGap = matrixTimes(times, matrixTimes(process.D1, laterGap));
    return (dot(weights, laterGap) / mean ** 2 - 1) / scv;
  });
}

export function arrivalMoments(process: ArrivalProcess): ArrivalMoments {
  const { mean, scv } = phaseTypeMoments(gapLaw(process));
  return { rate: 1 / mean, scv, correlation: autocorrelation(process, 1)[0] };
}
