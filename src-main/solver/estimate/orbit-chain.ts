import { waitsOrRedials } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { firstWhere } from '../first-where';
import { nobodyReturns } from '../occupancies';
import { solveSmallChain } from '../small-chain';
import { keptForLastModel } from './last-model';
import { ServerChain } from './server-chain';
import * as Fate from './standing';

/** One orbit size, which stands for the `step` sizes around it. */
export interface OrbitNode {
  orbit: number;
  reserved: number;
  standing: Fate.Standing;
  /** By arrival phase, the rates at which the users who will come back grow and shrink in number. */
  up: Float64Array;
  down: Float64Array;
}

export interface OrbitDistribution {
  nodes: OrbitNode[];
  /** At node × phases + phase. */
  masses: Float64Array;
  step: number;
}

/** About so many nodes span the orbit sizes that occur. More would change no figure by as much as the method's own error. */
const NODES = 100;
const MOST_NODES = 3000;
/** In multiply-adds. Where the servers cost more than this at every node, only some nodes are solved, and the rest lie between. */
const WORK_FOR_A_WINDOW = 30_000;
/** Lines and redials cost about as much as this many further servers. */
const WORK_FOR_LINES = 500;
const WIDEST_STRIDE = 8;

/**
 * The orbit as a birth-death chain, modulated by the arrival phase. Its rates come from servers that settle at once for each orbit
 * size (time-scale decomposition: Courtois 1977), which is right when returns are slow beside services. The standing of the
 * servers depends on the policy only through the number reserved, so all policies share it.
 */
export class OrbitChain {
  readonly servers: ServerChain;
  private step = 1;
  private readonly stride: number;
  /** By the number reserved and the node. */
  private table: Map<number, OrbitNode>[] = [];
  /** Half the width, in nodes, of the usual window. */
  private reach = 0;
  /** The first node at which more leave than join, with nothing reserved. */
  private centre = 0;

  constructor(private readonly model: Model) {
    this.servers = new ServerChain(model);
    const work = NODES * (model.servers + (waitsOrRedials(model) ? WORK_FOR_LINES : 0)) * this.servers.phases ** 3;
    this.stride = Math.min(WIDEST_STRIDE, Math.ceil(work / WORK_FOR_A_WINDOW));
    if (nobodyReturns(model)) return;
    const orbit = firstWhere(
      (size) => this.shrinks(this.nodeOf(size, 0, this.servers.standingOf(this.servers.settle(size, 0)))),
      1,
    );
    // The spread is at least that of a Poisson number, and far more if busy spells last. The step grows until it fits.
    for (let width = 12 * Math.sqrt(orbit); ;) {
      [this.step, this.table, this.reach] = [
        Math.ceil(width / NODES),
        [],
        Math.min(NODES / 2, Math.ceil(width / 2) + 4),
      ];
      this.centre = Math.round(orbit / this.step);
      const [low, high] = this.range([], 1e-8);
      this.reach = Math.ceil((Math.max(high - orbit, orbit - low) + 1) / this.step) + 2;
      if (high - low < 2 * NODES * this.step) return;
      width = high - low;
    }
  }

  /** About the least orbit size at which more leave than join. */
  balancePoint(thresholds: readonly number[]): number {
    return this.step * this.centreOf(thresholds);
  }

  /** The orbit sizes that leave about `tail` of the probability below and above them. */
  range(thresholds: readonly number[], tail: number): [number, number] {
    if (nobodyReturns(this.model)) return [0, 0];
    const distribution = this.solve(thresholds, tail);
    const { nodes, step } = distribution;
    let [low, high] = [0, nodes.length - 1];
    for (let below = massOf(distribution, low); below < tail; below += massOf(distribution, low)) low++;
    for (let above = massOf(distribution, high); above < tail; above += massOf(distribution, high)) high--;
    return [Math.max(0, nodes[low].orbit - step + 1), nodes[high].orbit + step - 1];
  }

  /** On a window that widens until each of its ends holds less than `tail`. */
  solve(thresholds: readonly number[], tail = 1e-7): OrbitDistribution {
    const centre = this.centreOf(thresholds);
    for (let [below, above] = [this.reach, this.reach]; ;) {
      const first = Math.max(0, centre - below);
      const nodes: OrbitNode[] = [];
      for (let node = first; node <= centre + above; node++) nodes.push(this.under(thresholds, node));
      const distribution = { nodes, masses: this.stationary(nodes), step: this.step };
      const [isLow, isHigh] = [
        first > 0 && massOf(distribution, 0) > tail,
        above > 0 && massOf(distribution, nodes.length - 1) > tail,
      ];
      if (!(isLow || isHigh) || nodes.length > MOST_NODES) return distribution;
      [below, above] = [isLow ? 2 * below : below, isHigh ? 2 * above : above];
    }
  }

