import { range, rowSums } from '../../../src-shared/laws/matrix';
import type { Model } from '../../../src-shared/scenario/scenario';
import { address, type Block, type Kernel } from '../kernel/kernel';
import { classesMerge } from '../merged-classes';
import type { Occupancy } from '../occupancies';
import { solveSmallChain } from '../small-chain';
import type { LevelRange } from './stencil';

/** The probabilities, with a row for each state and a column for each level from `bottom` up. */
export interface Layout {
  kernel: Kernel;
  block: Block;
  bottom: number;
  list: Occupancy[];
  /** By the number of busy servers. */
  ranges: LevelRange[];
}

/**
 * The users whose number defines a group: all of them, or all but the new users in service. The latter changes only when
 * somebody first joins the orbit or leaves it for good. Where the classes are merged, it is the orbit size.
 */
export type Grouping = 'level' | 'regulars';

/** The rates at which an occupancy changes its group, arrivals aside. */
interface Drift {
  /** The users who do not count. */
  uncounted: number;
  up: number;
  /** Nobody leaves at the bottom cut: whoever would joins the orbit instead. */
  upAtBottom: number;
  down: number;
  lossPerOrbitUser: number;
  /** The rate of retries that take a user out of the count. */
  retryPerOrbitUser: number;
}

function driftOf(model: Model, grouping: Grouping, occupancy: Occupancy): Drift {
  const { busy, busyNew, completionsNew, completionsReturning } = occupancy;
  const { retryRate, giveUpProbability, impatienceRate, returnProbability } = model.returningUsers;
  const joining = model.newUsers.returnProbability;
  const isFull = busy === model.servers;
  const isAll = grouping === 'level';
  return {
    uncounted: isAll ? 0 : busyNew,
    up: isAll ? 0 : joining * completionsNew,
    upAtBottom: isAll ? 0 : completionsNew,
    down: (1 - returnProbability) * completionsReturning + (isAll ? (1 - joining) * completionsNew : 0),
    lossPerOrbitUser: impatienceRate + (isFull ? giveUpProbability * retryRate : 0),
    retryPerOrbitUser: isAll || isFull || !classesMerge(model) ? 0 : retryRate,
  };
}

/**
 * Sweeps move probability between levels only slowly, so this solves the small chain of (group, arrival phase) exactly and
 * scales each group to match (Koury, McAllister and Stewart 1984). It corrects most where the group changes least often.
 */
export class Aggregation {
  private readonly drifts: Drift[];
  /** The group of a state at the bottom cut in which every user counts. */
  private readonly origin: number;
  private readonly groups: number;
  /** By arrival phase and group: the probability of the states that admit and of those that reject, and the flows. */
  private readonly sums: Record<'open' | 'closed' | 'rising' | 'falling', Block>;

  constructor(
    private readonly model: Model,
    private readonly layout: Layout,
    private readonly grouping: Grouping,
  ) {
    this.drifts = layout.list.map((occupancy) => driftOf(model, grouping, occupancy));
    this.origin = grouping === 'level' ? 0 : Math.min(model.servers, layout.bottom);
    this.groups = this.origin + layout.block.columns - 1;
    const [open, closed, rising, falling] = range(4).map(() =>
      layout.kernel.allocate(model.arrivals.D0.length, this.groups),
    );
    this.sums = { open, closed, rising, falling };
  }

  /** The probabilities then sum to 1. */
  apply(): void {
    this.sumGroups();
    const { groups, layout } = this;
    const { kernel, block, list, ranges } = layout;
    const { D0, D1 } = this.model.arrivals;
    const phases = D0.length;
    const [open, closed, rising, falling] = Object.values(this.sums).map((sums) => kernel.entries(sums));
    const floor = 1e-30 * Math.max(...rowSums(D1));
    const admissionsLeadUp = this.grouping === 'level';
    const solved = solveSmallChain(groups, phases, (group, { within, up, down }) => {
      for (let i = 0, at = group; i < phases; i++, at += groups) {
        const mass = open[at] + closed[at] || 1;
        down[i] = Math.max(floor, falling[at] / mass);
        for (let j = 0; j < phases; j++) {
          within[i * phases + j] = D0[i][j] + D1[i][j] * (admissionsLeadUp ? closed[at] / mass : 1);
          up[i * phases + j] = admissionsLeadUp ? (D1[i][j] * open[at]) / mass : 0;
        }
        up[i * phases + i] += rising[at] / mass;
      }
    });
    // The factors take the place of `open`.
    for (let phase = 0, at = 0; phase < phases; phase++) {
      for (let group = 0; group < groups; group++, at++)
        open[at] = Math.max(solved[group * phases + phase], 1e-100) / (open[at] + closed[at] || 1);
    }
    const { wasm } = kernel;
    for (let state = 0; state < block.rows; state++) {
      const occupancy = Math.floor(state / phases);
      const { first, end } = ranges[list[occupancy].busy];
      const group = (state % phases) * groups + this.origin - this.drifts[occupancy].uncounted + first;
      const row = block.offset + state * block.stride;
      wasm.multiplyEach(8 * (row + first), address(this.sums.open) + 8 * group, end - first);
    }
  }

  private sumGroups(): void {
    const { kernel, block, bottom, list, ranges } = this.layout;
    const { open, closed, rising, falling } = this.sums;
    const { wasm } = kernel;
    for (const sums of [open, closed, rising, falling]) kernel.entries(sums).fill(0);
    let [row, group] = [0, 0];
    function add(sums: Block, first: number, end: number, weight: number, slope: number): void {
      if (first < end && weight + slope > 0)
        wasm.addWeighted(8 * (sums.offset + group + first), 8 * (row + first), end - first, weight, slope);
    }
    for (let state = 0; state < block.rows; state++) {
      const occupancy = Math.floor(state / open.rows);
      const { busy } = list[occupancy];
      const { first, closing, end } = ranges[busy];
      const { uncounted, up, upAtBottom, down, lossPerOrbitUser, retryPerOrbitUser } = this.drifts[occupancy];
      const aboveBottom = Math.max(1, first);
      const perOrbitUser = lossPerOrbitUser + retryPerOrbitUser;
      row = block.offset + state * block.stride;
      group = (state % open.rows) * this.groups + this.origin - uncounted;
      add(open, first, closing, 1, 0);
      add(closed, closing, end, 1, 0);
      add(rising, aboveBottom, end, up, 0);
      add(falling, aboveBottom, end, down + perOrbitUser * (bottom + aboveBottom - busy), perOrbitUser);
      if (first > 0 || end === 0) continue;
      add(rising, 0, 1, upAtBottom, 0);
      add(falling, 0, 1, retryPerOrbitUser * (bottom - busy), 0);
    }
  }
}
