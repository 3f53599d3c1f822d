import { shallowRef, watch, type ShallowRef } from 'vue';
import type { Outlook } from '../../src-shared/results/results';
import { inputsOf } from '../../src-shared/scenario/inputs';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { call } from './transport';

/** The size of the first scenario, kept up to date. Null while it is unknown. `delay` lets typing come to rest. */
export function useOutlook(scenarios: () => Scenario[], delay = 0): ShallowRef<Outlook | null> {
  const outlook = shallowRef<Outlook | null>(null);
  watch(
    () =>
      scenarios()
        .map((each) => inputsOf(each))
        .join(),
    async (inputs, _, onCleanup) => {
      let isWanted = true;
      onCleanup(() => (isWanted = false));
      if (!delay || !inputs) outlook.value = null;
      await new Promise((resolve) => setTimeout(resolve, delay));
      if (!isWanted || !inputs) return;
      const answer = await call('scenario.estimate', { scenarios: scenarios() });
      if (isWanted) outlook.value = answer;
    },
    { immediate: true },
  );
  return outlook;
}
