import { computed, ref, watchEffect } from 'vue';

const systemPreference = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = ref(systemPreference.matches);
systemPreference.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

export const isDark = computed(() => systemIsDark.value);
watchEffect(() => document.documentElement.classList.toggle('dark', isDark.value));
