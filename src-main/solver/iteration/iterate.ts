import { range, rowSums } from '../../../src-shared/laws/matrix';
import type { Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { bandWidth, type CutOff, type Edges } from '../cut-off';
import { binStates } from '../distributions';
import { address, Kernel, type Block } from '../kernel/kernel';
import type { Averages } from '../metrics';
import type { Occupancies } from '../occupancies';
import { reservedAt } from '../policy';
import { solveSmallChain } from '../small-chain';
import { StateTable } from './state-table';
import { buildStencil, levelRanges, type LevelRange } from './stencil';

export interface Summary {
  averages: Averages;
  edges: Edges;
  /** The mean number of servers in each service phase, and the rates at which new and returning users start. */
  inPhases: number[];
  starts: [number, number];
  distributions: () => Solution['distributions'];
}

/** The kernel reads a little before a state's first level and past its last. */
const MARGIN = 16;
/** Below this a probability is the floor that the kernel adds, and stands for 0. */
const ZERO = 1e-80;
/** Most sweeps skip a state with less than this share of the average probability. */
const RARE_SHARE = 1e-5;

/** target[n] += x[start + n] over a span of levels. Returns the total that was added. */
function addInto(target: Float64Array, x: Float64Array, start: number, first: number, end: number): number {
  let total = 0;
  for (let n = first; n < end; n++) {
    total += x[start + n];
    target[n] += x[start + n];
  }
  return total;
}

/** The probabilities of all states between two cuts, and the steps that improve them. */
export class Iterate {
  readonly stride: number;
  private readonly kernel = new Kernel('one policy');
  private readonly block: Block;
  private readonly levels: number;
  private readonly phases: number;
  private readonly ranges: LevelRange[];
  private readonly everyLevel: StateTable;
  private readonly likelyLevels: StateTable;
  /** Byte addresses of the stencil's entries, and of the kernel's working space. */
  private readonly addresses: Record<'offsets' | 'spans' | 'rates' | 'work', number>;
  private readonly departureRates: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly occupancies: Occupancies,
    private readonly thresholds: readonly number[],
    readonly cutOff: CutOff,
  ) {
    const { kernel } = this;
    this.levels = cutOff.top - cutOff.bottom + 1;
    this.phases = model.arrivals.D0.length;
    // One zero follows each state's levels, and stands for the level above the top.
    this.stride = this.levels + 1;
    this.ranges = levelRanges(model, thresholds, cutOff);
    const { states, offsets, rates, spans } = buildStencil(model, occupancies, this.ranges, cutOff.bottom, this.stride);
    this.everyLevel = new StateTable(kernel, states);
    this.likelyLevels = new StateTable(kernel, states);
    this.addresses = {
      offsets: kernel.integers(offsets),
      spans: kernel.integers(spans),
      rates: address(kernel.column(rates)),
      work: address(kernel.zeros(2 * (this.stride + MARGIN), 1)),
    };
    const { offset } = kernel.zeros(states.length * this.stride + MARGIN, 1);
    this.block = { offset, rows: states.length, columns: this.stride, stride: this.stride };
    this.departureRates = new Float64Array(occupancies.list.length);
    for (const { from, rate } of occupancies.departures) this.departureRates[from] += rate;
  }

  /** The probabilities, laid out as `Stencil` says. */
  get x(): Float64Array {
    return this.kernel.entries(this.block);
  }

  /** Sets each probability that can occur from its state's number and its level. */
  fill(guess: (occupancy: number, phase: number, level: number) => number): void {
    const { x } = this;
    this.forEachState((start, { first, end }, occupancy, phase) => {
      for (let n = first; n < end; n++) x[start + n] = guess(occupancy, phase, this.cutOff.bottom + n);
    });
  }

  /** Symmetric Gauss-Seidel. Only the first pair of sweeps visits the states that `skipRareStates` found too rare to matter. */
  relax(times: number): void {
    const { kernel, block, stride } = this;
    const { offsets, spans, rates, work } = this.addresses;
    for (let sweep = 0; sweep < 2 * times; sweep++) {
      const table = sweep < 2 ? this.everyLevel : this.likelyLevels;
      kernel.wasm.relax(address(block), stride, block.rows, table.address, offsets, spans, rates, work, sweep % 2);
    }
  }

  /** Narrows each state to the levels at which it is not far rarer than the average state. */
  skipRareStates(): void {
    const { x } = this;
    const least = RARE_SHARE / x.length;
    const likely: LevelRange[] = [];
    this.forEachState((start, { first, closing, end }) => {
      while (first < end && x[start + first] < least) first++;
      while (first < end && x[start + end - 1] < least) end--;
      likely.push({ first, closing: Math.min(end, Math.max(first, closing)), end });
    });
    this.likelyLevels.setLevels(likely);
  }

  /**
   * Sweeps move probability between levels only slowly, so this solves the small chain of (level, arrival phase) exactly and
   * scales each of its groups to match (Koury, McAllister and Stewart 1984). The probabilities then sum to 1.
   */
  aggregate(): void {
    const { x, levels, model } = this;
    const { D0, D1 } = model.arrivals;
    const { retryRate, giveUpProbability, impatienceRate } = model.returningUsers;
    const [open, closed, falling] = range(3).map(() => D0.map(() => new Float64Array(levels)));
    this.forEachState((start, { first, closing, end }, occupancy, phase) => {
      const { busy } = this.occupancies.list[occupancy];
      const loss = impatienceRate + (busy === model.servers ? giveUpProbability * retryRate : 0);
      const downRateAtBottom = this.departureRates[occupancy] + loss * (this.cutOff.bottom - busy);
      const [admitting, rejecting, down] = [open[phase], closed[phase], falling[phase]];
      for (let n = first; n < closing; n++) admitting[n] += x[start + n];
      for (let n = closing; n < end; n++) rejecting[n] += x[start + n];
      for (let n = first; n < end; n++) down[n] += (downRateAtBottom + loss * n) * x[start + n];
    });
    const massAt = (phase: number, n: number): number => open[phase][n] + closed[phase][n] || 1;
    const floor = 1e-30 * Math.max(...rowSums(D1));
    const { phases } = this;
    const solved = solveSmallChain(levels, phases, (n, { within, up, down }) => {
      for (let i = 0; i < phases; i++) {
        const mass = massAt(i, n);
        down[i] = Math.max(floor, falling[i][n] / mass);
        for (let j = 0; j < phases; j++) {
          within[i * phases + j] = D0[i][j] + (D1[i][j] * closed[i][n]) / mass;
          up[i * phases + j] = (D1[i][j] * open[i][n]) / mass;
        }
      }
    });
    const factors = open.map((row, phase) =>
      row.map((_, n) => Math.max(solved[n * phases + phase], 1e-100) / massAt(phase, n)),
    );
    this.forEachState((start, { first, end }, _, phase) => {
      const factor = factors[phase];
      for (let n = first; n < end; n++) x[start + n] *= factor[n];
    });
  }

  summarise(): Summary {
    const { x, model, levels, cutOff } = this;
    const { list } = this.occupancies;
    const offered = rowSums(model.arrivals.D1);
    const byPhase = this.ranges.map(() => offered.map(() => new Float64Array(levels)));
    const byOccupancy = new Float64Array(list.length);
    this.forEachState((start, { first, end }, occupancy, phase) => {
      byOccupancy[occupancy] += addInto(byPhase[list[occupancy].busy][phase], x, start, first, end);
    });
    // By the number of busy servers and the level: the probability, and the rate of arrivals.
    const [masses, arrivals] = [offered.map(() => 1), offered].map((weights) =>
      byPhase.map((rows) =>
        rows[0].map((_, n) => rows.reduce((total, row, phase) => total + weights[phase] * row[n], 0)),
      ),
    );
    const mean = (of: (occupancy: (typeof list)[number]) => number): number =>
      byOccupancy.reduce((total, share, i) => total + share * of(list[i]), 0);
    const averages = {
      orbitWhileIdle: 0,
      orbitWhileFull: 0,
      rejections: 0,
      reserved: 0,
      busyNew: mean(({ busyNew }) => busyNew),
      busyReturning: mean(({ busy, busyNew }) => busy - busyNew),
      completionsNew: mean(({ completionsNew }) => completionsNew),
      completionsReturning: mean(({ completionsReturning }) => completionsReturning),
    };
    const edges = { bottomMass: 0, topMass: 0, topRejections: 0, topOrbitWhileFull: 0 };
    const least = Math.max(0, cutOff.bottom - model.servers);
    const orbits = new Float64Array(cutOff.top - least + 1);
    let admissions = 0;
    this.ranges.forEach(({ first, closing, end }, busy) => {
      for (let n = first; n < end; n++) {
        if (masses[busy][n] < ZERO) continue;
        const orbit = cutOff.bottom + n - busy;
        const whileFull = busy === model.servers ? orbit * masses[busy][n] : 0;
        const rejected = n < closing ? 0 : arrivals[busy][n];
        orbits[orbit - least] += masses[busy][n];
        averages.orbitWhileIdle += orbit * masses[busy][n] - whileFull;
        averages.orbitWhileFull += whileFull;
        admissions += arrivals[busy][n] - rejected;
        // At the top cut arrivals are dropped, which is no rejection by the policy unless the level below rejects too.
        if (n < levels - 1 || closing < n) averages.rejections += rejected;
        if (cutOff.bottom > 0 && n < bandWidth(cutOff)) edges.bottomMass += masses[busy][n];
        if (n < levels - bandWidth(cutOff)) continue;
        edges.topMass += masses[busy][n];
        if (n < levels - 1 || closing < n) edges.topRejections += rejected;
        edges.topOrbitWhileFull += whileFull;
      }
    });
    averages.reserved = orbits.reduce((total, mass, k) => total + mass * reservedAt(this.thresholds, least + k), 0);
    for (const key of Object.keys(averages) as (keyof Averages)[]) if (averages[key] < ZERO) averages[key] = 0;
    return {
      averages,
      edges,
      inPhases: list[0].inPhases.map((_, phase) => mean(({ inPhases }) => inPhases[phase])),
      starts: [admissions, model.returningUsers.retryRate * averages.orbitWhileIdle],
      distributions: () =>
        binStates({ servers: model.servers, reserve: this.thresholds.length }, cutOff, (add) =>
          masses.forEach((byLevel, busy) =>
            byLevel.forEach((mass, n) => mass >= ZERO && add(cutOff.bottom + n - busy, busy, mass)),
          ),
        ),
    };
  }

  private forEachState(visit: (start: number, levels: LevelRange, occupancy: number, phase: number) => void): void {
    this.occupancies.list.forEach(({ busy }, occupancy) => {
      for (let phase = 0; phase < this.phases; phase++)
        visit((occupancy * this.phases + phase) * this.stride, this.ranges[busy], occupancy, phase);
    });
  }
}
