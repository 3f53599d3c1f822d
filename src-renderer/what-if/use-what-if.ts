import { computed, shallowRef, watch, type ComputedRef } from 'vue';
import type { AnalysisRequest, Unfinished } from '../../src-shared/contract/analyses';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import type { WhatIfPoint } from '../../src-shared/results/results';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { useAnalysis, type Analysis } from '../app/analysis';
import { call } from '../app/transport';

export type WhatIfKind = 'map' | 'tornado';

export interface Shown<Kind extends WhatIfKind> {
  state: 'running' | 'unfinished' | 'current' | 'out of date';
  request: AnalysisRequest<Kind>;
  points: WhatIfPoint[];
  scenario: Scenario;
}

/** The newest of a running job, one that was cut short, and a finished one. `shown` is undefined until the library has answered. */
export function useWhatIf<Kind extends WhatIfKind>(
  entry: () => ScenarioEntry,
  kind: Kind,
): Analysis<Kind> & { shown: ComputedRef<Shown<Kind> | null | undefined> } {
  const analysis = useAnalysis(entry, kind);
  const { stored, job, result, isOutOfDate } = analysis;
  const unfinished = shallowRef<Unfinished<Kind> | null>();
  watch([stored, () => job.value?.id], async () => {
    unfinished.value = (await call('analysis.unfinished', { scenarioId: entry().id, kind })) as Unfinished<Kind> | null;
  });
  const shown = computed((): Shown<Kind> | null | undefined => {
    const { scenario } = entry();
    if (job.value) {
      const points = [...((job.value.preview && result.value?.points) ?? []), ...(job.value.points ?? [])];
      // A confirmed point takes the place of its estimate.
      return {
        state: 'running',
        request: job.value.request,
        points: [...new Map(points.map((point) => [point.index, point])).values()],
        scenario,
      };
    }
    if (unfinished.value !== null) return unfinished.value && { state: 'unfinished', ...unfinished.value, scenario };
    const done = stored.value;
    return (
      done && {
        state: isOutOfDate.value ? 'out of date' : 'current',
        request: done.request,
        points: done.result.points,
        scenario: analysis.scenario.value,
      }
    );
  });
  return { ...analysis, shown };
}
