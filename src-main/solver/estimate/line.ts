import * as Fate from './standing';

/** A first-come line as one who joins it sees it. */
export interface Line {
  /** The rate at which its head is served, and at which each user hangs up. */
  service: number;
  hangUp: number;
  places: number;
  /** Service that comes irregularly makes waits this many times as long. */
  stretch: number;
}

/**
 * Adds to `standing`, from `offset` on, what becomes of a try that finds 0, 1, 2 … users in the line with these probabilities.
 * With j ahead, a user is served with probability c / (c + (j + 1)·θ), after a wait whose tail is negative binomial (Riordan 1962).
 */
export function addFates(
  standing: Float64Array,
  offset: number,
  line: Line,
  chanceOf: (ahead: number) => number,
  longest: number,
  within: number,
): void {
  const { service, hangUp, places, stretch } = line;
  const time = within / stretch;
  const reach = hangUp > 0 ? -Math.expm1(-hangUp * time) / hangUp : time;
  let [logTerm, late, wait] = [-(service + hangUp) * time, 0, 0];
  for (let ahead = 0; ahead <= longest; ahead++) {
    const chance = chanceOf(ahead);
    if (ahead >= places) {
      standing[offset + Fate.FAILED] += chance;
      continue;
    }
    const leaving = service + (ahead + 1) * hangUp;
    const [served, hungUp] = [(chance * service) / leaving, (chance * (ahead + 1) * hangUp) / leaving];
    if (late < 1) {
      late = Math.min(1, late + Math.exp(logTerm));
      logTerm += Math.log((leaving * reach) / (ahead + 1));
    }
    wait += stretch / leaving;
    standing[offset + Fate.QUEUED] += chance;
    standing[offset + Fate.SERVED] += served;
    standing[offset + Fate.FAILED] += hungUp;
    standing[offset + Fate.HUNG_UP] += hungUp;
    standing[offset + Fate.IN_TIME] += served * (1 - late);
    standing[offset + Fate.WAITED] += served * wait;
    standing[offset + Fate.IN_LINE] += (chance * (ahead + 1) * stretch) / leaving;
  }
}
