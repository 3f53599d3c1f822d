import { phaseShares, type ArrivalProcess } from './arrival-process';
import { transitionMatrix } from './density';
import { add, filled, sum, tabulate, timesMatrix } from './matrix';

/**
 * The variance over the mean of the arrivals in `span`: 1 for Poisson. The first two factorial moments are blocks of one
 * matrix exponential (Van Loan 1978).
 */
export function countDispersion(process: ArrivalProcess, span: number): number {
  const { D0, D1 } = process;
  const phases = D0.length;
  if (phases === 1) return 1;
  const diagonals = [add(D0, D1), D1];
  const blocks = tabulate(
    3 * phases,
    (i, j) => diagonals[Math.floor(j / phases) - Math.floor(i / phases)]?.[i % phases][j % phases] ?? 0,
  );
  const moments = timesMatrix([...phaseShares(process), ...filled(2 * phases, 0)], transitionMatrix(blocks, span));
  const mean = sum(moments.slice(phases, 2 * phases));
  return (2 * sum(moments.slice(2 * phases))) / mean + 1 - mean;
}
