import {
  dot,
  filled,
  matrixTimes,
  range,
  reachable,
  rowSums,
  scale,
  sojournTimes,
  sum,
  tabulate,
  type Matrix,
  type Vector,
} from './matrix';

/** A phase-type (PH) law: the time until a chain that starts by `initial` and moves by `S` leaves its phases. */
export interface PhaseType {
  initial: Vector;
  S: Matrix;
}

/** `scv` is the squared coefficient of variation: the variance over the squared mean. */
export interface Moments {
  mean: number;
  scv: number;
}

/** The rate of finishing from each phase. A row that misses zero by floating-point residue alone has none. */
export function exitRates(S: Matrix): Vector {
  return S.map((row, phase) => (-sum(row) > -1e-14 * row[phase] ? -sum(row) : 0));
}

export function phaseTypeMoments({ initial, S }: PhaseType): Moments {
  const times = sojournTimes(S, exitRates(S));
  const remaining = rowSums(times);
  const mean = dot(initial, remaining);
  return { mean, scv: (2 * dot(initial, matrixTimes(times, remaining))) / mean ** 2 - 1 };
}

export function exponential(mean: number): PhaseType {
  return { initial: [1], S: [[-1 / mean]] };
}

/** Phases in series. After phase i the service goes on with probability `continuations[i]`. */
export function coxian(rates: Vector, continuations: Vector): PhaseType {
  return {
    initial: rates.map((_, phase) => (phase === 0 ? 1 : 0)),
    S: tabulate(rates.length, (i, j) => (i === j ? -rates[i] : j === i + 1 ? rates[i] * continuations[i] : 0)),
  };
}

export function erlang(phases: number, mean: number): PhaseType {
  return coxian(filled(phases, phases / mean), filled(phases, 1));
}

export function hyperexponential(probabilities: Vector, means: Vector): PhaseType {
  return { initial: probabilities, S: tabulate(means.length, (i, j) => (i === j ? -1 / means[i] : 0)) };
}

export function withMean(law: PhaseType, mean: number): PhaseType {
  return { initial: law.initial, S: scale(law.S, phaseTypeMoments(law).mean / mean) };
}

/**
 * The PH law with exactly these moments and the fewest phases: k phases cannot go below scv 1/k (Aldous and Shepp 1987).
 * Above 1, a hyperexponential with balanced means; below, a mixture of Erlang k − 1 and k (Tijms 2003, appendix B).
 */
export function phaseTypeFromMoments({ mean, scv }: Moments): PhaseType {
  if (Math.abs(scv - 1) < 1e-12) return exponential(mean);
  if (scv > 1) {
    const rare = 1 / ((scv + 1) * (1 + Math.sqrt((scv - 1) / (scv + 1))));
    return hyperexponential([1 - rare, rare], [mean / (2 * (1 - rare)), mean / (2 * rare)]);
  }
  const phases = Math.max(2, Math.ceil(1 / scv - 1e-12));
  const root = Math.sqrt(Math.max(0, phases * (1 + scv) - phases ** 2 * scv));
  const skip = Math.max(0, (phases * scv - root) / (1 + scv));
  const { S } = erlang(phases, (mean * phases) / (phases - skip));
  return { initial: [1 - skip, skip, ...filled(phases - 2, 0)], S };
}

/** The same law without the phases that no service ever enters. Each would multiply the solver's states. */
export function withoutUnusedPhases({ initial, S }: PhaseType): PhaseType {
  const used = reachable(
    S,
    initial.map((probability) => probability > 0),
  );
  const kept = range(initial.length).filter((phase) => used[phase]);
  return { initial: kept.map((i) => initial[i]), S: kept.map((i) => kept.map((j) => S[i][j])) };
}
