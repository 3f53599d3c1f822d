import { arrivalMoments, phaseShares, renewal, type ArrivalProcess } from '../../../src-shared/laws/arrival-process';
import { arrivalsFromMoments } from '../../../src-shared/laws/arrivals-from-moments';
import { add, dot, filled, normalised, rowSums, sum, type Vector } from '../../../src-shared/laws/matrix';
import { phaseTypeFromMoments, phaseTypeMoments } from '../../../src-shared/laws/phase-type';
import {
  hangUpRate,
  hasRedials,
  hasReturns,
  isEndless,
  placesIn,
  waitsOrRedials,
} from '../../../src-shared/scenario/parts';
import type { Model, Waiting } from '../../../src-shared/scenario/scenario';
import { mostServers } from '../../../src-shared/scenario/schedule';
import { nobodyReturns } from '../occupancies';
import { advanceSmallChain, solveSmallChain, type SmallLevel } from '../small-chain';
import { addFates, type Line } from './line';
import * as Fate from './standing';

/** The work grows as the cube of the arrival phases, so a process with more than this is replaced by one with two. */
const MOST_PHASES = 8;

function withFewPhases(process: ArrivalProcess): ArrivalProcess {
  if (process.D0.length <= MOST_PHASES) return process;
  const moments = arrivalMoments(process);
  const scv = Math.max(0.5, moments.scv);
  return arrivalsFromMoments({ ...moments, scv }) ?? renewal(phaseTypeFromMoments({ mean: 1 / moments.rate, scv }));
}

/** The servers and both lines at one orbit size. */
export interface Settled {
  /** At level × phases + phase. The levels are the busy servers up to `open`, and from there on the new users' line. */
  masses: Float64Array;
  open: number;
  reserved: number;
  /** Once the servers are closed to new users: the probabilities of each further busy server, then of each returning user in line. */
  beyond: number[];
  lines: [Line, Line];
  redials: number;
}

/** What the servers are faced with. `tries` and `redials` are rates, `mean` is that of a service, and `demand` speeds the arrivals up. */
export type Conditions = Record<'servers' | 'reserved' | 'demand' | 'tries' | 'redials' | 'mean' | 'tail', number>;

/** The longest line that is followed: for Erlang's formulas, which must be exact, and for an estimate at each of many orbit sizes. */
const LONGEST_LINE = { once: 2_000_000, often: 3000 };
const USUAL_LINE = 32;
const MOST_STRETCH = 4;

