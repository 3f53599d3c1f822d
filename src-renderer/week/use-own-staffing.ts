import { computed, shallowRef, watch, type ShallowRef, type WritableComputedRef } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { staffedIn } from '../../src-shared/results/by-interval';
import type { StaffedCycle } from '../../src-shared/results/results';
import { periodsOf, type Staffed } from '../../src-shared/scenario/schedule';
import { useDecision, type Decision } from '../app/recommendation';
import { saveSetting, settings } from '../app/settings';

/** In milliseconds. It lets typing come to rest. */
const PAUSE = 250;

/** The planner's own staffing, which is remembered and until then is the scenario's, and what it would deliver. */
export function useOwnStaffing(
  entry: () => ScenarioEntry,
  isWanted: () => boolean,
): { own: WritableComputedRef<Staffed>; effect: Decision<'staffing'>; latest: ShallowRef<StaffedCycle | undefined> } {
  const name = `staffing.${entry().id}`;
  const own = computed({
    get(): Staffed {
      const usual = staffedIn(periodsOf(entry().scenario));
      const typed = settings[name] as Staffed | undefined;
      // The schedule may have been cut into other intervals since.
      return typed?.servers.length === usual.servers.length ? typed : usual;
    },
    set: ({ servers, reserved }) => void saveSetting(name, { servers: [...servers], reserved: [...reserved] }),
  });
  const settled = shallowRef(own.value);
  watch(own, (now, _, onCleanup) => {
    const timer = setTimeout(() => (settled.value = now), PAUSE);
    onCleanup(() => clearTimeout(timer));
  });
  const effect = useDecision(entry, 'staffing', isWanted, () => ({
    ...settled.value,
    thresholds: entry().scenario.thresholds,
  }));
  // It stays on view between one change and the next estimate.
  const latest = shallowRef<StaffedCycle>();
  watch(
    () => (effect.isOutOfDate.value ? undefined : effect.result.value),
    (result) => (latest.value = result ?? latest.value),
    { immediate: true },
  );
  return { own, effect, latest };
}
