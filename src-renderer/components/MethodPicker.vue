<script setup lang="ts">
import type { MethodChoice } from '../../src-shared/results/methods';
import { methodFor, setMethodFor } from '../app/settings';
import PickList from './PickList.vue';

const CHOICES: { value: MethodChoice; label: string }[] = [
  { value: 'auto', label: 'Automatic' },
  { value: 'exact', label: 'Exact' },
  { value: 'iteration', label: 'Iteration' },
  { value: 'simulate', label: 'Simulation' },
];

const { scenarioId } = defineProps<{ scenarioId: number }>();
const emit = defineEmits<{ change: [] }>();

async function choose(method: MethodChoice = 'auto'): Promise<void> {
  await setMethodFor(scenarioId, method);
  emit('change');
}
</script>

<template>
  <PickList
    :model-value="methodFor(scenarioId)"
    label="Method"
    :options="CHOICES"
    width="172px"
    class="inline"
    @update:model-value="choose"
  />
</template>
