import { NotConvergedError } from '../../../src-shared/errors';
import { Anderson } from '../iteration/anderson';
import { Kernel } from '../kernel/kernel';
import { solveSmallChain } from '../small-chain';
import { inflow, type Generator } from './generator';
import type { State } from './rules';

/** Symmetric sweeps between two aggregations, and the steps that Anderson acceleration remembers. */
const SWEEPS = 3;
const HISTORY = 8;
const MOST_STEPS = 600;
/** Keeps rare states out of the range where arithmetic is slow, and every group's mass above 0. */
const LEAST = 1e-200;

/**
 * Sweeps move probability along a long count only slowly. So the small chain of that count and the arrival phase is solved exactly,
 * and each of its groups scaled to match (Koury, McAllister and Stewart 1984). No move changes such a count by more than one.
 */
class Aggregation {
  private readonly groups: Int32Array;
  private readonly levels: number;
  /** By state: its rates of changing phase within its level, of going up into each phase, and of going down. */
  private readonly rates: Float64Array;

  constructor(
    { states, starts, sources, rates }: Generator,
    private readonly phases: number,
    levelOf: (state: State) => number,
  ) {
    const levels = Int32Array.from(states, levelOf);
    const lowest = levels.reduce((a, b) => Math.min(a, b));
    this.levels = levels.reduce((a, b) => Math.max(a, b)) - lowest + 1;
    this.groups = levels.map((level, state) => (level - lowest) * phases + states[state].phase);
    this.rates = new Float64Array(states.length * (2 * phases + 1));
    states.forEach(({ phase }, to) => {
      for (let entry = starts[to]; entry < starts[to + 1]; entry++) {
        const rise = levels[to] - levels[sources[entry]];
        this.rates[sources[entry] * (2 * phases + 1) + (rise < 0 ? 2 * phases : rise * phases + phase)] += rates[entry];
      }
    });
  }

  get isTrivial(): boolean {
    return this.levels === 1;
  }

  apply(masses: Float64Array): void {
    const { groups, levels, phases, rates } = this;
    const width = 2 * phases + 1;
    const [totals, flows] = [new Float64Array(levels * phases), new Float64Array(levels * phases * width)];
    for (let state = 0; state < masses.length; state++) {
      totals[groups[state]] += masses[state];
      for (let k = 0; k < width; k++) flows[groups[state] * width + k] += masses[state] * rates[state * width + k];
    }
    const solved = solveSmallChain(levels, phases, (level, { within, up, down }) => {
      for (let i = 0, group = level * phases; i < phases; i++, group++) {
        const rateOf = (k: number): number => flows[group * width + k] / (totals[group] || 1);
        // The floors join up the groups that hold no state.
        for (let j = 0; j < phases; j++)
          [within[i * phases + j], up[i * phases + j]] = [rateOf(j) + 1e-60, rateOf(phases + j)];
        down[i] = rateOf(2 * phases) + 1e-60;
      }
    });
    for (let state = 0; state < masses.length; state++)
      masses[state] = (masses[state] / totals[groups[state]]) * solved[groups[state]] + LEAST;
  }
}

function sweep(generator: Generator, masses: Float64Array): void {
  const { leaving } = generator;
  const last = masses.length - 1;
  for (let step = 0; step <= 2 * last + 1; step++) {
    const state = step <= last ? step : 2 * last + 1 - step;
    if (leaving[state] > 0) masses[state] = inflow(generator, masses, state) / leaving[state] + LEAST;
  }
}

export interface SteadyState {
  masses: Float64Array;
  /** How far the probabilities have moved, in all, since the residual was ten times larger. What is left is less. */
  error: number;
  steps: number;
}

/**
 * Gauss-Seidel with aggregation and Anderson acceleration. `isFutile` may end it early, with an infinite error.
 * Throws a `NotConvergedError` rather than return an answer whose error is above `tolerance`.
 */
export function findSteadyState(
  generator: Generator,
  { phases, tolerance, isFutile }: { phases: number; tolerance: number; isFutile: (masses: Float64Array) => boolean },
): SteadyState {
  const counts: ((state: State) => number)[] = [
    ({ redialling }) => redialling,
    ({ orbit }) => orbit,
    ({ serving, newLine, returningLine }) => serving.busy + newLine + returningLine,
  ];
  const aggregations = counts
    .map((count) => new Aggregation(generator, phases, count))
    .filter(({ isTrivial }, index) => !isTrivial || index === counts.length - 1);
  const { length } = generator.states;
  const kernel = new Kernel('one policy');
  const block = kernel.allocate(length, 1);
  kernel.entries(block).fill(1 / length);
  for (const aggregation of aggregations) aggregation.apply(kernel.entries(block));
  const anderson = new Anderson(kernel, [{ offset: block.offset, length }], HISTORY);
  const masses = kernel.entries(block);
  let mark = { residual: Infinity, masses: masses.slice() };
  for (let steps = 1; steps <= MOST_STEPS; steps++) {
    for (const aggregation of aggregations) {
      for (let done = 0; done < SWEEPS; done++) sweep(generator, masses);
      aggregation.apply(masses);
    }
    const residual = anderson.advance();
    if (!(residual < mark.residual / 10 || residual < 1e-14)) continue;
    const error = masses.reduce((total, mass, state) => total + Math.abs(mass - mark.masses[state]), 0);
    if (residual < 1e-4 && isFutile(masses)) return { masses: masses.slice(), error: Infinity, steps };
    if (error <= tolerance) return { masses: masses.slice(), error, steps };
    mark = { residual, masses: masses.slice() };
  }
  throw new NotConvergedError(`The exact method did not converge in ${MOST_STEPS} steps. Use simulation instead.`);
}
