import { computed, ref, watchEffect } from 'vue';
import { saveSetting, settings } from './settings';

const systemPreference = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = ref(systemPreference.matches);
systemPreference.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

export const isDark = computed(() => (settings.theme ? settings.theme === 'dark' : systemIsDark.value));

/** Choosing what the system has anyway goes back to following it. */
export function switchTheme(): Promise<void> {
  return saveSetting('theme', isDark.value !== systemIsDark.value ? null : isDark.value ? 'light' : 'dark');
}

watchEffect(() => document.documentElement.classList.toggle('dark', isDark.value));
