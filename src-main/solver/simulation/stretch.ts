import type { Model } from '../../../src-shared/scenario/scenario';
import { EventRun, type EventState } from './events/run';
import { Replication } from './replication';
import type { RunState } from './run-state';
import type { Setup } from './setup';
import type { Histograms } from './tally';

export interface StretchRequest {
  model: Model;
  setup: Setup;
  thresholds: readonly number[];
  states: (RunState | EventState)[];
  batches: number;
  stepsPerBatch: number;
}

/** For one replication: where it has got to, and its totals batch by batch. */
export interface Stretch {
  state: RunState | EventState;
  tallies: Float64Array[];
  histograms: Histograms;
  events: number;
}

/** Takes several replications further by the same number of steps. */
export function runStretches({ model, setup, thresholds, states, batches, stepsPerBatch }: StretchRequest): Stretch[] {
  return states.map((state) => {
    if ('users' in state) {
      const run = new EventRun(model, setup, thresholds, state);
      const tallies = Array.from({ length: batches }, () => run.runThrough(0, 1, stepsPerBatch / setup.stepRate));
      return { state, tallies, histograms: run.histograms, events: run.events };
    }
    const replication = new Replication(model, setup, thresholds, state);
    const tallies = Array.from({ length: batches }, () => replication.runBatch(stepsPerBatch));
    const { histograms, events } = replication.tallier;
    return { state, tallies, histograms, events };
  });
}
