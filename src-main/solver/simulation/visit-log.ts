import { refuse } from '../../../src-shared/errors';
import { Random } from '../../../src-shared/laws/random';
import type { Model } from '../../../src-shared/scenario/scenario';
import { WARM_UP_SETTLINGS } from './experiment';
import { Replication, type Observer } from './replication';
import { startRun } from './run-state';
import { setUp } from './setup';

/** The served visits in order of their start, with times in the model's unit from the end of the warm-up. */
export interface VisitLog {
  starts: number[];
  durations: number[];
  users: number[];
}

const STEPS_AT_A_TIME = 20_000;
const MOST_STEPS = 3e9;
const MOST_USERS = 5e6;

/** Follows each user through one run, on a real clock. */
class Recorder implements Observer {
  readonly log: VisitLog = { starts: [], durations: [], users: [] };
  underWay = 0;
  private now = 0;
  private lastUser = 0;
  /** By place, its users, each with the row of the visit that is under way. */
  private readonly places: { user: number; row: number }[][];

  constructor(
    counts: Float64Array,
    private readonly clock: Random,
    private readonly wanted: number,
  ) {
    this.places = Array.from(counts, (count, place) =>
      Array.from({ length: place ? count : 0 }, () => ({ user: 0, row: -1 })),
    );
  }

  wait(meanTime: number): void {
    this.now += meanTime * this.clock.exponential();
  }

  move(from: number, slot: number, to: number, endsService: boolean): void {
    const { log, places } = this;
    const orbit = places.length - 1;
    const visitor = places[from][slot] ?? { user: 0, row: -1 };
    const last = places[from].pop();
    if (last && last !== visitor) places[from][slot] = last;
    if (endsService && visitor.row >= 0) {
      log.durations[visitor.row] = this.now - log.starts[visitor.row];
      visitor.row = -1;
      this.underWay--;
    }
    if ((from === 0 || from === orbit) && to > 0 && log.starts.length < this.wanted) {
      visitor.row = log.starts.push(this.now) - 1;
      log.users.push((visitor.user ||= ++this.lastUser));
      log.durations.push(0);
      this.underWay++;
    }
    if (to > 0) places[to].push(visitor);
  }
}

export function simulateVisits(
  model: Model,
  thresholds: readonly number[],
  visits: number,
  seed: number,
  onProgress?: (share: number) => void,
): VisitLog {
  const setup = setUp(model, thresholds);
  const warmUp = Math.ceil(WARM_UP_SETTLINGS * setup.settlingTime * setup.stepRate);
  if (warmUp > MOST_STEPS || setup.slots[setup.slots.length - 1] > MOST_USERS) {
    refuse(
      'returningUsers.retryRate',
      'is so low that too many users would have to be followed for too long. Raise it.',
    );
  }
  if (thresholds[model.servers - 1] === 0)
    refuse('thresholds', 'reserve every server at all times, so nobody is ever served. Raise the last.');
  const state = startRun(setup, seed, 0);
  const replication = new Replication(model, setup, thresholds, state);
  replication.runBatch(warmUp);
  const recorder = new Recorder(state.counts, new Random(seed, -2), visits);
  for (let steps = 0; recorder.log.starts.length < visits || recorder.underWay > 0; steps += STEPS_AT_A_TIME) {
    if (steps > MOST_STEPS)
      refuse(
        '--visits',
        `${visits} would take too long in this scenario. Ask for ${recorder.log.starts.length >> 1} or fewer.`,
      );
    replication.runBatch(STEPS_AT_A_TIME, recorder);
    onProgress?.(recorder.log.starts.length / visits);
  }
  return recorder.log;
}
