import type { FillOrder } from './fill-order';
import { address, rowsOf, type Block, type Kernel, type Pattern, type Sparse } from './kernel';

/** A sparse pattern with its transpose. `source[k]` is the entry of `pattern` that stands at entry k of `transposed`. */
export class TwoWayPattern {
  readonly pattern: Pattern;
  readonly transposed: Pattern;
  private readonly source: Int32Array;
  private readonly starts: number[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly rows: number[][],
  ) {
    const columns = rows.map((): number[] => []);
    const sources = rows.map((): number[] => []);
    let entry = 0;
    rows.forEach((row, i) => {
      this.starts.push(entry);
      for (const j of row) {
        columns[j].push(i);
        sources[j].push(entry++);
      }
    });
    this.pattern = kernel.pattern(rows);
    this.transposed = kernel.pattern(columns);
    this.source = Int32Array.from(sources.flat());
  }

  entryOf(row: number, column: number): number {
    return this.starts[row] + this.rows[row].indexOf(column);
  }

  /** The transpose of the matrix with these values. The caller frees its values. */
  transpose(values: Block): Sparse {
    const result = this.kernel.allocate(this.source.length, 1);
    const { heap } = this.kernel;
    for (let k = 0; k < this.source.length; k++) heap[result.offset + k] = heap[values.offset + this.source[k]];
    return { pattern: this.transposed, values: result };
  }
}

/**
 * Sparse LU for a family of sub-generators with one pattern. Each is one column of numbers, which `factor` turns into
 * its factors in place: the rates left of the diagonal, those right of it, then the exit rates.
 */
export class SparseLu {
  readonly length: number;
  private readonly lower: TwoWayPattern;
  private readonly upper: TwoWayPattern;
  private readonly work: Block;

  constructor(
    private readonly kernel: Kernel,
    { lower, upper }: FillOrder,
  ) {
    this.lower = new TwoWayPattern(kernel, lower);
    this.upper = new TwoWayPattern(kernel, upper);
    this.length = this.exitEntry(lower.length);
    this.work = kernel.zeros(2 * lower.length, 1);
  }

  rateEntry(from: number, to: number): number {
    return to < from ? this.lower.entryOf(from, to) : this.lower.pattern.entries + this.upper.entryOf(from, to);
  }

  exitEntry(state: number): number {
    return this.lower.pattern.entries + this.upper.pattern.entries + state;
  }

  factor(values: Block): void {
    const { lower, upper, pivots } = this.parts(values);
    this.kernel.wasm.factorSparse(
      lower.pattern.starts,
      lower.pattern.columns,
      address(lower.values),
      upper.pattern.starts,
      upper.pattern.columns,
      address(upper.values),
      address(pivots),
      address(this.work),
      pivots.rows,
    );
  }

  /** Replaces `sides` by Z · sides, where Z holds the expected times in each state before an exit. */
  solve(factors: Block, sides: Block): void {
    const { lower, upper, pivots } = this.parts(factors);
    this.kernel.substitute(sides, lower, 'forward', pivots);
    this.kernel.substitute(sides, upper, 'back');
  }

  /** Replaces `sides` by Zᵀ · sides. */
  solveTransposed(factors: Block, sides: Block): void {
    const { lower, upper, pivots } = this.parts(factors);
    const first = this.upper.transpose(upper.values);
    const second = this.lower.transpose(lower.values);
    this.kernel.substitute(sides, first, 'forward');
    this.kernel.substitute(sides, second, 'back', pivots);
    this.kernel.free(first.values, second.values);
  }

  private parts(values: Block): { lower: Sparse; upper: Sparse; pivots: Block } {
    const lower = this.lower.pattern;
    const upper = this.upper.pattern;
    return {
      lower: { pattern: lower, values: rowsOf(values, 0, lower.entries) },
      upper: { pattern: upper, values: rowsOf(values, lower.entries, upper.entries) },
      pivots: rowsOf(values, this.exitEntry(0)),
    };
  }
}
