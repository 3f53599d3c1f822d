import { describe, expect, it } from 'vitest';
import { factor, solve, solveTransposed, stationaryVector } from '../../src-main/solver/kernel/dense-lu';
import { Kernel } from '../../src-main/solver/kernel/kernel';
import { multiply, range, sum } from '../../src-shared/laws/matrix';
import { expectClose } from '../support';

const pseudoRandom = (rows, columns, seed) =>
  range(rows).map((i) => range(columns).map((j) => 0.05 + Math.abs(Math.sin(seed + 12.9898 * i + 78.233 * j))));
const transpose = (matrix) => matrix[0].map((_, j) => matrix.map((row) => row[j]));

describe.each(['fused', 'plain'])('the %s kernel', (build) => {
  const kernel = new Kernel('one policy', build);
  function store(matrix) {
    const block = kernel.allocate(matrix.length, matrix[0].length);
    kernel.entries(block).set(matrix.flat());
    return block;
  }
  const worstError = (block, expected) =>
    Math.max(...expected.flat().map((x, i) => Math.abs(kernel.heap[block.offset + i] / x - 1)));

  it.each([
    [1, 1, 1],
    [7, 5, 3],
    [150, 19, 300],
  ])('multiplies %i × %i over a depth of %i, plain and transposed', (rows, columns, depth) => {
    const [a, b] = [pseudoRandom(rows, depth, 1), pseudoRandom(depth, columns, 2)];
    const target = store(pseudoRandom(rows, columns, 3));
    kernel.multiply(target, store(a), store(b), { replace: true });
    kernel.multiply(target, store(transpose(a)), store(b), { transposed: true });
    expect(
      worstError(
        target,
        multiply(a, b).map((row) => row.map((x) => 2 * x)),
      ),
    ).toBeLessThan(1e-13);
  });

  it('multiplies a sparse matrix by one of odd width', () => {
    const dense = pseudoRandom(3, 35, 4);
    const sparse = { pattern: kernel.pattern([[0, 2], [1]]), values: kernel.column([2, 3, 5]) };
    const target = kernel.allocate(2, 35);
    kernel.multiplySparse(target, sparse, store(dense));
    expect(
      worstError(
        target,
        multiply(
          [
            [2, 0, 3],
            [0, 5, 0],
          ],
          dense,
        ),
      ),
    ).toBeLessThan(1e-14);
  });

  it.each([5, 25, 101])('solves a system of %i both ways', (size) => {
    const rates = pseudoRandom(size, size, 5);
    const exits = pseudoRandom(1, size, 6)[0];
    const system = rates.map((row, i) => row.map((rate, j) => (i === j ? sum(row) - rate + exits[i] : -rate)));
    const unknowns = pseudoRandom(size, 3, 7);
    const factors = store(rates);
    factor(kernel, factors, kernel.column(exits));
    const [sides, transposedSides] = [store(multiply(system, unknowns)), store(multiply(transpose(system), unknowns))];
    solve(kernel, factors, sides);
    solveTransposed(kernel, factors, transposedSides);
    expect(Math.max(worstError(sides, unknowns), worstError(transposedSides, unknowns))).toBeLessThan(1e-11);
  });

  it('keeps the digits of probabilities down to 1e-117 in a birth-death chain', () => {
    const steps = range(40).map((i) => range(40).map((j) => (j === i + 1 ? 0.0005 : j === i - 1 ? 0.5 : 0)));
    stationaryVector(kernel, store(steps)).forEach((share, i) => expectClose(share, 0.999 * 0.001 ** i, 1e-12));
  });
});
