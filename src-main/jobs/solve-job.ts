import type { Solution } from '../../src-shared/results';
import { checkThresholds } from '../../src-shared/scenario/check';
import type { Model } from '../../src-shared/scenario/scenario';
import type { JobContext } from './context';

export async function runSolve(
  { pool, signal, onProgress }: JobContext,
  model: Model,
  thresholds: number[],
): Promise<Solution> {
  checkThresholds(thresholds, model.servers);
  return pool.run('solve', { model, thresholds }, { signal, urgent: true, onReport: (share) => onProgress({ share }) });
}
