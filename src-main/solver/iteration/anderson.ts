/**
 * Anderson acceleration of a fixed-point iteration (Anderson 1965; Walker and Ni 2011): the next point is the mix of the last few
 * results whose residuals cancel best. The history holds differences, which need only single precision.
 */
export class Anderson {
  private readonly residualSteps: Float32Array[] = [];
  private readonly resultSteps: Float32Array[] = [];
  private products: number[][] = [];
  private readonly residual: Float64Array;
  private readonly result: Float64Array;
  private isStarted = false;

  constructor(
    size: number,
    private readonly depth: number,
  ) {
    this.residual = new Float64Array(size);
    this.result = new Float64Array(size);
  }

  /** `result` is the iteration applied to `point`, and is replaced by the next point. Returns the residual's 1-norm. */
  advance(point: Float64Array, result: Float64Array): number {
    const isFull = this.residualSteps.length === this.depth;
    const residualStep = (isFull && this.residualSteps.shift()) || new Float32Array(point.length);
    const resultStep = (isFull && this.resultSteps.shift()) || new Float32Array(point.length);
    if (isFull) this.products = this.products.slice(1).map((row) => row.slice(1));
    const norm = remember(point, result, { residual: this.residual, result: this.result, residualStep, resultStep });
    if (!this.isStarted) {
      this.isStarted = true;
      return norm;
    }
    this.residualSteps.push(residualStep);
    this.resultSteps.push(resultStep);
    const pairs = this.residualSteps.map((step) => innerProducts(step, residualStep, this.residual));
    this.products.forEach((row, k) => row.push(pairs[k][0]));
    this.products.push(pairs.map(([product]) => product));
    const weights = solveNormalEquations(
      this.products,
      pairs.map(([, product]) => product),
    );
    weights.forEach((weight, k) => subtract(result, this.resultSteps[k], weight));
    keepPositive(result, this.result);
    return norm;
  }
}

/** Steps are stored times this, and those of the least probable states as 0: numbers too small for single precision are very slow. */
const SCALE = 2 ** 90;
const LEAST_ACCELERATED = 1e-42;

interface Memory {
  residual: Float64Array;
  result: Float64Array;
  residualStep: Float32Array;
  resultStep: Float32Array;
}

function remember(
  point: Float64Array,
  next: Float64Array,
  { residual, result, residualStep, resultStep }: Memory,
): number {
  let norm = 0;
  for (let i = 0; i < point.length; i++) {
    const change = next[i] - point[i];
    const scale = next[i] > LEAST_ACCELERATED ? SCALE : 0;
    residualStep[i] = scale * (change - residual[i]);
    resultStep[i] = scale * (next[i] - result[i]);
    residual[i] = change;
    result[i] = next[i];
    norm += Math.abs(change);
  }
  return norm;
}

function keepPositive(mixed: Float64Array, plain: Float64Array): void {
  for (let i = 0; i < mixed.length; i++) if (!(mixed[i] > 0.1 * plain[i])) mixed[i] = 0.1 * plain[i];
}

function innerProducts(step: Float32Array, first: Float32Array, second: Float64Array): [number, number] {
  let withFirst = 0;
  let withSecond = 0;
  for (let i = 0; i < step.length; i++) {
    withFirst += step[i] * first[i];
    withSecond += step[i] * second[i];
  }
  return [withFirst, withSecond];
}

function subtract(target: Float64Array, step: Float32Array, weight: number): void {
  for (let i = 0; i < target.length; i++) target[i] -= weight * step[i];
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
