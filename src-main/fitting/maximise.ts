/** One EM step: the mean log-likelihood at `parameters`, and better ones. All are positive, or 0 for good. */
export type EmStep = (parameters: Float64Array) => { logLikelihood: number; next: Float64Array };

export interface Climb {
  parameters: Float64Array;
  logLikelihood: number;
}

/**
 * EM with squared extrapolation (SQUAREM: Varadhan and Roland 2008) in the logarithms of the parameters. A leap that lowers
 * the likelihood is dropped, so it rises as surely as under plain EM, in a tenth or less of the steps.
 */
export function maximise(step: EmStep, start: Float64Array, cycles: number, tolerance: number): Climb {
  let best: Climb = { parameters: start, logLikelihood: -Infinity };
  let parameters = start;
  for (let cycle = 0, reach = 4, stalls = 0; cycle < cycles && stalls < 3; cycle++) {
    const first = step(parameters);
    const second = step(first.next);
    if (!Number.isFinite(second.logLikelihood)) break;
    stalls = second.logLikelihood - best.logLikelihood < tolerance ? stalls + 1 : 0;
    if (second.logLikelihood > best.logLikelihood)
      best = { parameters: first.next, logLikelihood: second.logLikelihood };
    const change = parameters.map((value, i) => (value > 0 ? Math.log(first.next[i] / value) : 0));
    const bend = change.map((value, i) => (parameters[i] > 0 ? Math.log(second.next[i] / first.next[i]) - value : 0));
    const length = Math.min(reach, Math.max(1, Math.hypot(...change) / Math.hypot(...bend) || 1));
    const leap = step(
      parameters.map(
        (value, i) => value * Math.exp(Math.max(-6, Math.min(6, 2 * length * change[i] + length ** 2 * bend[i]))),
      ),
    );
    const isGain = leap.logLikelihood >= second.logLikelihood;
    parameters = isGain ? leap.next : second.next;
    reach = isGain ? (length === reach ? 3 * reach : reach) : Math.max(2, length / 2);
  }
  return best;
}

export interface Round {
  step: EmStep;
  cycles: number;
  tolerance: number;
  /** How many of the best go on to the next round. */
  keep: number;
}

/** EM finds local maxima, so many starts get a short run each, and the best of them longer ones. */
export function tournament(starts: Float64Array[], rounds: Round[], onProgress: (share: number) => void): Climb {
  let field = starts.map((parameters): Climb => ({ parameters, logLikelihood: -Infinity }));
  rounds.forEach(({ step, cycles, tolerance, keep }, round) => {
    const climbs = field.map(({ parameters }, entrant) => {
      onProgress((round + entrant / field.length) / rounds.length);
      return maximise(step, parameters, cycles, tolerance);
    });
    field = climbs.sort((a, b) => b.logLikelihood - a.logLikelihood || 0).slice(0, keep);
  });
  return field[0];
}
