import { computed, ref, watch, type ComputedRef, type WritableComputedRef } from 'vue';
import { usualReserve, type StoredResult } from '../../src-shared/contract/analyses';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { useAnalysis, type Analysis } from './analysis';
import { call } from './transport';

interface Recommendation extends Analysis<'optimise'> {
  /** The most servers to reserve. Setting it starts a new search. */
  reserve: WritableComputedRef<number>;
  isOutOfDate: ComputedRef<boolean>;
  compute(): Promise<void>;
}

/** The scenario's best policy. The search starts by itself when a screen opens without a current one. */
export function useRecommendation(entry: () => ScenarioEntry): Recommendation {
  const analysis = useAnalysis(entry, 'optimise');
  const { stored, job, start } = analysis;
  const reserve = computed({
    get: () =>
      Math.min(
        entry().scenario.servers,
        (job.value ?? stored.value)?.request.reserve ?? usualReserve(entry().scenario.servers),
      ),
    set: (value) => void start({ reserve: value }),
  });
  const compute = (): Promise<void> => start({ reserve: reserve.value });
  watch(stored, (first) => first?.isCurrent || job.value || compute(), { once: true });
  return { ...analysis, reserve, compute, isOutOfDate: computed(() => stored.value?.isCurrent === false) };
}

/** The most servers that this scenario's recommendation may reserve. */
export async function recommendedReserve({ id, scenario }: ScenarioEntry): Promise<number> {
  const stored = (await call('analysis.latest', {
    scenarioId: id,
    kind: 'optimise',
  })) as StoredResult<'optimise'> | null;
  return Math.min(scenario.servers, stored?.request.reserve ?? usualReserve(scenario.servers));
}

/** The most servers to reserve on another screen: the user's choice there, or that of its result, or the recommendation's. */
export function useReserve(
  entry: () => ScenarioEntry,
  ofResult: () => number | undefined,
): WritableComputedRef<number> {
  const { stored } = useAnalysis(entry, 'optimise');
  const chosen = ref<number>();
  return computed({
    get: () => chosen.value ?? ofResult() ?? stored.value?.request.reserve ?? usualReserve(entry().scenario.servers),
    set: (value) => (chosen.value = value),
  });
}
