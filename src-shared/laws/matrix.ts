/** Small dense algebra for the phases of one law. The solver's large matrices live in its kernel. */
export type Vector = number[];
export type Matrix = number[][];

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const meanOf = (values: readonly number[]): number => sum(values) / values.length;
export const dot = (a: Vector, b: Vector): number => a.reduce((total, value, i) => total + value * b[i], 0);
export const filled = (length: number, value: number): Vector => new Array<number>(length).fill(value);
export const range = (length: number): Vector => filled(length, 0).map((_, i) => i);
export const rowSums = (matrix: Matrix): Vector => matrix.map(sum);
export const matrixTimes = (matrix: Matrix, column: Vector): Vector => matrix.map((row) => dot(row, column));
export const add = (a: Matrix, b: Matrix): Matrix => a.map((row, i) => row.map((value, j) => value + b[i][j]));
export const scale = (matrix: Matrix, factor: number): Matrix => matrix.map((row) => row.map((x) => x * factor));
export const multiply = (a: Matrix, b: Matrix): Matrix => a.map((row) => timesMatrix(row, b));

export function tabulate(size: number, entry: (row: number, column: number) => number): Matrix {
  return range(size).map((row) => range(size).map((column) => entry(row, column)));
}

export function timesMatrix(row: Vector, matrix: Matrix): Vector {
  const result = filled(matrix[0].length, 0);
  for (let i = 0; i < row.length; i++) for (let j = 0; j < result.length; j++) result[j] += row[i] * matrix[i][j];
  return result;
}

export function normalised(weights: Vector): Vector {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/**
 * Expected time in each phase before leaving, by starting phase: (−T)⁻¹ for the sub-generator T with these off-diagonal
 * `rates` and `exits`. Gauss-Jordan with pivots from row sums (Grassmann, Taksar and Heyman 1985): nothing is subtracted.
 */
export function sojournTimes(rates: Matrix, exits: Vector): Matrix {
  const size = exits.length;
  const work = rates.map((row) => [...row]);
  const leaving = [...exits];
  for (let k = 0; k < size; k++) {
    const pivotRow = work[k];
    let pivot = leaving[k];
    for (let j = k + 1; j < size; j++) pivot += pivotRow[j];
    pivotRow[k] = 1;
    for (let j = 0; j < size; j++) pivotRow[j] /= pivot;
    leaving[k] /= pivot;
    for (let i = 0; i < size; i++) {
      if (i === k) continue;
      const rate = work[i][k];
      work[i][k] = 0;
      for (let j = 0; j < size; j++) work[i][j] += rate * pivotRow[j];
      leaving[i] += rate * leaving[k];
    }
  }
  return work;
}

/** Stationary vector of an irreducible generator: the time in each phase between two visits to the first. */
export function stationary(generator: Matrix): Vector {
  if (generator.length === 1) return [1];
  const others = generator.slice(1);
  const times = sojournTimes(
    others.map((row) => row.slice(1)),
    others.map((row) => row[0]),
  );
  return normalised([1, ...timesMatrix(generator[0].slice(1), times)]);
}

/** Which phases can be reached from `starts` along positive rates; against them with `backwards`. */
export function reachable(rates: Matrix, starts: boolean[], backwards = false): boolean[] {
  const reached = [...starts];
  const pending = range(starts.length).filter((phase) => starts[phase]);
  for (const from of pending) {
    for (let to = 0; to < reached.length; to++) {
      if (reached[to] || !((backwards ? rates[to][from] : rates[from][to]) > 0)) continue;
      reached[to] = true;
      pending.push(to);
    }
  }
  return reached;
}
