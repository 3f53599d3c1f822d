import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { ScenarioEntry } from '../../src-shared/api';
import { call } from './transport';

export const useLibrary = defineStore('library', () => {
  const entries = shallowRef<ScenarioEntry[]>([]);

  async function load(): Promise<void> {
    entries.value = await call('scenario.list', null);
  }

  return { entries, load };
});
