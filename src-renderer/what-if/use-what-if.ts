import { computed, shallowRef, watch, type ComputedRef } from 'vue';
import type { AnalysisRequest, Unfinished } from '../../src-shared/contract/analyses';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import type { WhatIfPoint } from '../../src-shared/results/results';
import type { TimeUnit } from '../../src-shared/time';
import { useAnalysis, type Analysis } from '../app/analysis';
import { call } from '../app/transport';

export type WhatIfKind = 'map' | 'tornado';

export interface Shown<Kind extends WhatIfKind> {
  state: 'running' | 'unfinished' | 'current' | 'out of date';
  request: AnalysisRequest<Kind>;
  points: WhatIfPoint[];
  timeUnit: TimeUnit;
}

/** The newest of a running job, one that was cut short, and a finished one. `shown` is undefined until the library has answered. */
export function useWhatIf<Kind extends WhatIfKind>(
  entry: () => ScenarioEntry,
  kind: Kind,
): Analysis<Kind> & { shown: ComputedRef<Shown<Kind> | null | undefined> } {
  const analysis = useAnalysis(entry, kind);
  const { stored, job } = analysis;
  const unfinished = shallowRef<Unfinished<Kind> | null>();
  watch([stored, () => job.value?.id], async () => {
    unfinished.value = (await call('analysis.unfinished', { scenarioId: entry().id, kind })) as Unfinished<Kind> | null;
  });
  const shown = computed((): Shown<Kind> | null | undefined => {
    const { timeUnit } = entry().scenario;
    if (job.value) return { state: 'running', request: job.value.request, points: job.value.points ?? [], timeUnit };
    if (unfinished.value !== null) return unfinished.value && { state: 'unfinished', ...unfinished.value, timeUnit };
    const done = stored.value;
    return (
      done && {
        state: done.isCurrent ? 'current' : 'out of date',
        request: done.request,
        points: done.result.points,
        timeUnit: done.timeUnit,
      }
    );
  });
  return { ...analysis, shown };
}
