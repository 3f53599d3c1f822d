import { divide, doublingPowers, product, productGradients, type Power } from './flat-matrix';

const STEPS_PER_OCTAVE = 32;

/** Which power of two the step that leads to this point is, in units of the first step. */
const octaveOf = (point: number): number => Math.max(0, Math.floor((point - 1) / STEPS_PER_OCTAVE) - 1);

/**
 * Times from 0 whose step doubles with each octave. EM rounds every observation to one of them, by under 2 %, so its work on
 * matrix exponentials does not grow with the data: each point is one product, and each octave one squaring.
 */
export class TimeGrid {
  readonly step: number;
  readonly points: number;

  constructor(values: Float64Array) {
    let [least, most, total] = [Infinity, 0, 0];
    for (const value of values) {
      if (value > 0) least = Math.min(least, value);
      most = Math.max(most, value);
      total += value;
    }
    // A power of two, so that small whole numbers of seconds are met exactly.
    this.step = 2 ** Math.floor(Math.log2(Math.max(least / STEPS_PER_OCTAVE, (1e-6 * total) / values.length)));
    this.points = this.pointOf(most) + 1;
  }

  pointOf(time: number): number {
    const steps = time / this.step;
    const octave = Math.max(0, Math.floor(Math.log2(steps / STEPS_PER_OCTAVE)));
    return Math.max(1, STEPS_PER_OCTAVE * octave + Math.round(steps / 2 ** octave));
  }
}

/** start · exp(rates · t) at every point of a grid, and the gradient of a likelihood back through that. */
export class Trajectory {
  /** A `rows` × `size` matrix for each point, to be multiplied by exp(logScales[point]). */
  readonly values: Float64Array;
  readonly logScales: Float64Array;
  /** The caller adds the gradient for each entry of `values` here. After `backward`, the first matrix is that of `start`. */
  readonly gradient: Float64Array;
  private readonly divisors: Float64Array;
  private powers: Power[] = [];
  private halvings = 0;

  constructor(
    private readonly grid: TimeGrid,
    private readonly rows: number,
    private readonly size: number,
  ) {
    this.values = new Float64Array(grid.points * rows * size);
    this.gradient = new Float64Array(this.values.length);
    this.logScales = new Float64Array(grid.points);
    this.divisors = new Float64Array(grid.points);
  }

  forward(start: ArrayLike<number>, rates: Float64Array): void {
    const { grid, rows, size, values } = this;
    const length = rows * size;
    ({ powers: this.powers, halvings: this.halvings } = doublingPowers(
      rates,
      size,
      grid.step,
      octaveOf(grid.points - 1) + 1,
    ));
    values.set(start);
    this.gradient.fill(0);
    for (let point = 1; point < grid.points; point++) {
      const power = this.powers[this.halvings + octaveOf(point)];
      const divisor = (this.divisors[point] = product(
        values,
        point * length,
        values,
        (point - 1) * length,
        power.values,
        rows,
        size,
      ));
      divide(values, point * length, length, divisor);
      this.logScales[point] = this.logScales[point - 1] + power.logScale + Math.log(divisor);
    }
  }

  /**
   * The gradient for `rates`, by reverse differentiation. It holds EM's expectations (Asmussen, Nerman and Olsson 1996):
   * entry (i, i) is the time spent in phase i, and entry (i, j) times the rate is the number of moves from i to j.
   */
  backward(): Float64Array {
    const { grid, rows, size, values, gradient } = this;
    const powers = this.powers.map((power) => ({ ...power, gradient: new Float64Array(size * size), offset: 0 }));
    const earlier = { values, gradient, offset: 0 };
    const shape = { offset: 0, rows, size, weight: 1 };
    for (let point = grid.points - 1; point > 0; point--) {
      shape.offset = point * rows * size;
      shape.weight = 1 / this.divisors[point];
      earlier.offset = shape.offset - rows * size;
      productGradients(gradient, earlier, powers[this.halvings + octaveOf(point)], shape);
    }
    for (let k = powers.length - 1; k > 0; k--) {
      productGradients(powers[k].gradient, powers[k - 1], powers[k - 1], {
        offset: 0,
        rows: size,
        size,
        weight: 1 / powers[k].divisor,
      });
    }
    // The trapezium rule over the shortest step.
    const result = { ...powers[0], gradient: new Float64Array(size * size) };
    productGradients(powers[0].gradient, result, result, {
      offset: 0,
      rows: size,
      size,
      weight: grid.step / 2 ** this.halvings / 2,
    });
    return result.gradient;
  }
}
