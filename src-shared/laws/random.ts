/** xoshiro128** (Blackman and Vigna 2021). The same seed and stream give the same numbers on every machine. */
export class Random {
  state: Int32Array = new Int32Array(4);

  /** Goes on from another generator's state, and advances that very array. */
  static resume(state: Int32Array): Random {
    const random = new Random(0);
    random.state = state;
    return random;
  }

  constructor(seed: number, stream = 0) {
    // MurmurHash3's finaliser, so that nearby seeds start far apart.
    const mix = (value: number): number => {
      const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
      const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
      return twice ^ (twice >>> 16);
    };
    for (let word = 0; word < 4; word++)
      this.state[word] = mix(mix(seed + 0x9e3779b9 * (word + 1)) + 0x632be5ab * (stream + 1));
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    const { state } = this;
    const scrambled = Math.imul(state[1], 5);
    const bits = Math.imul((scrambled << 7) | (scrambled >>> 25), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return ((bits >>> 0) + 0.5) / 4_294_967_296;
  }

  /** With mean 1. */
  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** An index, with a probability proportional to its weight. `total` is their sum. */
  pick(weights: ArrayLike<number>, total = 1): number {
    let rest = this.uniform() * total;
    let index = 0;
    while (index < weights.length - 1 && (rest -= weights[index]) > 0) index++;
    return index;
  }
}
