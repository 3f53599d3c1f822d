import type { Model } from '../../../src-shared/scenario/scenario';
import { Simulator, type Histograms, type RunState } from './replication';
import type { Setup } from './setup';

export interface StretchRequest {
  model: Model;
  setup: Setup;
  thresholds: readonly number[];
  states: RunState[];
  batches: number;
  stepsPerBatch: number;
}

/** For one replication: where it has got to, and its totals batch by batch. */
export interface Stretch {
  state: RunState;
  tallies: Float64Array[];
  histograms: Histograms;
  events: number;
}

/** Takes several replications further by the same number of steps. */
export function runStretches({ model, setup, thresholds, states, batches, stepsPerBatch }: StretchRequest): Stretch[] {
  const simulator = new Simulator(model, setup, thresholds);
  return states.map((state) => {
    const histograms = {
      busy: new Float64Array(model.servers + 1),
      orbit: new Float64Array(setup.orbitBars),
      glimpses: [],
    };
    const runs = Array.from({ length: batches }, () => simulator.run(state, stepsPerBatch, histograms));
    return {
      state,
      tallies: runs.map(({ tally }) => tally),
      histograms,
      events: runs.reduce((total, { events }) => total + events, 0),
    };
  });
}