/**
 * The servers while the orbit stands still, so that returning users come as a Poisson stream, and so do redials. All services are
 * lumped into one exponential law with their mean. Returning users go first, so what happens beyond the servers that are open to
 * new users is a birth-death chain of its own, and the new users' line is served only while that is at its foot.
 *
 * With Poisson arrivals and one class this is Erlang's loss formula, which holds for every law (Sevastyanov 1957), or for
 * exponential service his C formula and Palm's A.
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
  /** The busiest phase's rate over the mean. */
  readonly peakFactor: number;
  private readonly variability: number;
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
    this.peakFactor = Math.max(...this.offered) / dot(this.shares, this.offered);
    this.variability = phaseTypeMoments(model.newUsers.service).scv;
  }

  settle(orbit: number, reserved: number, tail = this.isOnce ? 1e-17 : 1e-8): Settled {
    const { meanNew, meanReturning, model } = this;
    const tries = orbit * model.returningUsers.retryRate;
    const rate = dot(this.shares, this.offered);
    const meanOf = (fresh: number, returning: number): number =>
      returning > 0 ? (fresh * meanNew + returning * meanReturning) / (fresh + returning) : meanNew;
    const again = model.newUsers.redial?.probability ?? 0;
    const isMixed = tries > 0 && meanNew !== meanReturning && (reserved > 0 || waitsOrRedials(model));
    let [mean, redials] = [meanOf(rate, tries), 0];
    // Who is served decides the mean, and who fails the redials. Both are found by iteration, the redials by the secant method.
    for (let round = 0, last = { redials: 0, miss: 0 }; ; round++) {
      const settled = this.solve({ servers: model.servers, demand: 1, tries, redials, reserved, mean, tail });
      if (!isMixed && !again) return settled;
      const standing = this.standingOf(settled);
      const [served, failed] = [Fate.SERVED, Fate.FAILED].map((fate) => this.rateOfNew(standing, fate));
      const newMean = meanOf(
        served,
        tries *
          sum(this.shares.map((share, phase) => share * standing[phase * Fate.SIZE + Fate.RETURNING + Fate.SERVED])),
      );
      const miss = again * failed - redials;
      if ((Math.abs(miss) <= 1e-4 * (redials + 1e-6 * rate) && Math.abs(newMean - mean) <= 1e-3 * mean) || round === 30)
        return settled;
      const slope = round ? (last.miss - miss) / (redials - last.redials) : 1;
      last = { redials, miss };
      [mean, redials] = [
        newMean,
        Math.max(0, Math.min(1e3 * rate, redials + miss / Math.min(1, Math.max(slope || 1, 1 - again, 0.01)))),
      ];
    }
  }

  /** The longest lines that occur with more than about `tail` of the probability, and the rate of redials. */
  reach(orbit: number, reserved: number, tail: number): { newLine: number; returningLine: number; redials: number } {
    const { masses, open, beyond, lines, redials } = this.settle(orbit, reserved, tail);
    const longest = Math.floor(masses.findLastIndex((mass) => mass > tail) / this.phases) - open;
    const [newLine, returningLine] = [longest * lines[0].stretch, beyond.length - reserved].map((length, index) =>
      Math.min(lines[index].places, Math.ceil(1.1 * Math.max(0, length)) + 2),
    );
    return { newLine, returningLine: nobodyReturns(this.model) ? 0 : returningLine, redials };
  }

  /** The probabilities of each number of busy servers, with these probabilities of the arrival phases. */
  busyShares({ masses, open, reserved, beyond, lines }: Settled, phaseMasses: ArrayLike<number>): Float64Array {
    const { phases, shares } = this;
    const busy = new Float64Array(mostServers(this.model) + 1);
    masses.forEach(
      (mass, entry) =>
        (busy[Math.min(open, Math.floor(entry / phases))] +=
          (mass * phaseMasses[entry % phases]) / shares[entry % phases]),
    );
    const closed = busy[open];
    busy[open] = 0;
    beyond.forEach(
      (share, further) =>
        (busy[lines[1].places ? open + Math.min(reserved, further) : Math.min(busy.length - 1, open + further)] +=
          closed * share),
    );
    return busy;
  }

  standingOf(
    { masses, open, reserved, beyond, lines, redials }: Settled,
    within = this.model.answerWithin ?? 0,
  ): Fate.Standing {
    const { phases } = this;
    const longest = masses.length / phases - 1 - open;
    const standing = new Float64Array(phases * Fate.SIZE);
    for (let phase = 0, row = 0; phase < phases; phase++, row += Fate.SIZE) {
      let [free, closed, held] = [0, 0, 0];
      for (let level = 0; level < open; level++) free += masses[level * phases + phase];
      for (let level = open; level <= open + longest; level++) closed += masses[level * phases + phase];
      for (let further = 0; further < reserved; further++) held += closed * beyond[further];
      for (const fate of [Fate.SERVED, Fate.AT_ONCE, Fate.IN_TIME])
        [standing[row + fate], standing[row + Fate.RETURNING + fate]] = [free, free + held];
      addFates(standing, row, lines[0], (ahead) => masses[(open + ahead) * phases + phase], longest, within);
      addFates(
        standing,
        row + Fate.RETURNING,
        lines[1],
        (ahead) => closed * beyond[reserved + ahead],
        beyond.length - 1 - reserved,
        within,
      );
      for (let entry = row; entry < row + Fate.REDIALS; entry++) standing[entry] /= free + closed || 1;
      standing[row + Fate.REDIALS] = redials;
    }
    return standing;
  }

  private get isOnce(): boolean {
    return nobodyReturns(this.model) && this.phases === 1 && !hasRedials(this.model) && !this.model.schedule;
  }

  private rateOfNew(standing: Fate.Standing, fate: number): number {
    return sum(
      this.shares.map(
        (share, phase) => share * (this.offered[phase] + standing[Fate.REDIALS]) * standing[phase * Fate.SIZE + fate],
      ),
    );
  }

  /** The probabilities after `time`, from those `before`. Their levels are the users present, as far as the servers tell. */
  advance(before: Float64Array, time: number, conditions: Conditions): { after: Float64Array; settled: Settled } {
    const { phases, model } = this;
    const solve: Solver = (count, describe) => advanceSmallChain(before, time, count, phases, describe);
    const highest = Math.floor(before.findLastIndex((mass) => mass > conditions.tail / 100) / phases);
    if (placesIn(model.newUsers.waiting) && conditions.servers) {
      const settled = this.solve(conditions, solve, highest);
      return { after: settled.masses, settled };
    }
    // With no line of new users, every level can be told apart. So can the services that go on after servers are withdrawn.
    const { servers, reserved, mean } = conditions;
    const open = servers - reserved;
    const line = lineOf(servers && hasReturns(model) ? model.returningUsers.waiting : undefined, servers / mean, 1);
    const top = servers + Math.min(line.places, Math.max(USUAL_LINE, 2 * (highest - servers)), LONGEST_LINE.often);
    const falling = (level: number): number =>
      level > servers && line.places ? line.service + (level - servers) * line.hangUp : level / mean;
    const after = solve(Math.max(top, highest) + 1, this.levels(conditions, open, top, falling));
    const masses = after.slice(0, (open + 1) * phases);
    const beyond = filled(after.length / phases - open, 0);
    for (let entry = open * phases; entry < after.length; entry++) {
      if (entry >= masses.length) masses[open * phases + (entry % phases)] += after[entry];
      beyond[Math.floor(entry / phases) - open] += after[entry] + 1e-300;
    }
    return {
      after,
      settled: {
        masses,
        open,
        reserved,
        beyond: normalised(beyond),
        lines: [lineOf(undefined, 0, 1), line],
        redials: conditions.redials,
      },
    };
  }

  /** New users have room below the level `roomForNew`, and returning ones below `roomForReturning`. */
  private levels(
    { demand, tries, redials }: Conditions,
    roomForNew: number,
    roomForReturning: number,
    falling: (level: number) => number,
  ): Describe {
    const { phases, silent, arriving, switching } = this;
    return (level, { within, up, down }) => {
      const hasRoom = level < roomForNew;
      for (let entry = 0; entry < within.length; entry++) {
        within[entry] = demand * (hasRoom ? silent[entry] : switching[entry]);
        up[entry] = hasRoom ? demand * arriving[entry] : 0;
      }
      for (let phase = 0; phase < phases; phase++) {
        up[phase * phases + phase] += (hasRoom ? redials : 0) + (level < roomForReturning ? tries : 0);
        down[phase] = falling(level);
      }
    };
  }

  /** By default for the long run. The levels reach `highest` at least. */
  private solve(
    conditions: Conditions,
    solve: Solver = (count, describe) => solveSmallChain(count, this.phases, describe),
    highest = 0,
  ): Settled {
    const { phases, model } = this;
    const { servers, reserved, tries, redials, mean, tail } = conditions;
    const open = servers - reserved;
    const longestLine = LONGEST_LINE[this.isOnce ? 'once' : 'often'];
    const returningLine = lineOf(model.returningUsers.waiting, servers / mean, 1);
    const beyond = shareBeyond(
      tries,
      open,
      mean,
      reserved,
      { ...returningLine, places: Math.min(returningLine.places, longestLine) },
      tail,
    );
    // As in heavy traffic, where a line scales with the variance of its service (Kingman 1962). Patience damps the service law's part.
    const { waiting } = model.newUsers;
    const stretch =
      placesIn(waiting) < Infinity
        ? 1
        : Math.min(MOST_STRETCH, 1 / beyond[0]) * (isEndless(waiting) ? (1 + this.variability) / 2 : 1);
    // A line that is never served still moves a little, so that its chain has a steady state.
    const line = lineOf(waiting, (beyond[0] * open + 1e-60) / mean, stretch);
    const falling = (level: number): number =>
      level < open ? level / mean : line.service + (level - open) * line.hangUp;
    const longest = Math.min(line.places, longestLine);
    for (
      let length = Math.min(longest, Math.max(USUAL_LINE, highest - open + 4));
      ;
      length = Math.min(longest, 4 * length)
    ) {
      const masses = solve(Math.max(open + length, highest) + 1, this.levels(conditions, open + length, open, falling));
      if (length === longest || masses.subarray(-phases).every((mass) => mass < tail))
        return { masses, open, reserved, beyond, lines: [line, returningLine], redials };
    }
  }
}

type Describe = (number: number, level: SmallLevel) => void;
type Solver = (count: number, describe: Describe) => Float64Array;

function lineOf(waiting: Waiting | undefined, service: number, stretch: number): Line {
  return { service, hangUp: stretch * hangUpRate(waiting), places: placesIn(waiting), stretch };
}

/** The birth-death chain of returning users on the reserved servers, and then in their line. */
function shareBeyond(tries: number, open: number, mean: number, reserved: number, line: Line, tail: number): number[] {
  let [weights, total] = [[1], 1];
  for (let further = 1; further <= reserved + line.places; further++) {
    const leaving = further <= reserved ? (open + further) / mean : line.service + (further - reserved) * line.hangUp;
    const weight = (weights[further - 1] * tries) / leaving;
    if (further > reserved && tries < leaving && weight < tail * total) break;
    weights.push(weight);
    total += weight;
    if (total > 1e100) [weights, total] = [weights.map((each) => each / total), 1];
  }
  return weights.map((weight) => weight / total);
}
