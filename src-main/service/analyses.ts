import type { AnalysisKind, AnalysisRequest, AnalysisResult } from '../../src-shared/analyses';
import type { CheckedScenario } from '../../src-shared/scenario/scenario';
import type { JobContext } from '../jobs/context';
import { runSolve } from '../jobs/solve-job';
import { runSweep } from '../jobs/sweep-job';

export type { JobContext } from '../jobs/context';
export { WorkerPool } from '../jobs/pool';

type Runners = {
  [Kind in AnalysisKind]: (
    context: JobContext,
    scenario: CheckedScenario,
    request: AnalysisRequest<Kind>,
  ) => Promise<AnalysisResult<Kind>>;
};

const RUNNERS: Runners = {
  solve: (context, { model }, { thresholds }) => runSolve(context, model, thresholds),
  sweep: (context, { model }, { grid }) => runSweep(context, model, grid),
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
