import { bandWidth, type CutOff } from '../cut-off';
import type { Block, Kernel } from '../kernel/kernel';
import type { Gate, LevelStructure } from './level-structure';
import * as Reward from './rewards';

/** One level on its own: the chain leaves it by an arrival at `gate`, or downwards. */
export interface Level {
  gate: Gate;
  factors: Block;
  /** The values of the matrix of rates into the level below, and its row sums. */
  down: Block;
  downRates: Block;
  /** By state, the rate at which each reward accrues. */
  rewards: Block;
  /** By state, the probabilities of leaving upwards from each state of the gate. Worked out on first use. */
  upwardExits?: Block;
  kept: boolean;
}

const KEPT_BYTES = 160e6;

/** Builds and factors the levels between two cuts, and keeps those that many policies share. */
export class Levels {
  readonly kernel: Kernel;
  readonly rewardColumns: number;
  private readonly kept = new Map<string, Level>();
  private keptBytes = 0;

  constructor(
    readonly structure: LevelStructure,
    readonly cutOff: CutOff,
  ) {
    this.kernel = structure.kernel;
    this.rewardColumns = Reward.rewardColumns(structure.model.servers);
  }

  /** Call `release` when done with it. With `keep` it then stays for the next policy, while memory allows. */
  acquire(number: number, gate: Gate, keep = false): Level {
    const key = `${number} ${gate.key}`;
    let level = this.kept.get(key);
    if (level) return level;
    level = this.build(number, gate);
    if (keep && this.keptBytes < KEPT_BYTES) {
      level.kept = true;
      this.kept.set(key, level);
      this.keptBytes += 8 * (level.factors.rows + level.rewards.rows * (this.rewardColumns + gate.states.length));
    }
    return level;
  }

  release({ kept, factors, down, downRates, rewards, upwardExits }: Level): void {
    if (!kept) this.kernel.free(factors, down, downRates, rewards, ...(upwardExits ? [upwardExits] : []));
  }

  upwardExits(level: Level): Block {
    if (level.upwardExits) return level.upwardExits;
    const { states, lu } = this.structure;
    const upwardExits = this.kernel.zeros(states.length, level.gate.states.length);
    const { heap } = this.kernel;
    level.gate.states.forEach(
      (state, place) => (heap[upwardExits.offset + state * upwardExits.stride + place] = states[state].offered),
    );
    lu.solve(level.factors, upwardExits);
    return (level.upwardExits = upwardExits);
  }

  private build(number: number, gate: Gate): Level {
    const { states, lu, within, falls } = this.structure;
    const factors = this.kernel.zeros(lu.length, 1);
    const down = this.kernel.zeros(this.structure.down.pattern.entries, 1);
    const downRates = this.kernel.zeros(states.length, 1);
    const rewards = this.rewards(number, gate);
    const rates = this.kernel.entries(factors);
    const orbit = (state: number): number => Math.max(0, number - states[state].busy);
    for (const { entry, rate } of within.always) rates[entry] += rate;
    for (const { from, entry, rate } of within.retries) rates[entry] += rate * orbit(from);
    for (const { from, entry, rate } of within.rejections) if (gate.places[from] < 0) rates[entry] += rate;
    const exits = rates.subarray(lu.exitEntry(0));
    if (number === this.cutOff.bottom) {
      // Nothing lies below, so a user who would leave joins the orbit instead.
      for (const { entry, rate } of within.departures) rates[entry] += rate;
    } else {
      const downValues = this.kernel.entries(down);
      for (const { from, entry, rate } of falls.departures) exits[from] += downValues[entry] = rate;
      for (const { from, entry, rate } of falls.losses) exits[from] += downValues[entry] = rate * orbit(from);
      this.kernel.entries(downRates).set(exits);
    }
    for (const state of gate.states) exits[state] += states[state].offered;
    lu.factor(factors);
    return { gate, factors, down, downRates, rewards, kept: false };
  }

  private rewards(number: number, gate: Gate): Block {
    const { states, model } = this.structure;
    const { bottom, top } = this.cutOff;
    const rewards = this.kernel.zeros(states.length, this.rewardColumns);
    const { heap } = this.kernel;
    const inBottomBand = bottom > 0 && number < bottom + bandWidth(this.cutOff);
    const inTopBand = number > top - bandWidth(this.cutOff);
    for (let state = 0, row = rewards.offset; state < states.length; state++, row += rewards.stride) {
      const { busy, busyNew, completionsNew, completionsReturning, offered } = states[state];
      heap[row + Reward.TIME] = 1;
      heap[row + (busy < model.servers ? Reward.ORBIT_WHILE_IDLE : Reward.ORBIT_WHILE_FULL)] = Math.max(
        0,
        number - busy,
      );
      heap[row + Reward.BUSY_NEW] = busyNew;
      heap[row + Reward.BUSY_RETURNING] = busy - busyNew;
      heap[row + Reward.COMPLETIONS_NEW] = completionsNew;
      heap[row + Reward.COMPLETIONS_RETURNING] = completionsReturning;
      if (gate.places[state] < 0) heap[row + Reward.REJECTIONS] = offered;
      if (inBottomBand) heap[row + Reward.BOTTOM_MASS] = 1;
      if (inTopBand) {
        heap[row + Reward.TOP_MASS] = 1;
        heap[row + Reward.TOP_REJECTIONS] = heap[row + Reward.REJECTIONS];
        heap[row + Reward.TOP_ORBIT_WHILE_FULL] = heap[row + Reward.ORBIT_WHILE_FULL];
      }
      for (let depth = busy; depth <= model.servers; depth++) heap[row + Reward.ORBIT_WINDOW + depth] = 1;
    }
    return rewards;
  }
}
