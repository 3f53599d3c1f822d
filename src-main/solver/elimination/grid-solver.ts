import { gridPolicies, rowPolicies, type Grid } from '../../../src-shared/results/grid';
import type { PolicyResult } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { widened, type CutOff } from '../cut-off';
import { Kernel } from '../kernel/kernel';
import { closingLevel } from '../policy';
import { checkAffordable, gridCost } from './cost';
import { fall, topFall, type Fall } from './fall';
import { LevelStructure } from './level-structure';
import { Levels } from './levels';
import { meet } from './meet';
import { toResult } from './result';
import type { Totals } from './rewards';
import { Riser } from './riser';

/**
 * The elimination that all policies of a grid share, at one cut-off.
 *
 * Threshold number j (from 1) decides only the arrivals that find j servers idle, and admits them below level
 * G + N − j. Above those levels every policy of the grid looks as if the varied thresholds were 0, so one series of
 * falls serves all. Below them it looks as if they were infinite, so one series of rises serves all rows, and one
 * more serves each row. A cell then costs one rise and one meeting.
 */
class SharedElimination {
  readonly levels: Levels;
  private readonly varied: number[];
  private readonly falls = new Map<number, Fall>();
  private readonly meetingLevels: Set<number>;
  private lowestFall: Fall;
  /** The rises that all rows share, a copy of them where each row parts from the rest, and the current row's own. */
  private readonly commonRises: Riser;
  private readonly rowStarts: Riser[] = [];
  private currentRow: { rowNumber: number; riser: Riser } | undefined;

  constructor(
    private readonly model: Model,
    private readonly grid: Grid,
    cutOff: CutOff,
  ) {
    this.levels = new Levels(new LevelStructure(model, new Kernel('many policies')), cutOff);
    this.varied = grid.row ? [grid.row.index, grid.column.index] : [grid.column.index];
    this.commonRises = new Riser(this.levels, this.withVaried(Infinity));
    this.meetingLevels = new Set(gridPolicies(grid).map((policy) => this.meetingLevel(policy)));
    this.lowestFall = topFall(this.levels, this.withVaried(0));
  }

  /** The policies of a row must come together, and in rising order. */
  evaluate(rowNumber: number, policy: number[]): Totals {
    const columnLevel = closingLevel(policy, this.grid.column.index, this.model.servers);
    if (this.currentRow?.rowNumber !== rowNumber) {
      this.currentRow?.riser.release();
      this.currentRow = {
        rowNumber,
        riser: this.startOfRow(rowNumber).fork(policy.with(this.grid.column.index, Infinity)),
      };
    }
    const meetingLevel = this.meetingLevel(policy);
    // Thresholds that lie close together, or below the bottom cut, need a few levels of their own.
    const sharesAll = columnLevel >= meetingLevel;
    this.currentRow.riser.riseTo(sharesAll ? meetingLevel : columnLevel - 1);
    const riser = sharesAll ? this.currentRow.riser : this.currentRow.riser.fork(policy);
    const below = riser.riseTo(meetingLevel);
    if (!below) throw new Error('The meeting level lies below the bottom cut.');
    const totals = meet(this.levels, below, below.isLast ? null : this.fallAt(meetingLevel), policy);
    if (!sharesAll) riser.release();
    return totals;
  }

  private withVaried(value: number): number[] {
    return this.grid.thresholds.map((threshold, index) => (this.varied.includes(index) ? value : threshold));
  }

  /** The shared rises, as far as they serve this row. Those of the rows passed on the way are kept for later. */
  private startOfRow(rowNumber: number): Riser {
    const { row, column } = this.grid;
    if (!row) return this.commonRises;
    while (this.rowStarts.length <= rowNumber) {
      // The column's threshold exceeds the row's, so neither closes a level this low.
      this.commonRises.riseTo(row.values[this.rowStarts.length] + this.model.servers - column.index - 1);
      this.rowStarts.push(this.commonRises.fork(this.withVaried(Infinity)));
    }
    return this.rowStarts[rowNumber];
  }

  private meetingLevel(policy: number[]): number {
    const { bottom, top } = this.levels.cutOff;
    return Math.min(
      top,
      Math.max(bottom, ...this.varied.map((index) => closingLevel(policy, index, this.model.servers))),
    );
  }

  /** Falls only as far as it is asked to, since a worker may never get the rows that meet lowest. Null at the top cut. */
  private fallAt(level: number): Fall | null {
    while (this.lowestFall.level > level) {
      const previous = this.lowestFall;
      this.lowestFall = fall(this.levels, previous, this.withVaried(0));
      if (this.meetingLevels.has(this.lowestFall.level)) this.falls.set(this.lowestFall.level, this.lowestFall);
      if (!this.falls.has(previous.level)) this.levels.kernel.free(previous.landings, previous.rewards);
    }
    return this.falls.get(level) ?? null;
  }
}

/** Solves rows of a grid, in any order. It checks the cut-off in every cell, and starts afresh when one needs more. */
export class GridSolver {
  private shared: SharedElimination | undefined;

  constructor(
    private readonly model: Model,
    private readonly grid: Grid,
    private cutOff: CutOff,
  ) {}

  *solveRow(rowNumber: number): Generator<PolicyResult> {
    for (const policy of rowPolicies(this.grid, rowNumber)) yield this.solveCell(rowNumber, policy);
  }

  private solveCell(rowNumber: number, policy: number[]): PolicyResult {
    for (;;) {
      if (!this.shared || this.shared.levels.kernel.isEvicted)
        this.shared = new SharedElimination(this.model, this.grid, this.cutOff);
      const totals = this.shared.evaluate(rowNumber, policy);
      const wider = widened(this.cutOff, totals.edges, totals.averages, policy);
      if (!wider) return toResult(this.shared.levels, totals, policy);
      checkAffordable(this.model, gridCost(this.model, this.grid, wider));
      this.cutOff = wider;
      this.shared = undefined;
    }
  }
}
