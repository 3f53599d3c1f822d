import { arrivalMoments, phaseShares, renewal, type ArrivalProcess } from '../../../src-shared/laws/arrival-process';
import { arrivalsFromMoments } from '../../../src-shared/laws/arrivals-from-moments';
import { add, dot, rowSums, sum, type Vector } from '../../../src-shared/laws/matrix';
import { phaseTypeFromMoments, phaseTypeMoments } from '../../../src-shared/laws/phase-type';
import type { Model } from '../../../src-shared/scenario/scenario';
import { solveSmallChain } from '../small-chain';

/** By arrival phase, how the servers stand once they have settled. */
export interface Standing {
  /** The probability that a new user is admitted, and that one is not. Either may be tiny, so neither is found by subtraction. */
  open: Float64Array;
  closed: Float64Array;
  /** The same for a returning user. */
  notFull: Float64Array;
  full: Float64Array;
}

/** The work grows as the cube of the arrival phases, so a process with more than this is replaced by one with two. */
const MOST_PHASES = 8;

function withFewPhases(process: ArrivalProcess): ArrivalProcess {
  if (process.D0.length <= MOST_PHASES) return process;
  const moments = arrivalMoments(process);
  const scv = Math.max(0.5, moments.scv);
  return arrivalsFromMoments({ ...moments, scv }) ?? renewal(phaseTypeFromMoments({ mean: 1 / moments.rate, scv }));
}

/**
 * The servers while the orbit stands still, so that returning users come as a Poisson stream: a loss system with trunk reservation,
 * whose state is the busy servers and the arrival phase. All services are lumped into one exponential law with their mean. With
 * Poisson arrivals and one class that loses nothing, since Erlang's formula holds for every law (Sevastyanov 1957).
 */
export class ServerChain {
  readonly phases: number;
  /** By arrival phase: the rate of arrivals, and the share of the time. */
  readonly offered: Vector;
  readonly shares: Vector;
  /** The changes of phase, with or without an arrival, row by row. */
  readonly switching: Float64Array;
  readonly meanNew: number;
  readonly meanReturning: number;
  private readonly silent: Float64Array;
  private readonly arriving: Float64Array;

  constructor(private readonly model: Model) {
    const arrivals = withFewPhases(model.arrivals);
    const { D0, D1 } = arrivals;
    this.phases = D0.length;
    this.offered = rowSums(D1);
    this.shares = phaseShares(arrivals);
    [this.silent, this.arriving, this.switching] = [D0, D1, add(D0, D1)].map((matrix) =>
      Float64Array.from(matrix.flat()),
    );
    [this.meanNew, this.meanReturning] = [model.newUsers, model.returningUsers].map(
      ({ service }) => phaseTypeMoments(service).mean,
    );
  }

  /** The probabilities, at busy × phases + phase. */
  settle(orbit: number, reserved: number): Float64Array {
    const { meanNew, meanReturning, offered, shares } = this;
    const tries = orbit * this.model.returningUsers.retryRate;
    const meanOf = (newUsers: number, returning: number): number =>
      returning > 0 ? (newUsers * meanNew + returning * meanReturning) / (newUsers + returning) : meanNew;
    const masses = this.solve(tries, reserved, meanOf(dot(shares, offered), tries));
    if (reserved === 0 || tries === 0 || meanNew === meanReturning) return masses;
    // Reserving changes who is served, and so the mean. One correction is enough.
    const { open, notFull } = this.standingOf(masses, reserved);
    const admitted = sum(offered.map((rate, phase) => shares[phase] * rate * open[phase]));
    return this.solve(tries, reserved, meanOf(admitted, tries * dot(shares, [...notFull])));
  }

  standing(orbit: number, reserved: number): Standing {
    return this.standingOf(this.settle(orbit, reserved), reserved);
  }

  private standingOf(masses: Float64Array, reserved: number): Standing {
    const { phases } = this;
    const { servers } = this.model;
    const standing = emptyStanding(phases);
    for (let phase = 0; phase < phases; phase++) {
      let [open, held] = [0, 0];
      for (let busy = 0; busy < servers - reserved; busy++) open += masses[busy * phases + phase];
      for (let busy = servers - reserved; busy < servers; busy++) held += masses[busy * phases + phase];
      const full = masses[servers * phases + phase];
      const total = open + held + full || 1;
      standing.open[phase] = open / total;
      standing.closed[phase] = (held + full) / total;
      standing.notFull[phase] = (open + held) / total;
      standing.full[phase] = full / total;
    }
    return standing;
  }

  private solve(tries: number, reserved: number, meanService: number): Float64Array {
    const { phases, silent, arriving, switching } = this;
    const { servers } = this.model;
    return solveSmallChain(servers + 1, phases, (busy, { within, up, down }) => {
      const isOpen = busy < servers - reserved;
      for (let entry = 0; entry < within.length; entry++) {
        within[entry] = isOpen ? silent[entry] : switching[entry];
        up[entry] = isOpen ? arriving[entry] : 0;
      }
      for (let phase = 0; phase < phases; phase++) {
        up[phase * phases + phase] += tries;
        down[phase] = busy / meanService;
      }
    });
  }
}

function emptyStanding(phases: number): Standing {
  return {
    open: new Float64Array(phases),
    closed: new Float64Array(phases),
    notFull: new Float64Array(phases),
    full: new Float64Array(phases),
  };
}

/** `mix` of each probability in `first` with its like in `second`. */
export function mixStandings(first: Standing, second: Standing, mix: (own: number, other: number) => number): Standing {
  const mixed = emptyStanding(first.open.length);
  for (const key of ['open', 'closed', 'notFull', 'full'] as const)
    for (let phase = 0; phase < first.open.length; phase++)
      mixed[key][phase] = mix(first[key][phase], second[key][phase]);
  return mixed;
}
