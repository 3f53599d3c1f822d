import type { AnalysisKind, AnalysisRequest } from '../../src-shared/contract/analyses';
import { CancelledError } from '../../src-shared/errors';
import type { MethodChoice } from '../../src-shared/results/methods';
import { checkScenario } from '../../src-shared/scenario/check';
import type { JobContext } from '../jobs/context';
import type { Library } from '../library/library';
import { analyse } from './analyses';
import type { JobBoard } from './job-board';

export interface Order<Kind extends AnalysisKind> {
  scenarioId: number;
  kind: Kind;
  request: AnalysisRequest<Kind>;
  method: MethodChoice;
}

/** Starts an analysis of a scenario in the library, whose points and result are saved there. Returns the job's id. */
export function startStoredAnalysis<Kind extends AnalysisKind>(
  library: Library,
  jobs: JobBoard,
  order: Order<Kind>,
): number {
  const { scenarioId, kind, request, method } = order;
  const { scenario } = library.scenarios.get(scenarioId);
  const checked = checkScenario(scenario);
  const attempt = { ...order, scenario };
  async function work(context: JobContext): Promise<void> {
    const onProgress: JobContext['onProgress'] = (progress) => {
      // A job that was replaced must not mix its last points into its successor's.
      for (const point of context.signal.aborted ? [] : (progress.points ?? [])) library.unfinished.add(attempt, point);
      context.onProgress(progress);
    };
    const own = {
      ...context,
      solving: { ...context.solving, method },
      finished: library.unfinished.resume(attempt),
      onProgress,
    };
    const result = await analyse(own, checked, kind, request);
    if (context.signal.aborted) throw new CancelledError();
    library.results.save({ ...attempt, result });
    library.unfinished.clear(attempt);
  }
  return jobs.start({ scenarioId, kind, request }, (context) => library.guarded(() => work(context))).jobId;
}
