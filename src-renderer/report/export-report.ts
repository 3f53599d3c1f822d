import type { AnalysisKind, StoredResult } from '../../src-shared/contract/analyses';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { refuse } from '../../src-shared/errors';
import { checkScenario } from '../../src-shared/scenario/check';
import { isAdopted } from '../app/adopt';
import { isCurrentFor } from '../app/analysis';
import { saveFile } from '../app/files';
import { shrinkageFor } from '../app/settings';
import { call } from '../app/transport';
import { buildReport } from './report';

/** Saves a report of all that is current. Results that are out of date are left out. */
export async function exportReport(entry: ScenarioEntry): Promise<void> {
  const { id, scenario } = entry;
  async function current<Kind extends AnalysisKind>(kind: Kind): Promise<StoredResult<Kind> | undefined> {
    const stored = await call('analysis.latest', { scenarioId: id, kind });
    return stored && isCurrentFor(entry, stored) && stored.method !== 'estimate'
      ? (stored as StoredResult<Kind>)
      : undefined;
  }
  const [recommendation, sweep, comparison, bound, sizing, plan, replay] = await Promise.all([
    current('optimise'),
    current('sweep'),
    current('compare'),
    current('bound'),
    current('size'),
    current('plan'),
    current('replay'),
  ]);
  if (!recommendation)
    refuse('', 'The report needs a current recommendation. Open the Overview first, and let it finish.');
  const report = buildReport({
    checked: checkScenario(scenario),
    optimum: recommendation.result,
    sweep,
    comparison: comparison?.result,
    bound: bound?.result,
    sizing: sizing?.result,
    replay: replay?.result,
    plan:
      plan && isAdopted(entry, plan.request.thresholds)
        ? { result: plan.result, shrinkage: shrinkageFor(id) }
        : undefined,
  });
  await saveFile(`${scenario.name} report`, 'html', report);
}
