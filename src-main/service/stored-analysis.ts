import { ANALYSES } from '../../src-shared/contract/analyses';
import { CancelledError } from '../../src-shared/errors';
import { checkScenario } from '../../src-shared/scenario/check';
import type { WorkContext } from '../jobs/tasks';
import type { Library } from '../library/library';
import { byEstimate } from '../solver/engines/job-context';
import { orderAnalysis } from './analyses';
import type { JobBoard } from './job-board';
import type { Checked } from './requests';

/** Starts an analysis of a scenario in the library, whose points and result are saved there. Returns the job's id. */
export function startStoredAnalysis(library: Library, jobs: JobBoard, asked: Checked<'analysis.start'>): number {
  const { scenarioId, kind, method = 'auto' } = asked;
  const { scenario } = library.scenarios.get(scenarioId);
  const { request, run } = orderAnalysis(checkScenario(scenario), kind, asked.request, () =>
    library.logs.get(scenario.source?.log),
  );
  const attempt = { scenarioId, scenario, kind, request, method };
  async function work(context: WorkContext): Promise<void> {
    const onProgress: WorkContext['onProgress'] = (progress) => {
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
    if (method !== 'estimate' && ANALYSES[kind].hasPreview)
      context.onProgress({ share: 0, preview: await run(byEstimate(context)) });
    const result = await run(own);
    if (context.signal.aborted) throw new CancelledError();
    library.results.save({ ...attempt, result });
    library.unfinished.clear(attempt);
  }
  return jobs.start({ scenarioId, kind, request }, (context) => library.guarded(() => work(context))).jobId;
}