  private centreOf(thresholds: readonly number[]): number {
    return nobodyReturns(this.model)
      ? 0
      : firstWhere((node) => this.shrinks(this.under(thresholds, node)), this.centre);
  }

  private shrinks({ up, down }: OrbitNode): boolean {
    return this.servers.shares.reduce((drift, share, phase) => drift + share * (up[phase] - down[phase]), 0) <= 0;
  }

  /**
   * Longer steps would widen the spread, so their rates are fitted to keep both the drift and the ratio of neighbouring
   * probabilities (exponential fitting: Scharfetter and Gummel 1969).
   */
  private stationary(nodes: OrbitNode[]): Float64Array {
    const { step } = this;
    const { phases, switching, offered } = this.servers;
    const floor = 1e-30 * Math.max(...offered);
    const between = (step - 1) / (2 * step);
    function across(lower: OrbitNode, upper: OrbitNode, phase: number, direction: 1 | -1): number {
      const up = lower.up[phase] + between * (upper.up[phase] - lower.up[phase]);
      const down = Math.max(floor, upper.down[phase] + between * (lower.down[phase] - upper.down[phase]));
      if (step === 1) return direction > 0 ? up : down;
      const exponent = step * Math.log(down / up);
      return Math.abs(exponent) < 1e-9
        ? up / step ** 2
        : (direction * (down - up)) / (step * Math.expm1(direction * exponent));
    }
    return solveSmallChain(nodes.length, phases, (node, { within, up, down }) => {
      for (let entry = 0; entry < within.length; entry++) [within[entry], up[entry]] = [switching[entry], 0];
      for (let phase = 0; phase < phases; phase++) {
        if (node + 1 < nodes.length) up[phase * phases + phase] = across(nodes[node], nodes[node + 1], phase, 1);
        if (node > 0) down[phase] = Math.max(floor, across(nodes[node - 1], nodes[node], phase, -1));
      }
    });
  }

  /** A threshold that lies among a node's orbit sizes holds for its share of them. */
  private under(thresholds: readonly number[], node: number): OrbitNode {
    const { step } = this;
    let reserved = 0;
    for (const threshold of thresholds)
      reserved += threshold === 0 ? 1 : Math.min(1, Math.max(0, node + (step + 1) / (2 * step) - threshold / step));
    const fewer = this.at(node, Math.floor(reserved));
    const share = reserved - fewer.reserved;
    if (share === 0) return fewer;
    const more = this.at(node, fewer.reserved + 1);
    return this.nodeOf(
      fewer.orbit,
      reserved,
      fewer.standing.map((value, entry) => value + share * (more.standing[entry] - value)),
    );
  }

  private at(node: number, reserved: number): OrbitNode {
    const known = (this.table[reserved] ??= new Map());
    let found = known.get(node);
    if (!found) known.set(node, (found = this.nodeOf(node * this.step, reserved, this.standingAt(node, reserved))));
    return found;
  }

  private standingAt(node: number, reserved: number): Fate.Standing {
    const past = node % this.stride;
    // The first few are all solved: a probability that is 0 for an empty orbit has no logarithm to go by.
    if (past === 0 || node < this.stride)
      return this.servers.standingOf(this.servers.settle(node * this.step, reserved));
    const [lower, upper] = [node - past, node - past + this.stride].map((anchor) => this.at(anchor, reserved).standing);
    const share = past / this.stride;
    return lower.map((value, entry) => value && value * (upper[entry] / value) ** share);
  }

  /** One who is served and will come back again is gone only briefly, and so counts as staying. */
  private nodeOf(orbit: number, reserved: number, standing: Fate.Standing): OrbitNode {
    const { retryRate, returnProbability, giveUpProbability, impatienceRate } = this.model.returningUsers;
    const { offered, phases } = this.servers;
    const [up, down] = [new Float64Array(phases), new Float64Array(phases)];
    for (let phase = 0, row = 0; phase < phases; phase++, row += Fate.SIZE) {
      const [served, failed] = [
        standing[row + Fate.RETURNING + Fate.SERVED],
        standing[row + Fate.RETURNING + Fate.FAILED],
      ];
      up[phase] =
        (offered[phase] + standing[Fate.REDIALS]) * standing[row + Fate.SERVED] * this.model.newUsers.returnProbability;
      down[phase] =
        orbit * (retryRate * (served * (1 - returnProbability) + failed * giveUpProbability) + impatienceRate);
    }
    return { orbit, reserved, standing, up, down };
  }
}

export function massOf({ nodes, masses }: OrbitDistribution, node: number): number {
  const phases = masses.length / nodes.length;
  let mass = 0;
  for (let phase = 0; phase < phases; phase++) mass += masses[node * phases + phase];
  return mass;
}

export const orbitChainOf = keptForLastModel((model) => new OrbitChain(model));
