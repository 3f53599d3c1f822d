import { computed, watch, type ComputedRef, type WritableComputedRef } from 'vue';
import { DEFAULT_RESERVE } from '../../src-shared/analyses';
import type { ScenarioEntry } from '../../src-shared/api';
import { useAnalysis, type Analysis } from './analysis';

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
    get: () => Math.min(entry().scenario.servers, (job.value ?? stored.value)?.request.reserve ?? DEFAULT_RESERVE),
    set: (value) => void start({ reserve: value }),
  });
  const compute = (): Promise<void> => start({ reserve: reserve.value });
  watch(stored, (first) => first?.isCurrent || job.value || compute(), { once: true });
  return { ...analysis, reserve, compute, isOutOfDate: computed(() => stored.value?.isCurrent === false) };
}
