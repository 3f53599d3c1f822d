/** A sequence whose every observation, by its symbol, multiplies the phase vector by one of a few matrices. */
export class HiddenChain {
  private readonly forwards: Float64Array;

  constructor(
    private readonly symbols: Int32Array,
    private readonly size: number,
  ) {
    this.forwards = new Float64Array((symbols.length + 1) * size);
  }

  /**
   * The scaled forward-backward algorithm (Baum et al. 1970). Returns the log-likelihood, and adds its gradient for each
   * entry of `matrices` to `gradient`.
   */
  run(matrices: Float64Array, gradient: Float64Array): number {
    if (this.size === 2) return this.runWithTwoPhases(matrices, gradient);
    const { symbols, size, forwards } = this;
    forwards.fill(1 / size, 0, size);
    let logLikelihood = 0;
    // Logarithms are slow, so densities are multiplied up for as long as a double holds them.
    let pending = 1;
    for (let k = 0, from = 0; k < symbols.length; k++, from += size) {
      const matrix = symbols[k] * size * size;
      let density = 0;
      for (let j = 0; j < size; j++) {
        let entry = 1e-150;
        for (let i = 0; i < size; i++) entry += forwards[from + i] * matrices[matrix + i * size + j];
        density += forwards[from + size + j] = entry;
      }
      const inverse = 1 / density;
      for (let j = 0; j < size; j++) forwards[from + size + j] *= inverse;
      pending *= density;
      if (pending > 1e-100 && pending < 1e100) continue;
      logLikelihood += Math.log(pending);
      pending = 1;
    }
    const later = new Float64Array(size).fill(1);
    const earlier = new Float64Array(size);
    for (let k = symbols.length - 1, from = k * size; k >= 0; k--, from -= size) {
      const matrix = symbols[k] * size * size;
      let total = 0;
      for (let i = 0; i < size; i++) {
        let entry = 1e-150;
        for (let j = 0; j < size; j++) entry += matrices[matrix + i * size + j] * later[j];
        total += forwards[from + i] * (earlier[i] = entry);
      }
      const inverse = 1 / total;
      for (let i = 0; i < size; i++) {
        const weight = forwards[from + i] * inverse;
        for (let j = 0; j < size; j++) gradient[matrix + i * size + j] += weight * later[j];
      }
      for (let i = 0; i < size; i++) later[i] = earlier[i] * inverse;
    }
    return logLikelihood + Math.log(pending);
  }

  /** The same with its loops written out, which is three times as fast in the commonest case. */
  private runWithTwoPhases(matrices: Float64Array, gradient: Float64Array): number {
    const { symbols, forwards } = this;
    let [first, second, logLikelihood, pending] = [0.5, 0.5, 0, 1];
    for (let k = 0; k < symbols.length; k++) {
      const at = 4 * symbols[k];
      forwards[2 * k] = first;
      forwards[2 * k + 1] = second;
      const intoFirst = first * matrices[at] + second * matrices[at + 2] + 1e-150;
      const intoSecond = first * matrices[at + 1] + second * matrices[at + 3] + 1e-150;
      first = intoFirst / (intoFirst + intoSecond);
      second = intoSecond / (intoFirst + intoSecond);
      pending *= intoFirst + intoSecond;
      if (pending > 1e-100 && pending < 1e100) continue;
      logLikelihood += Math.log(pending);
      pending = 1;
    }
    first = second = 1;
    for (let k = symbols.length - 1; k >= 0; k--) {
      const at = 4 * symbols[k];
      const fromFirst = matrices[at] * first + matrices[at + 1] * second + 1e-150;
      const fromSecond = matrices[at + 2] * first + matrices[at + 3] * second + 1e-150;
      const inverse = 1 / (forwards[2 * k] * fromFirst + forwards[2 * k + 1] * fromSecond);
      gradient[at] += forwards[2 * k] * inverse * first;
      gradient[at + 1] += forwards[2 * k] * inverse * second;
      gradient[at + 2] += forwards[2 * k + 1] * inverse * first;
      gradient[at + 3] += forwards[2 * k + 1] * inverse * second;
      first = fromFirst * inverse;
      second = fromSecond * inverse;
    }
    return logLikelihood + Math.log(pending);
  }
}
