import type { Vector } from '../../../src-shared/laws/matrix';
import { exitRates } from '../../../src-shared/laws/phase-type';
import { finalShare, hangUpRate, placesIn, type UserClass } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { userClasses } from '../occupancies';
import { reservedAt } from '../policy';
import { Serving } from './serving';

export interface State {
  phase: number;
  serving: Serving;
  orbit: number;
  newLine: number;
  returningLine: number;
  redialling: number;
}

export const LINE_OF = { new: 'newLine', returning: 'returningLine' } as const;

/** The least and the most of each unbounded count that are kept. At a cut a count simply stays where it is. */
export type Cuts = Record<'lowestOrbit' | 'orbit' | 'newLine' | 'returningLine' | 'redialling', number>;

export type Move = (rate: number, to: State) => void;

interface ServicePhase {
  /** The rates of going on to each phase, and of finishing. */
  next: [phase: number, rate: number][];
  exit: number;
  returnProbability: number;
}

const positive = (rates: Vector, first: number): [number, number][] =>
  rates.flatMap((rate, k): [number, number][] => (rate > 0 ? [[first + k, rate]] : []));

/** The rules of the queue with lines and redials, as the moves out of one state. */
export class ChainRules {
  readonly empty: State;
  readonly redialRate: number;
  readonly hangUpRates: Record<UserClass, number>;
  private readonly places: Record<UserClass, number>;
  private readonly phases: ServicePhase[] = [];
  private readonly firstPhases: Record<UserClass, [number, number][]>;

  constructor(
    readonly model: Model,
    readonly thresholds: readonly number[],
    readonly cuts: Cuts,
  ) {
    const { newUsers, returningUsers } = model;
    const starts = userClasses(model).map(({ service: { initial, S }, returnProbability }) => {
      const first = this.phases.length;
      exitRates(S).forEach((exit, phase) =>
        this.phases.push({ next: positive(S[phase], first), exit, returnProbability }),
      );
      return positive(initial, first);
    });
    this.firstPhases = { new: starts[0], returning: starts[starts.length - 1] };
    this.places = { new: placesIn(newUsers.waiting), returning: placesIn(returningUsers.waiting) };
    this.hangUpRates = { new: hangUpRate(newUsers.waiting), returning: hangUpRate(returningUsers.waiting) };
    this.redialRate = 1 / (newUsers.redial?.delay ?? Infinity);
    this.empty = {
      phase: 0,
      serving: Serving.nobody(this.phases.length),
      orbit: cuts.lowestOrbit,
      newLine: 0,
      returningLine: 0,
      redialling: 0,
    };
  }

  /** What becomes of a user of this class who tries now. */
  verdict(state: State, user: UserClass): 'starts' | 'waits' | 'fails' {
    if (this.mayStart(state, user)) return 'starts';
    return state[LINE_OF[user]] < this.places[user] ? 'waits' : 'fails';
  }

  /** Every move. With `followed`, only those that can matter to the last user in that line, who stays there meanwhile. */
  moves(state: State, onMove: Move, followed?: UserClass): void {
    const { arrivals, returningUsers } = this.model;
    const move: Move = (rate, to) => void (rate > 0 && this.settle(rate, to, onMove));
    if (!followed) {
      arrivals.D0[state.phase].forEach((rate, phase) => {
        move(rate, { ...state, phase });
        this.attempt(arrivals.D1[state.phase][phase], { ...state, phase }, 'new', move);
      });
      this.attempt(state.redialling * this.redialRate, { ...state, redialling: state.redialling - 1 }, 'new', move);
    }
    if (followed !== 'returning' && state.orbit > 0) {
      const fewer = { ...state, orbit: state.orbit - 1 };
      this.attempt(state.orbit * returningUsers.retryRate, fewer, 'returning', move);
      move(state.orbit * returningUsers.impatienceRate, fewer);
    }
    const [newAhead, returningAhead] = [
      state.newLine - Number(followed === 'new'),
      state.returningLine - Number(followed === 'returning'),
    ];
    this.fail(newAhead * this.hangUpRates.new, { ...state, newLine: state.newLine - 1 }, 'new', move);
    this.fail(
      returningAhead * this.hangUpRates.returning,
      { ...state, returningLine: state.returningLine - 1 },
      'returning',
      move,
    );
    state.serving.counts.forEach((busy, phase) => {
      if (!busy) return;
      const { next, exit, returnProbability } = this.phases[phase];
      const serving = state.serving.minus(phase);
      for (const [to, rate] of next) move(busy * rate, { ...state, serving: serving.plus(to) });
      move(busy * exit * returnProbability, { ...state, serving, orbit: state.orbit + 1 });
      move(busy * exit * (1 - returnProbability), { ...state, serving });
    });
  }

  /** The state with one more in this class's line. */
  queue(state: State, user: UserClass): State {
    const line = LINE_OF[user];
    return { ...state, [line]: Math.min(this.cuts[line], state[line] + 1) };
  }

  private mayStart({ serving, orbit }: State, user: UserClass): boolean {
    return serving.busy < this.model.servers - (user === 'new' ? reservedAt(this.thresholds, orbit) : 0);
  }

  private start(rate: number, state: State, user: UserClass, move: Move): void {
    for (const [phase, share] of this.firstPhases[user])
      move(rate * share, { ...state, serving: state.serving.plus(phase) });
  }

  private attempt(rate: number, state: State, user: UserClass, move: Move): void {
    if (!(rate > 0)) return;
    const verdict = this.verdict(state, user);
    if (verdict === 'starts') this.start(rate, state, user, move);
    else if (verdict === 'waits') move(rate, this.queue(state, user));
    else this.fail(rate, state, user, move);
  }

  /** A new user redials or is lost. A returning one goes back to the orbit or gives up. */
  private fail(rate: number, state: State, user: UserClass, move: Move): void {
    if (!(rate > 0)) return;
    const again = 1 - finalShare(this.model, user);
    move(
      rate * again,
      user === 'new' ? { ...state, redialling: state.redialling + 1 } : { ...state, orbit: state.orbit + 1 },
    );
    move(rate * (1 - again), state);
  }

  /** After every change, waiting users start while they may: returning users first. */
  private settle(rate: number, changed: State, onMove: Move): void {
    const { lowestOrbit, orbit, redialling } = this.cuts;
    const isInside = changed.orbit >= lowestOrbit && changed.orbit <= orbit && changed.redialling <= redialling;
    const state = isInside
      ? changed
      : {
          ...changed,
          orbit: Math.max(lowestOrbit, Math.min(orbit, changed.orbit)),
          redialling: Math.min(redialling, changed.redialling),
        };
    const goOn: Move = (share, started) => this.settle(share, started, onMove);
    if (state.returningLine && this.mayStart(state, 'returning'))
      this.start(rate, { ...state, returningLine: state.returningLine - 1 }, 'returning', goOn);
    else if (state.newLine && this.mayStart(state, 'new'))
      this.start(rate, { ...state, newLine: state.newLine - 1 }, 'new', goOn);
    else onMove(rate, state);
  }
}
