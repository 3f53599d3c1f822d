import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { call } from './transport';

export const useLibrary = defineStore('library', () => {
  const entries = shallowRef<ScenarioEntry[]>([]);
  const active = computed(() => entries.value.filter(({ isTrashed }) => !isTrashed));
  /** The scenario whose screens the sidebar offers. */
  const openId = shallowRef<number>();
  const open = computed(() => active.value.find(({ id }) => id === openId.value));

  function put(entry: ScenarioEntry): ScenarioEntry {
    const index = entries.value.findIndex(({ id }) => id === entry.id);
    entries.value = index < 0 ? [...entries.value, entry] : entries.value.with(index, entry);
    return entry;
  }

  return {
    entries,
    active,
    openId,
    open,
    load: async (): Promise<void> => void (entries.value = await call('scenario.list', null)),
    refresh: async (id: number): Promise<ScenarioEntry> => put(await call('scenario.get', { id })),
    save: async (id: number | null, scenario: Scenario): Promise<ScenarioEntry> =>
      put(await call('scenario.save', { id, scenario })),
    setTrashed: async (id: number, isTrashed: boolean): Promise<ScenarioEntry> =>
      put(await call('scenario.setTrashed', { id, isTrashed })),
  };
});
