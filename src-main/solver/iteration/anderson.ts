import { range } from '../../../src-shared/laws/matrix';
import { address, rowsOf, type Block, type Kernel } from '../kernel/kernel';

/** Consecutive doubles of the kernel's memory. */
export interface Span {
  offset: number;
  length: number;
}

/**
 * Anderson acceleration of a fixed-point iteration (Anderson 1965; Walker and Ni 2011): the next point is the mix of the last few
 * results whose residuals cancel best. It works on packed copies of some spans of the iterate, and leaves the rest alone.
 */
export class Anderson {
  private readonly size: number;
  private readonly vectors: Record<'point' | 'next' | 'residual' | 'result' | 'numbers', Block>;
  /** A row for each remembered step, the newest in place of the oldest. Differences need only single precision. */
  private readonly residualSteps: Block;
  private readonly resultSteps: Block;
  private readonly products: number[][];
  private steps = 0;

  /** The spans hold the first point. */
  constructor(
    private readonly kernel: Kernel,
    private readonly spans: Span[],
    private readonly depth: number,
  ) {
    this.size = 2 * Math.ceil(spans.reduce((total, { length }) => total + length, 0) / 2);
    const [point, next, residual, result] = range(4).map(() => kernel.zeros(1, this.size));
    this.vectors = { point, next, residual, result, numbers: kernel.zeros(1, depth + 1) };
    [this.residualSteps, this.resultSteps] = range(2).map(() => kernel.allocate(depth, this.size / 2));
    this.products = range(depth).map(() => []);
    this.pack(point);
  }

  /** The spans hold the iteration applied to the last point, and get the next point. Returns the residual's 1-norm. */
  advance(): number {
    const { kernel, size, depth, products } = this;
    const { wasm, heap } = kernel;
    const { point, next, residual, result, numbers } = this.vectors;
    const newest = Math.max(0, this.steps - 1) % depth;
    const known = range(Math.min(depth, this.steps++));
    const step = (k: number): number => address(rowsOf(this.residualSteps, k));
    this.pack(next);
    const resultStep = address(rowsOf(this.resultSteps, newest));
    const norm = wasm.rememberStep(...[point, next, residual, result].map(address), step(newest), resultStep, size);
    const sides = known.map((k) => {
      wasm.stepProducts(address(numbers), step(k), step(newest), address(residual), size);
      products[k][newest] = products[newest][k] = heap[numbers.offset];
      return heap[numbers.offset + 1];
    });
    heap.set(solveNormalEquations(products.slice(0, known.length), sides), numbers.offset);
    wasm.mixSteps(...[point, result, this.resultSteps, numbers].map(address), known.length, size);
    let packed = point.offset;
    for (const { offset, length } of this.spans) heap.copyWithin(offset, packed, (packed += length));
    return norm;
  }

  private pack({ offset: packed }: Block): void {
    const { heap } = this.kernel;
    for (const { offset, length } of this.spans) {
      heap.copyWithin(packed, offset, offset + length);
      packed += length;
    }
  }
}

/** Gauss-Jordan with a slightly raised diagonal, since the steps soon become nearly dependent. */
function solveNormalEquations(products: number[][], sides: number[]): number[] {
  const rows = products.map((row, i) => [...row.with(i, row[i] * (1 + 1e-10) || 1), sides[i]]);
  rows.forEach((pivotRow, k) => {
    for (const row of rows) {
      const factor = row === pivotRow ? 0 : row[k] / pivotRow[k];
      for (let j = k; j < row.length; j++) row[j] -= factor * pivotRow[j];
    }
  });
  return rows.map((row, k) => row[rows.length] / row[k]);
}
