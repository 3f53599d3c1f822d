import { pick } from './pick';

/** The most steps that are drawn at a time. */
export const BLOCK_STEPS = 500;
/** `EventStream` looks at this many steps at once, so it may read that far past a block. */
export const LOOKAHEAD = 4;
/** The line is cut into equal cells, each of which lists the first place that it touches: a guide table. */
const GUIDE_CELLS = 1024;
const GUIDE_SHIFT = 22;

/** The random steps that all policies share. They do not depend on the state, so a block of them is drawn ahead. */
export class CommonStream {
  /** By step: a uniform point on the line of slots, the place that it lies in, and 32 random bits for the outcome. */
  readonly points = new Float64Array(BLOCK_STEPS + LOOKAHEAD);
  readonly places = new Int32Array(BLOCK_STEPS + LOOKAHEAD);
  readonly chanceBits = new Uint32Array(BLOCK_STEPS);
  private readonly guide: Int32Array;

  /** `starts` holds where each place starts on the line, then the line's end. Drawing advances `state`. */
  constructor(
    private readonly starts: Float64Array,
    private readonly state: Int32Array,
  ) {
    this.guide = new Int32Array(GUIDE_CELLS).map((_, cell) =>
      Math.max(0, pick(starts, (cell * starts[starts.length - 1]) / GUIDE_CELLS) - 1),
    );
  }

  /** xoshiro128 (Blackman and Vigna 2021) as in `Random`, written out so that its state stays in registers. */
  draw(steps: number): void {
    const { state, starts, guide, points, places, chanceBits } = this;
    const scale = starts[starts.length - 1] / 2 ** 32;
    let s0 = state[0];
    let s1 = state[1];
    let s2 = state[2];
    let s3 = state[3];
    for (let step = 0; step < steps; step++) {
      const shifted = s1 << 9;
      s2 ^= s0;
      s3 ^= s1;
      s1 ^= s2;
      s0 ^= s3;
      s2 ^= shifted;
      s3 = (s3 << 11) | (s3 >>> 21);
      // The generator's two scramblers, ** and ++, give two numbers from one step.
      const fivefold = Math.imul(s1, 5);
      const bits = Math.imul((fivefold << 7) | (fivefold >>> 25), 9) >>> 0;
      const sum = (s0 + s3) | 0;
      chanceBits[step] = ((sum << 7) | (sum >>> 25)) + s0;
      const point = (bits + 0.5) * scale;
      let place = guide[bits >>> GUIDE_SHIFT];
      while (point > starts[place + 1]) place++;
      points[step] = point;
      places[step] = place;
    }
    // A point before every slot counts as held, so it ends any scan for an event.
    points[steps] = -1;
    state.set([s0, s1, s2, s3]);
  }
}
