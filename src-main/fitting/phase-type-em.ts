import { normalised, range, sum, tabulate } from '../../src-shared/laws/matrix';
import { withMean, withoutUnusedPhases, type PhaseType } from '../../src-shared/laws/phase-type';
import { Random } from '../../src-shared/laws/random';
import { tournament, type EmStep } from './maximise';
import { meanOf } from './statistics';
import { TimeGrid, Trajectory } from './time-grid';

const EFFORTS = {
  full: { starts: 24, keep: 5, cycles: 300, tolerance: 1e-9 },
  /** For the many laws of a day's parts, where the last digits of a likelihood are not worth ten times the wait. */
  brief: { starts: 4, keep: 1, cycles: 60, tolerance: 1e-5 },
};
const LEAST_WEIGHT = 1e-12;

/** The parameters are the weights of the starting phases, then the rates of the phases, which run in series. */
function toLaw(parameters: Float64Array): PhaseType {
  const phases = parameters.length / 2;
  const rate = (phase: number): number => parameters[phases + phase];
  return {
    initial: normalised([...parameters.subarray(0, phases)]),
    S: tabulate(phases, (i, j) => (i === j ? -rate(i) : j === i + 1 ? rate(i) : 0)),
  };
}

/** The same law with its rates in rising order, which is the canonical form (Cumani 1982). */
function sortRates(weights: number[], rates: number[]): void {
  for (let end = 1; end < rates.length; end++) {
    for (let i = end - 1; i >= 0 && rates[i] > rates[i + 1]; i--) {
      const ratio = rates[i + 1] / rates[i];
      weights[i] += (1 - ratio) * weights[i + 1];
      weights[i + 1] *= ratio;
      [rates[i], rates[i + 1]] = [rates[i + 1], rates[i]];
    }
  }
}

function emStep(durations: Float64Array, phases: number): EmStep {
  const grid = new TimeGrid(durations);
  const shares = new Float64Array(grid.points);
  for (const duration of durations) shares[grid.pointOf(duration)] += 1 / durations.length;
  const path = new Trajectory(grid, 1, phases);
  const last = phases - 1;
  return (parameters) => {
    const { initial, S } = toLaw(parameters);
    path.forward(initial, Float64Array.from(S.flat()));
    let logLikelihood = Math.log(-S[last][last]);
    for (let point = 1; point < grid.points; point++) {
      if (shares[point] === 0) continue;
      const ending = Math.max(path.values[point * phases + last], 1e-300);
      logLikelihood += shares[point] * (Math.log(ending) + path.logScales[point]);
      path.gradient[point * phases + last] = shares[point] / ending;
    }
    const expected = path.backward();
    const weights = initial.map((probability, phase) => Math.max(LEAST_WEIGHT, probability * path.gradient[phase]));
    // All who start in or before a phase pass through it once.
    const rates = range(phases).map((phase) => sum(weights.slice(0, phase + 1)) / expected[phase * (phases + 1)]);
    sortRates(weights, rates);
    return { logLikelihood, next: Float64Array.from([...weights, ...rates]) };
  };
}

/**
 * Maximum likelihood over all acyclic PH laws with this many phases, by EM on their canonical form CF1 (Okamura, Dohi and
 * Trivedi 2011). The result is the best of several seeded starts, and has exactly the observed mean.
 */
export function fitPhaseTypeByEm(
  durations: Float64Array,
  phases: number,
  onProgress: (share: number) => void,
  isBrief = false,
): PhaseType {
  const effort = isBrief ? EFFORTS.brief : EFFORTS.full;
  const mean = meanOf(durations);
  const random = new Random(phases);
  const starts = range(effort.starts).map((start) => {
    // From nearly an Erlang law to rates that span four decades.
    const spread = (9 * start) / effort.starts + 0.05;
    const rates = range(phases)
      .map(() => Math.exp(spread * random.uniform()))
      .sort((a, b) => a - b);
    const weights = range(phases).map(
      (phase) => random.exponential() ** 2 + (phase === 0 && start % 2 === 0 ? 3 * phases : 0.01),
    );
    const { initial, S } = withMean(toLaw(Float64Array.from([...weights, ...rates])), mean);
    return Float64Array.from([...initial, ...S.map((row, phase) => -row[phase])]);
  });
  const step = emStep(durations, phases);
  const rounds = [
    { step, cycles: 20, tolerance: 1e-7, keep: effort.keep },
    { step, cycles: effort.cycles, tolerance: effort.tolerance, keep: 1 },
  ];
  const { initial, S } = toLaw(tournament(starts, rounds, onProgress).parameters);
  const tidied = normalised(initial.map((probability) => (probability < 1e-9 ? 0 : probability)));
  return withMean(withoutUnusedPhases({ initial: tidied, S }), mean);
}
