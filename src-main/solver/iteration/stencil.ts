import { range, rowSums, sum } from '../../../src-shared/laws/matrix';
import type { Model } from '../../../src-shared/scenario/scenario';
import type { CutOff } from '../cut-off';
import { nobodyReturns, type Occupancies, type Transition } from '../occupancies';
import { closingLevel } from '../policy';

/** The levels, counted from the bottom cut, at which an occupancy occurs, and below `closing` admits. */
export interface Reach {
  first: number;
  closing: number;
  end: number;
}

/**
 * The transitions into each state, in the form that the kernel's `relax` reads. State s is occupancy × arrival phases + phase,
 * and its probability at level n lies at s × stride + n.
 */
export interface Stencil {
  /** Eight a state: where its three runs of entries start and end; its `Reach`; its orbit size at the bottom cut. */
  integers: number[];
  /** Four a state: its rate of leaving while it admits and while it does not, the further rate per user in orbit, and the loss in that. */
  doubles: number[];
  /** By entry: the place of the source relative to the level, and the rate. The runs hold at all levels; per user in orbit; on a span. */
  offsets: number[];
  rates: number[];
  spans: number[];
}

export const INTEGERS_PER_STATE = 8;
/** Where a state's `Reach` starts among its integers. */
export const REACH_ENTRY = 4;

/** By the number of busy servers. */
export function reaches(model: Model, thresholds: readonly number[], { bottom, top }: CutOff): Reach[] {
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
  reach: Reach[],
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

  const stencil: Stencil = { integers: [], doubles: [], offsets: [], rates: [], spans: [] };
  function add(occupancy: number, phase: number, shift: number, rate: number, first = 0, end = 1): void {
    if (!(rate > 0) || end <= first) return;
    stencil.offsets.push((occupancy * phases.length + phase) * stride + shift);
    stencil.rates.push(rate);
    stencil.spans.push(first, end);
  }
  const endRun = (): number => stencil.integers.push(stencil.rates.length);

  list.forEach(({ busy }, occupancy) => {
    const { first, closing, end } = reach[busy];
    const isFull = busy === model.servers;
    const loss = impatienceRate + (isFull ? giveUpProbability * retryRate : 0);
    for (const phase of phases) {
      const others = phases.filter((other) => other !== phase);
      endRun();
      for (const { from, rate } of within[occupancy]) add(from, phase, 0, rate);
      for (const { from, rate } of leaving[occupancy]) add(from, phase, 1, rate);
      for (const other of others) add(occupancy, other, 0, D0[other][phase]);
      endRun();
      for (const { from, rate } of retried[occupancy]) add(from, phase, 0, rate * retryRate);
      endRun();
      for (const { from, rate } of admitted[occupancy]) {
        for (const other of phases)
          add(from, other, -1, rate * D1[other][phase], reach[busy - 1].first + 1, reach[busy - 1].closing + 1);
      }
      for (const other of others) add(occupancy, other, 0, D1[other][phase], closing, end);
      // Nothing lies below the bottom cut, so a user who would leave there joins the orbit instead.
      if (first === 0) for (const { from, rate } of leaving[occupancy]) add(from, phase, 0, rate);
      endRun();
      stencil.integers.push(first, closing, end, bottom - busy);
      const always = serviceRates[occupancy] + sum(others.map((other) => D0[phase][other] + D1[phase][other]));
      // A state that is never left (all servers reserved, nobody there) would divide by zero, so it gets a slow way round.
      stencil.doubles.push(
        always + D1[phase][phase],
        always || 1e-100 * offered[phase],
        loss + (isFull ? 0 : retryRate),
        loss,
      );
    }
  });
  return stencil;
}
