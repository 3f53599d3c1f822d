import { filled, sum } from '../laws/matrix';
import { DAY } from '../time';
import { sinceFirstMonday } from './window';

/** From and to, by the log's own clock. */
export type Span = [number, number];

/** The intervals of a repeating day, or week from Monday. `length` is that of one, in seconds. */
export class CycleGrid {
  readonly inDay: number;
  readonly size: number;

  constructor(
    readonly length: number,
    readonly days: number,
  ) {
    this.inDay = Math.round(DAY / length);
    this.size = days * this.inDay;
  }

  indexOf(clock: number): number {
    return this.place(clock).index;
  }

  /** The sum of `weightOf` by interval. */
  tally(clocks: Float64Array, weightOf: (position: number) => number = () => 1): number[] {
    const totals = filled(this.size, 0);
    clocks.forEach((clock, position) => (totals[this.indexOf(clock)] += weightOf(position)));
    return totals;
  }

  /** How many times the spans cover each interval. A span costs the same however long it is. */
  coverage(spans: Iterable<Span>): number[] {
    const [steps, shares] = [filled(this.size, 0), filled(this.size, 0)];
    let whole = 0;
    const addUpTo = (clock: number, sign: number): void => {
      const { cycles, index, share } = this.place(clock);
      whole += sign * (cycles + 1);
      steps[index] -= sign;
      shares[index] += sign * share;
    };
    for (const [from, to] of spans) {
      addUpTo(to, 1);
      addUpTo(from, -1);
    }
    return shares.map((share, index) => Math.max(0, (whole += steps[index]) + share));
  }

  /** A clock that runs at `speeds[index]` in each interval. */
  stretch(speeds: number[]): (clock: number) => number {
    let total = 0;
    const before = speeds.map((speed) => (total += speed) - speed);
    const perCycle = sum(speeds);
    return (clock) => {
      const { cycles, index, share } = this.place(clock);
      return this.length * (cycles * perCycle + before[index] + share * speeds[index]);
    };
  }

  private place(clock: number): { cycles: number; index: number; share: number } {
    const position = sinceFirstMonday(clock) / this.length;
    const cycles = Math.floor(Math.floor(position) / this.size);
    return { cycles, index: Math.floor(position) - cycles * this.size, share: position - Math.floor(position) };
  }
}
