import { withRate, type ArrivalProcess } from '../../src-shared/laws/arrival-process';
import { range, sum, tabulate } from '../../src-shared/laws/matrix';
import { Random } from '../../src-shared/laws/random';
import { identity, product, productGradients } from './flat-matrix';
import { HiddenChain } from './hidden-chain';
import { tournament, type EmStep, type Round } from './maximise';
import { meanOf } from './statistics';
import { TimeGrid, Trajectory } from './time-grid';

/** Of a phase's total rate. It keeps the process irreducible. */
const LEAST_SHARE = 1e-10;
const GAPS_FOR_STARTS = 8000;
const GAPS_FOR_FINALISTS = 100_000;
const PIECES_IN_A_SAMPLE = 8;

/** The parameters are D0 with a zero diagonal, then D1. */
function toProcess(parameters: Float64Array): ArrivalProcess {
  const phases = Math.sqrt(parameters.length / 2);
  const [silent, D1] = [0, phases ** 2].map((offset) =>
    tabulate(phases, (i, j) => parameters[offset + i * phases + j]),
  );
  return { D0: silent.map((row, i) => row.with(i, -sum(row) - sum(D1[i]))), D1 };
}

function toParameters({ D0, D1 }: ArrivalProcess): Float64Array {
  return Float64Array.from([...D0.flatMap((row, i) => row.with(i, 0)), ...D1.flat()]);
}

function emStep(grid: TimeGrid, points: Int32Array, phases: number): EmStep {
  const area = phases * phases;
  const shares = new Float64Array(grid.points);
  for (const point of points) shares[point] += 1 / points.length;
  const chain = new HiddenChain(points, phases);
  const path = new Trajectory(grid, phases, phases);
  const matrices = new Float64Array(path.values.length);
  const gradient = new Float64Array(path.values.length);
  return (parameters) => {
    const arrivals = { values: parameters.slice(area), gradient: new Float64Array(area) };
    path.forward(identity(phases), Float64Array.from(toProcess(parameters).D0.flat()));
    // Stacked, the grid's matrices are one tall one.
    product(matrices, 0, path.values, 0, arrivals.values, grid.points * phases, phases);
    const scaled = chain.run(matrices, gradient.fill(0)) / points.length;
    productGradients(gradient, { values: path.values, gradient: path.gradient, offset: 0 }, arrivals, {
      offset: 0,
      rows: grid.points * phases,
      size: phases,
      weight: 1,
    });
    const expected = path.backward();
    const next = parameters.map((rate, entry) => {
      const phase = Math.floor((entry % area) / phases);
      return (
        rate &&
        (rate * (entry < area ? expected[entry] : arrivals.gradient[entry - area])) / expected[phase * (phases + 1)]
      );
    });
    const { D0 } = toProcess(next);
    return {
      logLikelihood: shares.reduce((total, share, point) => total + share * path.logScales[point], scaled),
      next: next.map((rate, entry) => {
        const phase = Math.floor((entry % area) / phases);
        return parameters[entry] && Math.max(rate, -LEAST_SHARE * D0[phase][phase]);
      }),
    };
  };
}

/** The ways to split `total` phases into chains, longest first. */
function partitions(total: number, longest = total): number[][] {
  if (total === 0) return [[]];
  return range(Math.min(total, longest)).flatMap((less) => {
    const first = Math.min(total, longest) - less;
    return partitions(total - first, first).map((rest) => [first, ...rest]);
  });
}

/** Erlang chains of different speeds that follow each other stickily, with a little of every other forward move. */
function startFrom(chains: number[], spread: number, stickiness: number, random: Random): ArrivalProcess {
  const order = chains.map((length) => ({ length, rank: random.uniform() })).sort((a, b) => a.rank - b.rank);
  const phases = order.flatMap(({ length }, chain) =>
    range(length).map((stage) => ({
      chain,
      isFirst: stage === 0,
      isLast: stage === length - 1,
      rate: length * spread ** (-chain / Math.max(1, chains.length - 1)),
    })),
  );
  const little = (): number => 0.03 * random.exponential();
  const silent = tabulate(phases.length, (i, j) =>
    j > i ? phases[i].rate * (little() + Number(j === i + 1 && !phases[i].isLast)) : 0,
  );
  const arriving = tabulate(phases.length, (i, j) => {
    const follows =
      phases[i].isLast && phases[j].isFirst
        ? phases[i].chain === phases[j].chain
          ? stickiness
          : random.exponential() / chains.length
        : 0;
    return phases[i].rate * (little() + follows);
  });
  return toProcess(Float64Array.from([...silent.flat(), ...arriving.flat()]));
}

/** A few long runs from across the sequence, which keep its correlations. */
function excerpt(points: Int32Array, size: number): Int32Array {
  if (points.length <= size) return points;
  const run = size / PIECES_IN_A_SAMPLE;
  return new Int32Array(size).map(
    (_, k) => points[Math.floor((Math.floor(k / run) * points.length) / PIECES_IN_A_SAMPLE) + (k % run)],
  );
}

/**
 * Maximum likelihood over the MAPs with this many phases and no cycle between arrivals, by EM (Buchholz 2003). These include
 * every two-phase MAP and the Erlang hidden Markov models. The result is the best of several seeded starts, and has exactly
 * the observed rate.
 */
export function fitArrivalsByEm(
  gaps: Float64Array,
  phases: number,
  onProgress: (share: number) => void,
): ArrivalProcess {
  const rate = 1 / meanOf(gaps);
  const grid = new TimeGrid(gaps);
  const points = new Int32Array(gaps.length).map((_, k) => grid.pointOf(gaps[k]));
  const random = new Random(phases);
  const shapes = partitions(phases);
  const starts = range(Math.max(6 * (phases - 1), shapes.length)).map((start) => {
    const chains = shapes[start % (shapes.length + 1)] ?? shapes[shapes.length - 1];
    return toParameters(
      withRate(startFrom(chains, [4, 40, 12, 400][start % 4], [4, 0.7, 12, 0.1, 2][start % 5], random), rate),
    );
  });
  const on = (size: number): EmStep => emStep(grid, excerpt(points, size), phases);
  const few = on(GAPS_FOR_STARTS);
  const many = on(GAPS_FOR_FINALISTS);
  const finalists = phases > 2 ? 3 : 1;
  const rounds: Round[] = [
    { step: few, cycles: 6, tolerance: 1e-5, keep: 2 * finalists },
    { step: few, cycles: 15, tolerance: 1e-5, keep: finalists },
    { step: many, cycles: 10, tolerance: 1e-5, keep: 1 },
    { step: many, cycles: 80, tolerance: 1e-6, keep: 1 },
    ...(points.length > GAPS_FOR_FINALISTS ? [{ step: on(Infinity), cycles: 3, tolerance: 1e-6, keep: 1 }] : []),
  ];
  return withRate(toProcess(tournament(starts, rounds, onProgress).parameters), rate);
}
