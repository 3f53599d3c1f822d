import { GridSolver } from '../../src-main/solver/elimination/grid-solver';
import { planGrid } from '../../src-main/solver/elimination/cost';
import { solvePolicy } from '../../src-main/solver/elimination/solve-policy';
import { rowCount } from '../../src-shared/grid';
import { modelOf } from '../support';

export const solveScenario = (scenario) => solvePolicy(modelOf(scenario), scenario.thresholds);

export function solveGrid(model, grid, cutOff = planGrid(model, grid).cutOff) {
  const solver = new GridSolver(model, grid, cutOff);
  return Array.from({ length: rowCount(grid) }, (_, row) => [...solver.solveRow(row)]).flat();
}
