import type { AnalysisKind, AnalysisRequest, AnalysisResult } from '../../src-shared/contract/analyses';
import { mapChanges, tornadoChanges } from '../../src-shared/results/parameters';
import { checkScenario } from '../../src-shared/scenario/check';
import { inTimeUnit } from '../../src-shared/scenario/inputs';
import type { CheckedScenario } from '../../src-shared/scenario/scenario';
import { runCompare, runContrast } from '../jobs/compare-job';
import type { JobContext } from '../jobs/context';
import { runOptimise } from '../jobs/optimise-job';
import { runSize } from '../jobs/size-job';
import { runSolve } from '../jobs/solve-job';
import { runSweep } from '../jobs/sweep-job';
import { runWhatIf } from '../jobs/variant-job';
import type { Goal } from '../planning/optimise';

export { parseScenarioFile } from '../importing/scenario-file';
export type { JobContext } from '../jobs/context';
export { runFit } from '../jobs/fit-job';
export { WorkerPool } from '../jobs/pool';

type Runners = {
  [Kind in AnalysisKind]: (
    context: JobContext,
    scenario: CheckedScenario,
    request: AnalysisRequest<Kind>,
  ) => Promise<AnalysisResult<Kind>>;
};

const goalOf = ({ scenario }: CheckedScenario, reserve: number): Goal => ({ reserve, targets: scenario.targets ?? {} });

const RUNNERS: Runners = {
  solve: (context, { model }, { thresholds }) => runSolve(context, model, thresholds),
  check: (context, { model }, { thresholds }) =>
    runSolve({ ...context, solving: { ...context.solving, method: 'simulate' } }, model, thresholds),
  sweep: (context, { model }, { grid }) => runSweep(context, model, grid),
  optimise: (context, checked, { reserve }) => runOptimise(context, checked.model, goalOf(checked, reserve)),
  bound: ({ pool, signal, onProgress }, { model }, { thresholds }) =>
    pool.run('findUpperBound', { model, thresholds }, { signal, onReport: (share) => onProgress({ share }) }),
  size: (context, checked, { reserve }) => runSize(context, checked.model, goalOf(checked, reserve)),
  map: async (context, checked, { reserve, x, y }) =>
    runWhatIf(context, checked.model, goalOf(checked, reserve), mapChanges(x, y)),
  tornado: (context, checked, { reserve, share }) =>
    runWhatIf(context, checked.model, goalOf(checked, reserve), tornadoChanges(checked.model, share)),
  compare: (context, checked, { reserve, grid }) => runCompare(context, checked.model, goalOf(checked, reserve), grid),
  async contrast(context, checked, { reserve, grid, other }) {
    const sides = [checked, checkScenario(inTimeUnit(other, checked.scenario.timeUnit))];
    return runContrast(
      context,
      sides.map((side) => ({ model: side.model, goal: goalOf(side, reserve) })),
      grid,
    );
  },
};

/** The part of the service that needs no library. The app and the command line both come through here. */
export function analyse<Kind extends AnalysisKind>(
  context: JobContext,
  scenario: CheckedScenario,
  kind: Kind,
  request: AnalysisRequest<Kind>,
): Promise<AnalysisResult<Kind>> {
  return RUNNERS[kind](context, scenario, request);
}
