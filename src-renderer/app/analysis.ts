import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import type { AnalysisKind, AnalysisRequest, StoredResult } from '../../src-shared/contract/analyses';
import type { Job, RequestOf, ScenarioEntry } from '../../src-shared/contract/api';
import type { Failure } from '../../src-shared/errors';
import { jobKey, useJobs } from './jobs';
import { methodFor } from './settings';
import { call } from './transport';

export interface Analysis<Kind extends AnalysisKind> {
  /** Undefined until the library has answered. */
  stored: ShallowRef<StoredResult<Kind> | null | undefined>;
  /** The running job. It lingers until its result has been fetched, so that nothing flickers between the two. */
  job: ShallowRef<(Job & { request: AnalysisRequest<Kind> }) | undefined>;
  failure: ComputedRef<Failure | null>;
  start(request: AnalysisRequest<Kind>): Promise<void>;
}

/** One kind of analysis of one scenario: its stored result, its running job and its last failure. */
export function useAnalysis<Kind extends AnalysisKind>(entry: () => ScenarioEntry, kind: Kind): Analysis<Kind> {
  const jobs = useJobs();
  const key = computed(() => jobKey(entry().id, kind));
  const running = (): Analysis<Kind>['job']['value'] => jobs.running.get(key.value) as Analysis<Kind>['job']['value'];
  const stored = shallowRef<StoredResult<Kind> | null>();
  const job = shallowRef(running());
  watch(running, (now) => now && (job.value = now));
  watch(
    [key, () => entry().updatedAt, () => jobs.outcomes.get(key.value)],
    async (_now, _before, onCleanup) => {
      let isWanted = true;
      onCleanup(() => (isWanted = false));
      const latest = await call('analysis.latest', { scenarioId: entry().id, kind });
      if (!isWanted) return;
      stored.value = latest as StoredResult<Kind> | null;
      job.value = running();
    },
    { immediate: true },
  );
  return {
    stored,
    job,
    failure: computed(() => (job.value ? null : (jobs.outcomes.get(key.value)?.failure ?? null))),
    async start(request) {
      await call('analysis.start', {
        scenarioId: entry().id,
        kind,
        request,
        method: methodFor(entry().id),
      } as RequestOf<'analysis.start'>);
    },
  };
}
