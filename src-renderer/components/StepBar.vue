<script setup lang="ts" generic="Step extends string">
import { watch } from 'vue';
import type { Step } from '../wizard/plain-fields';
import { useBackStep } from './use-back-step';

const { steps, label = (step: Step) => step } = defineProps<{
  steps: readonly Step[];
  faulty: Set<string>;
  /** The steps with a warning. */
  doubtful?: Set<string>;
  label?: (step: Step) => string;
}>();
const current = defineModel<Step>({ required: true });
useBackStep(() => steps, current);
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
      <span class="badge" :class="{ faulty: faulty.has(step), doubtful: doubtful?.has(step) }" aria-hidden="true">{{
        faulty.has(step) ? '!' : doubtful?.has(step) ? '?' : index + 1
      }}</span>
      {{ label(step) }}<span v-if="faulty.has(step)" class="visually-hidden">, has an error</span>
      <span v-else-if="doubtful?.has(step)" class="visually-hidden">, has a warning</span>
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  padding: 5px;
}

button {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 6px;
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
  width: 20px;
  border-radius: 50%;
  background: var(--sunken);
  font-size: 12px;
  font-weight: 620;
  line-height: 20px;
  text-align: center;
}

[aria-current] .badge {
  background: var(--accent);
  color: var(--on-accent);
}

button .badge.doubtful {
  background: var(--warn);
  color: var(--on-accent);
}

button .badge.faulty {
  background: var(--bad);
  color: var(--on-accent);
}
</style>
