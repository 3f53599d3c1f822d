import { computed, nextTick, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import type { AnalysisKind, AnalysisRequest, AnalysisResult, StoredResult } from '../../src-shared/contract/analyses';
import type { Job, RequestOf, ScenarioEntry } from '../../src-shared/contract/api';
import type { Failure } from '../../src-shared/errors';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { inTimeUnit } from '../../src-shared/scenario/time-unit';
import { jobKey, useJobs } from './jobs';
import { methodFor, reserveFor } from './settings';
import { call } from './transport';

export interface Analysis<Kind extends AnalysisKind> {
  /** Undefined until the library has answered. */
  stored: ShallowRef<StoredResult<Kind> | null | undefined>;
  /** The running job. It lingers until its result has been fetched, so that nothing flickers between the two. */
  job: ShallowRef<(Job & { request: AnalysisRequest<Kind> }) | undefined>;
  /** What to show: the running job's estimate, or else the stored result. */
  result: ComputedRef<AnalysisResult<Kind> | undefined>;
  /** The scenario, in the time unit of `result`. */
  scenario: ComputedRef<Scenario>;
  isOutOfDate: ComputedRef<boolean>;
  /** Whether `result` is current and confirmed. Nothing else may be adopted or exported. */
  isFinal: ComputedRef<boolean>;
  failure: ComputedRef<Failure | null>;
  start(request: AnalysisRequest<Kind>): Promise<void>;
}

/** In multiples of the time that an update took, which leaves out the painting. */
const REST_PER_UPDATE = 20;

/** A result for another "hold back at most" would contradict the other screens. */
export const isCurrentFor = (entry: ScenarioEntry, { isCurrent, request }: StoredResult<AnalysisKind>): boolean =>
  isCurrent && (!('reserve' in request) || request.reserve === reserveFor(entry));

/** One kind of analysis of one scenario: its stored result, its running job and its last failure. A result for a request that is not wanted is out of date. */
export function useAnalysis<Kind extends AnalysisKind>(
  entry: () => ScenarioEntry,
  kind: Kind,
  isWantedRequest: (request: AnalysisRequest<Kind>) => boolean = () => true,
): Analysis<Kind> {
  const jobs = useJobs();
  const key = computed(() => jobKey(entry().id, kind));
  const running = (): Analysis<Kind>['job']['value'] => jobs.running.get(key.value) as Analysis<Kind>['job']['value'];
  const stored = shallowRef<StoredResult<Kind> | null>();
  const job = shallowRef(running());
  // Each report redraws every cell of a map. Resting in proportion keeps the window usable, however many there are.
  let restsUntil = 0;
  watch(running, (now, _, onCleanup) => {
    if (!now) return;
    async function show(): Promise<void> {
      const started = performance.now();
      job.value = now;
      await nextTick();
      restsUntil = performance.now() + REST_PER_UPDATE * (performance.now() - started);
    }
    if (now.id !== job.value?.id) return void show();
    const timer = setTimeout(show, restsUntil - performance.now());
    onCleanup(() => clearTimeout(timer));
  });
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
  const preview = computed(() => job.value?.preview as AnalysisResult<Kind> | undefined);
  const isCurrent = computed(
    () => !!stored.value && isCurrentFor(entry(), stored.value) && isWantedRequest(stored.value.request),
  );
  return {
    stored,
    job,
    result: computed(() => preview.value ?? stored.value?.result),
    scenario: computed(() => {
      const { scenario } = entry();
      const timeUnit = (!preview.value && stored.value?.timeUnit) || scenario.timeUnit;
      return timeUnit === scenario.timeUnit ? scenario : inTimeUnit(scenario, timeUnit);
    }),
    isOutOfDate: computed(() => !preview.value && !!stored.value && !isCurrent.value),
    isFinal: computed(() => !job.value && isCurrent.value && stored.value?.method !== 'estimate'),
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
