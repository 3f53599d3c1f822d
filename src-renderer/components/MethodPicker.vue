<script setup lang="ts">
import { METHOD_CHOICES, METHODS, type Method, type MethodChoice } from '../../src-shared/results/engines';
import { capitalised } from '../../src-shared/words/format';
import { methodFor, setMethodFor } from '../app/settings';
import PickList from './PickList.vue';

const CHOICES: { value: MethodChoice; label: string }[] = [
  { value: 'auto', label: 'Automatic' },
  ...METHOD_CHOICES.slice(1).map((value) => ({
    value,
    label: value in METHODS ? METHODS[value as Method].name : capitalised(value),
  })),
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
