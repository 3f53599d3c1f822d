<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { LIMITS } from '../../src-shared/limits';
import { METHOD_CHOICES, METHODS, type Method, type MethodChoice } from '../../src-shared/results/engines';
import { hasReturns } from '../../src-shared/scenario/parts';
import { capitalised } from '../../src-shared/words/format';
import { methodFor, reserveFor, setMethodFor, setReserveFor } from '../app/settings';
import CountInput from './CountInput.vue';
import PickList from './PickList.vue';

// An estimate is never the final figure, so it cannot be chosen.
const METHOD_OPTIONS: { value: MethodChoice; label: string }[] = METHOD_CHOICES.filter(
  (value) => value !== 'estimate',
).map((value) => ({
  value,
  label: value === 'auto' ? 'Automatic' : value in METHODS ? METHODS[value as Method].name : capitalised(value),
}));

const { entry } = defineProps<{ entry: ScenarioEntry }>();
// No exact method takes a schedule.
const methods = computed(() =>
  METHOD_OPTIONS.filter(({ value }) => !entry.scenario.schedule || value === 'auto' || value === 'simulate'),
);
const isOpen = ref(false);
</script>

<template>
  <ElButton @click="isOpen = true">Options</ElButton>
  <ElDialog v-model="isOpen" title="Options for this scenario" width="400px" append-to-body destroy-on-close>
    <div class="stack">
      <CountInput
        v-if="hasReturns(entry.scenario)"
        :model-value="reserveFor(entry)"
        label="Hold back at most"
        :max="LIMITS.servers"
        width="172px"
        @update:model-value="setReserveFor(entry, $event)"
      />
      <PickList
        :model-value="methodFor(entry.id)"
        label="Method"
        :options="methods"
        width="172px"
        @update:model-value="setMethodFor(entry.id, $event ?? 'auto')"
      />
      <p class="muted small">They hold on every screen.</p>
    </div>
    <template #footer><ElButton type="primary" @click="isOpen = false">Done</ElButton></template>
  </ElDialog>
</template>
