import { add, dot, multiply, range, scale, sum, tabulate, timesMatrix, type Matrix } from './matrix';
import { exitRates, type PhaseType } from './phase-type';

export interface CurvePoint {
  time: number;
  density: number;
  /** The probability of lasting longer. */
  survival: number;
}

/** exp(S·time) for a generator or sub-generator, by uniformisation and repeated squaring: every term is non-negative. */
export function transitionMatrix(S: Matrix, time: number): Matrix {
  const fastest = Math.max(...S.map((row, phase) => -row[phase]));
  const squarings = Math.max(0, Math.ceil(Math.log2(4 * fastest * time)));
  const step = time / 2 ** squarings;
  const shifted = tabulate(S.length, (i, j) => (S[i][j] + (i === j ? fastest : 0)) * step);
  let term = tabulate(S.length, (i, j) => (i === j ? Math.exp(-fastest * step) : 0));
  let result = term;
  for (let order = 1; order <= 12; order++) result = add(result, (term = scale(multiply(term, shifted), 1 / order)));
  for (let done = 0; done < squarings; done++) result = multiply(result, result);
  return result;
}

/** The law at `count` evenly spaced times from 0 to `end`. */
export function phaseTypeCurve({ initial, S }: PhaseType, end: number, count: number): CurvePoint[] {
  const step = transitionMatrix(S, end / (count - 1));
  const exits = exitRates(S);
  let phases = initial;
  return range(count).map((k) => {
    if (k > 0) phases = timesMatrix(phases, step);
    return { time: (k * end) / (count - 1), density: dot(phases, exits), survival: sum(phases) };
  });
}
