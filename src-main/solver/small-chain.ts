import {
  add,
  multiply,
  sojournTimes,
  stationary,
  sum,
  timesMatrix,
  type Matrix,
  type Vector,
} from '../../src-shared/laws/matrix';

/** One level of a chain with only a few phases. Going down keeps the phase. */
export interface SmallLevel {
  within: Matrix;
  up: Matrix;
  down: Vector;
}

/** The stationary probabilities by level and phase, by linear level reduction from the top. Every `down` must be above 0. */
export function solveSmallChain(count: number, levelAt: (level: number) => SmallLevel): Vector[] {
  const visits: Matrix[] = [];
  let rates: Matrix = [];
  let above: { times: Matrix; down: Vector } | undefined;
  for (let level = count - 1; level >= 0; level--) {
    const { within, up, down } = levelAt(level);
    rates = within;
    if (above) {
      const landing = above.down;
      visits[level] = multiply(up, above.times);
      rates = add(
        within,
        visits[level].map((row) => row.map((time, phase) => time * landing[phase])),
      );
    }
    if (level > 0) above = { times: sojournTimes(rates, down), down };
  }
  const shares = [stationary(rates)];
  const logMasses = [0];
  visits.forEach((matrix, level) => {
    const next = timesMatrix(shares[level], matrix);
    const mass = sum(next);
    logMasses.push(logMasses[level] + Math.log(mass));
    shares.push(mass > 0 ? next.map((value) => value / mass) : shares[level]);
  });
  const peak = logMasses.reduce((a, b) => Math.max(a, b));
  const total = sum(logMasses.map((logMass) => Math.exp(logMass - peak)));
  return shares.map((row, level) => row.map((share) => (share * Math.exp(logMasses[level] - peak)) / total));
}
