import { range, rowSums, sum } from '../../../src-shared/laws/matrix';
import type { Model } from '../../../src-shared/scenario/scenario';
import type { CutOff } from '../cut-off';
import { nobodyReturns, type Occupancies, type Transition } from '../occupancies';
import { closingLevel } from '../policy';

/** Levels, counted from the bottom cut. A state occurs from `first` up to `end`, and admits new users below `closing`. */
export interface LevelRange {
  first: number;
  closing: number;
  end: number;
}

/** The balance equation of one state, at all of its levels. */
export interface StateRow {
  /**
   * Its transitions in are consecutive entries of the stencil, in three groups that start at these indices: those with the same
   * rate at every level, retries (whose rate is for each user in orbit), and those that exist only on a span of levels.
   */
  constantEntries: number;
  retryEntries: number;
  spanEntries: number;
  endOfEntries: number;
  levels: LevelRange;
  /** The orbit size at the bottom cut. Negative if the state does not occur there. */
  orbitAtBottom: number;
  /** The rate of leaving the state, apart from the orbit's events, at levels that admit and at levels that reject. */
  outflowAdmitting: number;
  outflowRejecting: number;
  /** What each user in orbit adds to that rate, and the part of it in which the user is lost. */
  outflowPerOrbitUser: number;
  lossPerOrbitUser: number;
  /** The parts of the outflow by which a new user's service may start, and by which any service ends. */
  arrivalRate: number;
  completionRate: number;
}

/**
 * The generator, as the transitions into each state of a level. State s is occupancy × arrival phases + phase, and its
 * probability at level n lies at s × stride + n.
 */
export interface Stencil {
  states: StateRow[];
  /** By entry: the source's probability lies at offset + n for the target's level n. */
  offsets: number[];
  rates: number[];
  /** Two by entry: the first level and the end of its span. Only span entries use them. */
  spans: number[];
}

/** By the number of busy servers. */
export function levelRanges(model: Model, thresholds: readonly number[], { bottom, top }: CutOff): LevelRange[] {
  return range(model.servers + 1).map((busy) => {
    const idle = model.servers - busy;
    const end = (nobodyReturns(model) ? Math.min(busy, top) : top) + 1 - bottom;
    const first = Math.min(end, Math.max(0, busy - bottom));
    const closing =
      idle === 0
        ? 0
        : idle > thresholds.length
          ? top
          : Math.min(top, closingLevel(thresholds, idle - 1, model.servers));
    return { first, closing: Math.min(end, Math.max(first, closing - bottom)), end };
  });
}

function byTarget(size: number, transitions: Transition[]): Transition[][] {
  const columns = range(size).map((): Transition[] => []);
  for (const transition of transitions) columns[transition.to].push(transition);
  return columns;
}

export function buildStencil(
  model: Model,
  occupancies: Occupancies,
  ranges: LevelRange[],
  bottom: number,
  stride: number,
): Stencil {
  const { D0, D1 } = model.arrivals;
  const { retryRate, giveUpProbability, impatienceRate } = model.returningUsers;
  const { list, phaseChanges, joins, departures, newStarts, returningStarts } = occupancies;
  const phases = range(D0.length);
  const offered = rowSums(D1);
  const within = byTarget(list.length, [...phaseChanges, ...joins]);
  const [leaving, admitted, retried] = [departures, newStarts, returningStarts].map((moves) =>
    byTarget(list.length, moves),
  );
  const serviceRates = new Float64Array(list.length);
  for (const moves of [phaseChanges, joins, departures]) for (const { from, rate } of moves) serviceRates[from] += rate;

  const stencil: Stencil = { states: [], offsets: [], rates: [], spans: [] };
  function add(occupancy: number, phase: number, levelShift: number, rate: number, first = 0, end = 1): void {
    if (!(rate > 0) || end <= first) return;
    stencil.offsets.push((occupancy * phases.length + phase) * stride + levelShift);
    stencil.rates.push(rate);
    stencil.spans.push(first, end);
  }

  list.forEach(({ busy, completionsNew, completionsReturning }, occupancy) => {
    const { first, closing, end } = ranges[busy];
    const isFull = busy === model.servers;
    const loss = impatienceRate + (isFull ? giveUpProbability * retryRate : 0);
    for (const phase of phases) {
      const others = phases.filter((other) => other !== phase);
      const constantEntries = stencil.rates.length;
      for (const { from, rate } of within[occupancy]) add(from, phase, 0, rate);
      for (const { from, rate } of leaving[occupancy]) add(from, phase, 1, rate);
      for (const other of others) add(occupancy, other, 0, D0[other][phase]);
      const retryEntries = stencil.rates.length;
      for (const { from, rate } of retried[occupancy]) add(from, phase, 0, rate * retryRate);
      const spanEntries = stencil.rates.length;
      for (const { from, rate } of admitted[occupancy]) {
        for (const other of phases)
          add(from, other, -1, rate * D1[other][phase], ranges[busy - 1].first + 1, ranges[busy - 1].closing + 1);
      }
      for (const other of others) add(occupancy, other, 0, D1[other][phase], closing, end);
      // Nothing lies below the bottom cut, so a user who would leave there joins the orbit instead.
      if (first === 0) for (const { from, rate } of leaving[occupancy]) add(from, phase, 0, rate);
      const always = serviceRates[occupancy] + sum(others.map((other) => D0[phase][other] + D1[phase][other]));
      stencil.states.push({
        constantEntries,
        retryEntries,
        spanEntries,
        endOfEntries: stencil.rates.length,
        levels: ranges[busy],
        orbitAtBottom: bottom - busy,
        outflowAdmitting: always + D1[phase][phase],
        // An empty system with all servers reserved is never left. A negligible outflow avoids dividing by zero.
        outflowRejecting: always || 1e-100 * offered[phase],
        outflowPerOrbitUser: loss + (isFull ? 0 : retryRate),
        lossPerOrbitUser: loss,
        arrivalRate: offered[phase],
        completionRate: completionsNew + completionsReturning,
      });
    }
  });
  return stencil;
}
