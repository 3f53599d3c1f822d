import type { ChainRules, Move, State } from './rules';

/** The states that can be reached, and the moves into each of them, in compressed columns. */
export interface Generator {
  states: State[];
  starts: Int32Array;
  sources: Int32Array;
  rates: Float64Array;
  /** By state, the rate of all moves to other states. */
  leaving: Float64Array;
}

/** Numbers the states as they are met. */
export class StateIndex {
  readonly states: State[] = [];
  private readonly numbers = new Map<number, number>();

  constructor(private readonly rules: ChainRules) {}

  numberOf(state: State): number {
    const { cuts, model } = this.rules;
    let key = state.serving.id * model.arrivals.D0.length + state.phase;
    key = key * (cuts.orbit - cuts.lowestOrbit + 1) + state.orbit - cuts.lowestOrbit;
    key = (key * (cuts.newLine + 1) + state.newLine) * (cuts.returningLine + 1) + state.returningLine;
    key = key * (cuts.redialling + 1) + state.redialling;
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.states.push(state) - 1));
    return number;
  }
}

/** Follows `moves` from the states in `index` until no new one turns up. */
export function explore(index: StateIndex, moves: (state: State, number: number, onMove: Move) => void): Generator {
  const { states } = index;
  const [origins, targets, amounts]: number[][] = [[], [], []];
  for (let from = 0; from < states.length; from++) {
    moves(states[from], from, (rate, state) => {
      const to = index.numberOf(state);
      if (to === from) return;
      origins.push(from);
      targets.push(to);
      amounts.push(rate);
    });
  }
  const starts = new Int32Array(states.length + 2);
  for (const to of targets) starts[to + 2]++;
  for (let state = 2; state < starts.length; state++) starts[state] += starts[state - 1];
  const [sources, rates, leaving] = [
    new Int32Array(targets.length),
    new Float64Array(targets.length),
    new Float64Array(states.length),
  ];
  for (let move = 0; move < targets.length; move++) {
    const entry = starts[targets[move] + 1]++;
    sources[entry] = origins[move];
    rates[entry] = amounts[move];
    leaving[origins[move]] += amounts[move];
  }
  return { states, starts, sources, rates, leaving };
}

/** The rate at which probability flows into one state. */
export function inflow({ starts, sources, rates }: Generator, masses: Float64Array, state: number): number {
  let total = 0;
  for (let entry = starts[state], end = starts[state + 1]; entry < end; entry++)
    total += rates[entry] * masses[sources[entry]];
  return total;
}
