import { instantiateKernel, type KernelBuild, type KernelExports } from './wasm';

/** A row-major matrix in the kernel's memory. `offset` and `stride` count doubles. */
export interface Block {
  offset: number;
  rows: number;
  columns: number;
  stride: number;
}

/** The places of a sparse matrix's entries, in compressed rows. `starts` and `columns` are byte addresses. */
export interface Pattern {
  rows: number;
  entries: number;
  starts: number;
  columns: number;
}

export interface Sparse {
  pattern: Pattern;
  values: Block;
}

interface ProductOptions {
  /** Use the transpose of the left factor. */
  transposed?: boolean;
  /** Overwrite the target instead of adding to it. */
  replace?: boolean;
}

const PAGE_BYTES = 65_536;
/** In doubles. Each growth may set off a full garbage collection, and pages cost nothing until they are touched. */
const LEAST_GROWTH = 6 << 20;
const CACHE_LINE_DOUBLES = 8;

function refuseEvicted(): never {
  throw new Error('A kernel was used after a newer one had taken over its memory.');
}

export const address = (block: Block): number => block.offset * 8;

export function rowsOf(block: Block, first: number, rows = block.rows - first): Block {
  return { offset: block.offset + first * block.stride, rows, columns: block.columns, stride: block.stride };
}

export function columnsOf(block: Block, first: number, columns = block.columns - first): Block {
  return { offset: block.offset + first, rows: block.rows, columns, stride: block.stride };
}

/** Each use has its own memory, so that a single solve does not evict what a sweep or search keeps between its policies. */
export type KernelUse = 'one policy' | 'many policies';

/** This thread's latest kernel of each use and build. */
const latest = new Map<string, Kernel>();

/**
 * Matrices in WebAssembly memory, and the SIMD operations on them.
 *
 * A process can hold only about 125 such memories, and only garbage collection frees one. So a new kernel takes over the
 * memory of the last one of the same use, which is then evicted and throws if it is used. An owner that keeps a kernel between
 * calls must check `isEvicted`, and start afresh if so.
 */
export class Kernel {
  private held: { wasm: KernelExports; heap: Float64Array } | null;
  private end: number;
  /** Elimination asks for the same few sizes again and again, so freed blocks are kept by size. */
  private readonly freed = new Map<number, number[]>();

  constructor(use: KernelUse, build?: KernelBuild) {
    const key = `${use} ${build}`;
    const previous = latest.get(key);
    const wasm = previous?.wasm ?? instantiateKernel(build);
    this.held = { wasm, heap: new Float64Array(wasm.memory.buffer) };
    this.end = Math.ceil(wasm.heapBase() / 64) * CACHE_LINE_DOUBLES;
    if (previous) {
      // SIMD reads run into the padding between blocks, which must not hold an earlier model's numbers.
      this.heap.fill(0, this.end, previous.end);
      previous.held = null;
    }
    latest.set(key, this);
  }

  get isEvicted(): boolean {
    return !this.held;
  }

  get wasm(): KernelExports {
    return (this.held ?? refuseEvicted()).wasm;
  }

  /** All of the memory. An allocation may replace it, so take it afresh after one. */
  get heap(): Float64Array {
    return (this.held ?? refuseEvicted()).heap;
  }

  /** A block with arbitrary contents. */
  allocate(rows: number, columns: number): Block {
    const size = rows * columns;
    return { offset: this.freed.get(size)?.pop() ?? this.extend(size), rows, columns, stride: columns };
  }

  zeros(rows: number, columns: number): Block {
    const block = this.allocate(rows, columns);
    this.entries(block).fill(0);
    return block;
  }

  /** Takes back whole blocks, as `allocate` gave them. */
  free(...blocks: Block[]): void {
    for (const { offset, rows, columns } of blocks) {
      const sameSize = this.freed.get(rows * columns);
      if (sameSize) sameSize.push(offset);
      else this.freed.set(rows * columns, [offset]);
    }
  }

  /** Takes back this block and everything that was allocated after it. */
  freeFrom({ offset }: Block): void {
    this.heap.fill(0, offset, this.end);
    this.end = offset;
    this.freed.clear();
  }

  /** A view of a whole block or of one row. Like `heap`, it lasts until the next allocation. */
  entries({ offset, rows, columns }: Block): Float64Array {
    return this.heap.subarray(offset, offset + rows * columns);
  }

  column(values: ArrayLike<number>): Block {
    const block = this.allocate(values.length, 1);
    this.heap.set(values, block.offset);
    return block;
  }

  /** Stores, for the kernel's life, the pattern with these columns in each row. */
  pattern(rows: readonly (readonly number[])[]): Pattern {
    const starts = [0];
    for (const row of rows) starts.push(starts[starts.length - 1] + row.length);
    const entries = starts[rows.length];
    return { rows: rows.length, entries, starts: this.integers(starts), columns: this.integers(rows.flat()) };
  }

  copy(target: Block, source: Block): void {
    this.wasm.copyBlock(address(target), target.stride, address(source), source.stride, source.rows, source.columns);
  }

  /** target += left · right. */
  multiply(target: Block, left: Block, right: Block, { transposed, replace }: ProductOptions = {}): void {
    this.wasm.multiplyDense(
      address(target),
      target.stride,
      address(left),
      transposed ? 1 : left.stride,
      transposed ? left.stride : 1,
      address(right),
      right.stride,
      target.rows,
      target.columns,
      right.rows,
      replace ? 1 : 0,
    );
  }

  /** target = left · right. */
  multiplySparse(target: Block, { pattern, values }: Sparse, right: Block): void {
    this.wasm.multiplySparse(
      address(target),
      target.stride,
      pattern.starts,
      pattern.columns,
      address(values),
      address(right),
      right.stride,
      pattern.rows,
      right.columns,
      0,
      0,
      0,
    );
  }

  /** Substitution through a strictly triangular matrix: row i becomes (row i + Σ triangle[i][k] · row k) · factors[i]. */
  substitute(block: Block, { pattern, values }: Sparse, direction: 'forward' | 'back', factors?: Block): void {
    this.wasm.multiplySparse(
      address(block),
      block.stride,
      pattern.starts,
      pattern.columns,
      address(values),
      address(block),
      block.stride,
      pattern.rows,
      block.columns,
      1,
      factors ? address(factors) : 0,
      direction === 'back' ? 1 : 0,
    );
  }

  addRowSums(sums: Block, block: Block): void {
    this.wasm.addRowSums(address(sums), address(block), block.stride, block.rows, block.columns);
  }

  /** Stores 32-bit integers for the kernel's life, and returns their byte address. */
  integers(values: number[]): number {
    const start = this.extend(Math.ceil(values.length / 2)) * 8;
    new Int32Array(this.wasm.memory.buffer, start, values.length).set(values);
    return start;
  }

  private extend(size: number): number {
    const { wasm, heap, end: offset } = this;
    // At least one spare double follows, since the kernel reads an odd last column as a pair.
    this.end += (Math.floor(size / CACHE_LINE_DOUBLES) + 1) * CACHE_LINE_DOUBLES;
    const missing = this.end - heap.length;
    if (missing > 0) {
      wasm.memory.grow(Math.ceil((8 * Math.max(missing, heap.length / 4, LEAST_GROWTH)) / PAGE_BYTES));
      this.held = { wasm, heap: new Float64Array(wasm.memory.buffer) };
    }
    return offset;
  }
}
