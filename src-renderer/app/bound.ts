import { computed, watch, type ComputedRef } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import type { Optimum } from '../../src-shared/results/results';
import { describeBound } from '../../src-shared/words/recommendation';
import { useAnalysis } from './analysis';

/** The certificate of a current recommendation, in words. It is worked out only when asked for, so it never delays the advice. */
export function useCertificate(entry: () => ScenarioEntry, current: () => Optimum | undefined): ComputedRef<string> {
  const { stored, job, failure, start } = useAnalysis(entry, 'bound');
  watch(
    () => stored.value !== undefined && !stored.value?.isCurrent && current(),
    (optimum) => optimum && !job.value && start({ thresholds: optimum.best.thresholds }),
  );
  return computed(() => {
    const optimum = current();
    const { scenario } = entry();
    if (!optimum) return '';
    if (stored.value?.isCurrent) return describeBound(stored.value.result, optimum.best, scenario, scenario.targets);
    return failure.value
      ? `No upper bound. ${failure.value.message}`
      : 'Working out the most that any rule could earn…';
  });
}
