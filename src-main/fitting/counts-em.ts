import { phaseShares, poisson, withRate, type ArrivalProcess } from '../../src-shared/laws/arrival-process';
import { countDispersion } from '../../src-shared/laws/dispersion';
import { dot, normalised, range, sum, tabulate, type Matrix, type Vector } from '../../src-shared/laws/matrix';
import { HiddenChain } from './hidden-chain';
import { tournament, type EmStep } from './maximise';
import { meanOf, varianceOf } from './statistics';

export interface CountSample {
  counts: Float64Array;
  interval: number;
}

/** log(k!) by Stirling's series, which from 10 on is good to twelve digits. */
function logFactorial(count: number): number {
  if (count < 10) return logFactorial(count + 1) - Math.log(count + 1);
  return (
    (count + 0.5) * Math.log(count) -
    count +
    0.5 * Math.log(2 * Math.PI) +
    1 / (12 * count) -
    1 / (360 * count ** 3) +
    1 / (1260 * count ** 5)
  );
}

export const logPoisson = (count: number, mean: number): number =>
  (count && count * Math.log(mean)) - mean - logFactorial(count);

/** The parameters are each phase's mean count, then the weights of the phase that follows it. */
function unpack(parameters: Float64Array, phases: number): { means: Vector; moves: Matrix } {
  const row = (index: number): Vector => [...parameters.subarray(index * phases, (index + 1) * phases)];
  return { means: row(0), moves: range(phases).map((phase) => normalised(row(phase + 1))) };
}

function emStep(counts: Float64Array, phases: number): EmStep {
  const values = [...new Set(counts)];
  const symbolOf = new Map(values.map((value, symbol) => [value, symbol]));
  const symbols = Int32Array.from(counts, (count) => symbolOf.get(count) ?? 0);
  const times = new Float64Array(values.length);
  for (const symbol of symbols) times[symbol]++;
  const chain = new HiddenChain(symbols, phases);
  const area = phases * phases;
  return (parameters) => {
    const { means, moves } = unpack(parameters, phases);
    const matrices = new Float64Array(values.length * area);
    let logLikelihood = 0;
    values.forEach((value, symbol) => {
      const logs = means.map((mean) => logPoisson(value, mean));
      const peak = Math.max(...logs);
      logLikelihood += times[symbol] * peak;
      matrices.set(
        moves.flatMap((row, i) => row.map((move) => move * Math.exp(logs[i] - peak))),
        symbol * area,
      );
    });
    const gradient = new Float64Array(matrices.length);
    logLikelihood += chain.run(matrices, gradient);
    const [arrivals, visits, followers] = [phases, phases, area].map((length) => new Float64Array(length).fill(1e-9));
    gradient.forEach((slope, entry) => {
      const expected = slope * matrices[entry];
      const phase = Math.floor((entry % area) / phases);
      arrivals[phase] += expected * values[Math.floor(entry / area)];
      visits[phase] += expected;
      followers[entry % area] += expected;
    });
    return {
      logLikelihood: logLikelihood / counts.length,
      next: Float64Array.from([...arrivals.map((total, i) => total / visits[i]), ...followers]),
    };
  };
}

/** Phases that last, in continuous time, as long as these do from one interval to the next. */
function toProcess(means: Vector, moves: Matrix, interval: number): ArrivalProcess {
  const switching = moves.map((row, i) => {
    const others = row.with(i, 0);
    const leaving = Math.min(sum(others), 0.95);
    return others.map((move) => (-Math.log1p(-leaving) * move) / sum(others) / interval);
  });
  return {
    D0: switching.map((row, i) => row.with(i, -sum(row) - means[i] / interval)),
    D1: tabulate(means.length, (i, j) => (i === j ? means[i] / interval : 0)),
  };
}

/**
 * A Markov-modulated Poisson process from arrivals per interval. EM fits a Poisson hidden Markov model (Zucchini and MacDonald
 * 2009), which takes the phase as constant within an interval; the log-likelihood is that model's, and so approximate. Phases
 * that do switch within intervals average out, so the rates are then spread until the counts have the observed variance.
 */
export function fitCounts(
  { counts, interval }: CountSample,
  phases: number,
  onProgress: (share: number) => void,
): { law: ArrivalProcess; logLikelihood: number } {
  const mean = meanOf(counts);
  if (phases === 1)
    return { law: poisson(mean / interval), logLikelihood: meanOf(counts.map((count) => logPoisson(count, mean))) };
  const sorted = counts.toSorted();
  const starts = [0.9, 0.6].map((stay) =>
    Float64Array.from([
      ...range(phases).map(
        (phase) => sorted[Math.floor(((phase + 0.5) / phases) * sorted.length)] + 0.1 * mean * (phase + 0.1),
      ),
      ...tabulate(phases, (i, j) => (i === j ? stay : (1 - stay) / (phases - 1))).flat(),
    ]),
  );
  const { parameters, logLikelihood } = tournament(
    starts,
    [{ step: emStep(counts, phases), cycles: 60, tolerance: 1e-6, keep: 1 }],
    onProgress,
  );
  const { means, moves } = unpack(parameters, phases);
  const first = toProcess(means, moves, interval);
  const centre = dot(phaseShares(first), means);
  const needed = Math.sqrt(Math.max(0, varianceOf(counts) / mean - 1) / (countDispersion(first, interval) - 1)) || 0;
  const spread = Math.min(needed, centre / (centre - Math.min(...means)) || 0, 3);
  const spreadMeans = means.map((each) => Math.max(0, centre + spread * (each - centre)));
  return { law: withRate(toProcess(spreadMeans, moves, interval), mean / interval), logLikelihood };
}
