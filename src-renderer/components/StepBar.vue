<script setup lang="ts" generic="Step extends string">
import { watch } from 'vue';
import type { Step } from '../wizard/plain-fields';

defineProps<{ steps: readonly Step[]; faulty: Set<string> }>();
const current = defineModel<Step>({ required: true });
watch(current, () => document.querySelector('main')?.scrollTo(0, 0));
</script>

<template>
  <nav aria-label="Steps" class="card">
    <button
      v-for="(step, index) in steps"
      :key="step"
      type="button"
      :aria-current="step === current ? 'step' : undefined"
      @click="current = step"
    >
      <span class="badge" :class="{ faulty: faulty.has(step) }" aria-hidden="true">{{
        faulty.has(step) ? '!' : index + 1
      }}</span>
      {{ step }}<span v-if="faulty.has(step)" class="visually-hidden">, has an error</span>
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  justify-content: space-between;
  padding: 5px;
}

button {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 6px 12px;
  border: 0;
  border-radius: 7px;
  background: none;
  color: inherit;
  font: inherit;
  white-space: nowrap;
  cursor: pointer;
}

button:hover {
  background: var(--sunken);
}

button[aria-current] {
  background: var(--accent-wash);
  color: var(--accent);
}

.badge {
  width: 22px;
  border-radius: 50%;
  background: var(--sunken);
  font-size: 12px;
  font-weight: 620;
  line-height: 22px;
  text-align: center;
}

[aria-current] .badge {
  background: var(--accent);
  color: var(--on-accent);
}

button .badge.faulty {
  background: var(--bad);
  color: var(--on-accent);
}
</style>
