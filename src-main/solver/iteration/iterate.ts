import { rowSums } from '../../../src-shared/laws/matrix';
import type { Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { bandWidth, type CutOff, type Edges } from '../cut-off';
import { binStates } from '../distributions';
import { address, Kernel, rowsOf, type Block } from '../kernel/kernel';
import { classesMerge } from '../merged-classes';
import type { Averages } from '../metrics';
import { nobodyReturns, type Occupancies } from '../occupancies';
import { reservedAt } from '../policy';
import { Aggregation, type Grouping } from './aggregation';
import { Anderson, type Span } from './anderson';
import { HISTORY } from './cost';
import { StateTable } from './state-table';
import { buildStencil, levelRanges, type LevelRange } from './stencil';

export interface Summary {
  averages: Averages;
  edges: Edges;
  /** The mean number of servers in each service phase, and the rate at which each class that they tell apart starts. */
  inPhases: number[];
  starts: number[];
  /** To be called before the kernel allocates again. */
  distributions: () => Solution['distributions'];
}

/** The kernel reads a little before a state's first level and past its last. */
const MARGIN = 16;
/** Below this a probability is the floor that the kernel adds, and stands for 0. */
const ZERO = 1e-80;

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
  /** Byte addresses of the stencil's entries. */
  private readonly addresses: Record<'offsets' | 'spans' | 'rates', number>;
  private readonly aggregations: Aggregation[];
  /** By the number of busy servers and the level: the probability, and the rate of arrivals. */
  private readonly byBusy: Block[];
  /** What lies after this in the kernel's memory belongs to the acceleration. */
  private endOfTables: Block;
  /** By state. */
  private likely: LevelRange[] = [];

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
    };
    const { offset } = kernel.zeros(states.length * this.stride + MARGIN, 1);
    this.block = { offset, rows: states.length, columns: this.stride, stride: this.stride };
    const layout = { kernel, block: this.block, bottom: cutOff.bottom, list: occupancies.list, ranges: this.ranges };
    const groupings: Grouping[] = nobodyReturns(model) ? ['level'] : ['regulars', 'level'];
    this.aggregations = groupings.map((grouping) => new Aggregation(model, layout, grouping));
    this.byBusy = [0, 1].map(() => kernel.allocate(model.servers + 1, this.levels));
    this.endOfTables = kernel.allocate(0, 0);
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

  /** Symmetric Gauss-Seidel and aggregation in turn. Only the first pair of sweeps visits the rare states, and it is not over-relaxed. */
  improve(times: number, overRelaxation: number): void {
    const { kernel, block, stride, aggregations } = this;
    const { offsets, spans, rates } = this.addresses;
    let [table, factor] = [this.everyLevel.address, 1];
    for (const aggregation of aggregations) {
      for (let pair = 0; pair < times / aggregations.length; pair++) {
        for (const backwards of [0, 1])
          kernel.wasm.relax(address(block), stride, block.rows, table, offsets, spans, rates, factor, backwards);
        [table, factor] = [this.likelyLevels.address, overRelaxation];
      }
      aggregation.apply();
    }
  }

  /** Narrows each state to the levels at which its probability is `least` or more, and starts an acceleration on those. */
  focus(least: number): Anderson {
    const { x, kernel } = this;
    const likely: LevelRange[] = [];
    const spans: Span[] = [];
    this.forEachState((start, { first, closing, end }) => {
      while (first < end && x[start + first] < least) first++;
      while (first < end && x[start + end - 1] < least) end--;
      likely.push({ first, closing: Math.min(end, Math.max(first, closing)), end });
      if (first < end) spans.push({ offset: this.block.offset + start + first, length: end - first });
    });
    this.likelyLevels.setLevels(likely);
    this.likely = likely;
    kernel.freeFrom(this.endOfTables);
    this.endOfTables = kernel.allocate(0, 0);
    return new Anderson(kernel, spans, HISTORY);
  }

  /** The highest probability just outside the levels that `focus` chose. */
  likeliestRare(): number {
    const { x, likely } = this;
    let [state, highest] = [0, 0];
    this.forEachState((start, all) => {
      const { first, end } = likely[state++];
      if (first > all.first) highest = Math.max(highest, x[start + first - 1]);
      if (end < all.end) highest = Math.max(highest, x[start + end]);
    });
    return highest;
  }

  summarise(): Summary {
    const { kernel, model, levels, cutOff, byBusy } = this;
    const { wasm } = kernel;
    const { list } = this.occupancies;
    const offered = rowSums(model.arrivals.D1);
    const byOccupancy = new Float64Array(list.length);
    for (const sums of byBusy) kernel.entries(sums).fill(0);
    this.forEachState((start, { first, end }, occupancy, phase) => {
      const source = address(this.block) + 8 * (start + first);
      const place = 8 * (list[occupancy].busy * levels + first);
      byOccupancy[occupancy] += wasm.addWeighted(address(byBusy[0]) + place, source, end - first, 1, 0);
      wasm.addWeighted(address(byBusy[1]) + place, source, end - first, offered[phase], 0);
    });
    const [masses, arrivals] = byBusy.map((sums) =>
      this.ranges.map((_, busy) => kernel.entries(rowsOf(sums, busy, 1))),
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
    const band = bandWidth(cutOff);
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
        if (cutOff.bottom > 0 && n < band) edges.bottomMass += masses[busy][n];
        if (n < levels - band) continue;
        edges.topMass += masses[busy][n];
        if (n < levels - 1 || closing < n) edges.topRejections += rejected;
        edges.topOrbitWhileFull += whileFull;
      }
    });
    averages.reserved = orbits.reduce((total, mass, k) => total + mass * reservedAt(this.thresholds, least + k), 0);
    for (const key of Object.keys(averages) as (keyof Averages)[]) if (averages[key] < ZERO) averages[key] = 0;
    const retries = model.returningUsers.retryRate * averages.orbitWhileIdle;
    return {
      averages,
      edges,
      inPhases: list[0].inPhases.map((_, phase) => mean(({ inPhases }) => inPhases[phase])),
      starts: classesMerge(model) ? [admissions + retries] : [admissions, retries],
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
