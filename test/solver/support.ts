import { planGrid } from '../../src-main/solver/elimination/cost';
import { GridSolver } from '../../src-main/solver/elimination/grid-solver';
import { solvePolicy } from '../../src-main/solver/elimination/solve-policy';
import { rowCount } from '../../src-shared/results/grid';
import { expectClose, expectMetrics, modelOf } from '../support';

export const solveScenario = (scenario) => solvePolicy(modelOf(scenario), scenario.thresholds);

export function solveGrid(model, grid, cutOff = planGrid(model, grid).cutOff) {
  const solver = new GridSolver(model, grid, cutOff);
  return Array.from({ length: rowCount(grid) }, (_, row) => [...solver.solveRow(row)]).flat();
}

/** A threshold beyond the cut is reserved with a probability that is neglected, so `meanReserved` may miss by `neglected`. */
export function expectSameMetrics(
  { meanReserved, ...actual },
  { meanReserved: expectedReserved, ...expected },
  neglected,
) {
  expectMetrics(actual, expected, 1e-9);
  expectClose(meanReserved, expectedReserved, 1e-9, 'meanReserved', neglected);
}
