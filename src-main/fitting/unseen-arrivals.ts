import { poisson, type ArrivalProcess } from '../../src-shared/laws/arrival-process';
import { add, matrixTimes, normalised, range, sum, type Matrix, type Vector } from '../../src-shared/laws/matrix';
import { Random } from '../../src-shared/laws/random';
import type { Span } from '../../src-shared/logs/cycle-grid';
import { fitArrivalsByEm } from './arrivals-em';
import { gapsBetween } from './gaps';

const SEED = 1;
/** Each round leaves about the share of the last one's error that is unseen in a burst, which is seldom over a half. */
const ROUNDS = 8;
/** The draw with the median count is kept, so that chance adds little to the estimate. A long log needs fewer. */
const DRAWS = { most: 15, arrivals: 300_000 };
const MOST_TRIES = 200;
/** Too few gaps to tell bursts from chance. */
const FEWEST_FOR_BURSTS = 100;

/** An open stretch, which ends in an arrival or as a spell begins, or a full spell. */
interface Stretch {
  from: number;
  to: number;
  kind: 'arrival' | 'quiet' | 'full';
}

function stretchesOf(times: Float64Array, spells: Span[]): Stretch[] {
  const stretches: Stretch[] = [];
  let [now, next] = [times[0], 0];
  const reach = (to: number, kind: Stretch['kind']): void => {
    if (to > now || kind === 'arrival') stretches.push({ from: now, to: (now = Math.max(now, to)), kind });
  };
  for (const time of times.subarray(1)) {
    for (; next < spells.length && spells[next][0] < time; next++) {
      reach(spells[next][0], 'quiet');
      reach(Math.min(time, spells[next][1]), 'full');
    }
    reach(time, 'arrival');
  }
  return stretches;
}

/** exp(rates · time) for one or two phases, up to a factor, by Sylvester's formula. */
function evolve(rates: Matrix, time: number): Matrix {
  if (rates.length === 1) return [[1]];
  const [[a, b], [c, d]] = rates;
  const half = Math.sqrt(((a - d) / 2) ** 2 + b * c) || 1e-300;
  const fading = -Math.expm1(-2 * half * time) / 2;
  const [mean, slope] = [1 - fading, fading / half];
  return [
    [Math.max(0, mean + (slope * (a - d)) / 2), slope * b],
    [slope * c, Math.max(0, mean - (slope * (a - d)) / 2)],
  ];
}

/** Draws arrivals inside the spells, given all that was seen: backward filtering, then forward sampling of the phase. */
function sampler({ D0, D1 }: ArrivalProcess, stretches: Stretch[], random: Random): () => number[] {
  const [size, unseen] = [D0.length, add(D0, D1)];
  const moves = D0.map((row, phase) => [...row.with(phase, 0), ...D1[phase]]);
  // For each stretch: an open one's chance of ending in phase 0 by its first phase, or a spell's weight for each last phase.
  const odds = new Float64Array(stretches.length * size);
  let later: Vector = D0.map(() => 1);
  for (let index = stretches.length - 1; index >= 0; index--) {
    const { from, to, kind } = stretches[index];
    const flow = evolve(kind === 'full' ? unseen : D0, to - from);
    const through = (weights: Vector): Vector =>
      matrixTimes(flow, kind === 'arrival' ? matrixTimes(D1, weights) : weights);
    const earlier = through(later).map((weight) => weight + 1e-150);
    const shares =
      kind === 'full'
        ? later.map((weight) => weight / Math.max(...later))
        : through(later.map((weight, phase) => (phase ? 0 : weight))).map((weight, phase) => weight / earlier[phase]);
    odds.set(shares, index * size);
    later = normalised(earlier);
  }
  return () => {
    const drawn: number[] = [];
    let phase = random.pick(later);
    stretches.forEach(({ from, to, kind }, index) => {
      if (kind !== 'full') {
        phase = random.uniform() < odds[index * size + phase] ? 0 : size - 1;
        return;
      }
      // Rejection sampling: the process runs freely, and is kept as far as its last phase suits what follows.
      const [first, kept] = [phase, drawn.length];
      for (let tries = 0; tries < MOST_TRIES; tries++) {
        [phase, drawn.length] = [first, kept];
        for (let now = from; (now += random.exponential() / -D0[phase][phase]) < to;) {
          const move = random.pick(moves[phase], -D0[phase][phase]);
          phase = move % size;
          if (move >= size) drawn.push(now);
        }
        if (random.uniform() < odds[index * size + phase]) break;
      }
    });
    return drawn;
  };
}

/**
 * Likely times of the arrivals that fell in `spells`, when none could be seen. Both lists rise, and `tick` is the clock's.
 * Bursts are what fills the servers, so the rate in open time is too low for the spells. Stochastic EM (Celeux and Diebolt 1985)
 * starts from it, and in turn fits a two-phase MAP to all arrivals and draws the unseen ones from that MAP.
 */
export function unseenArrivals(times: Float64Array, spells: Span[], tick: number): number[] {
  const stretches = stretchesOf(times, spells);
  const openTime = sum(stretches.map(({ from, to, kind }) => (kind === 'full' ? 0 : to - from)));
  if (!(openTime > 0)) return [];
  const random = new Random(SEED);
  const draws = Math.min(DRAWS.most, Math.ceil(DRAWS.arrivals / times.length));
  const drawFrom = (process: ArrivalProcess): number[] =>
    range(draws)
      .map(sampler(process, stretches, random))
      .sort((a, b) => a.length - b.length)[draws >> 1];
  let drawn = drawFrom(poisson((times.length - 1) / openTime));
  for (let round = 0; round < ROUNDS && drawn.length && times.length >= FEWEST_FOR_BURSTS; round++) {
    const { gaps } = gapsBetween(Float64Array.from([...times, ...drawn]).sort(), tick);
    drawn = drawFrom(fitArrivalsByEm(gaps, 2, () => undefined));
  }
  return drawn;
}
