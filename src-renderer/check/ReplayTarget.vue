<script setup lang="ts">
import { ElInputNumber, ElSegmented } from 'element-plus';
import { computed, useId } from 'vue';
import type { ReplayRequest } from '../../src-shared/logs/replay';
import { hasLine } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { inTimeWords } from '../../src-shared/words/wait';

const MEASURES = [
  { value: 'maxLoss', label: 'Loss' },
  { value: 'minServiceLevel', label: 'Service level' },
];
const USUAL_SERVICE_LEVEL = 0.8;

const { scenario } = defineProps<{ scenario: Scenario }>();
const request = defineModel<ReplayRequest>({ required: true });
const id = useId();
const key = computed(() => (request.value.minServiceLevel === undefined ? 'maxLoss' : 'minServiceLevel'));

function chooseMeasure(chosen: unknown): void {
  const { maxLoss, reserved } = request.value;
  const minServiceLevel = scenario.targets?.minServiceLevel ?? USUAL_SERVICE_LEVEL;
  request.value = { maxLoss, reserved, ...(chosen === 'minServiceLevel' && { minServiceLevel }) };
}
</script>

<template>
  <div class="row">
    <ElSegmented
      v-if="hasLine(scenario)"
      :model-value="key"
      :options="MEASURES"
      aria-label="Measure"
      @change="chooseMeasure"
    />
    <label :for="id">{{ key === 'maxLoss' ? 'Most visits lost' : `Least answered ${inTimeWords(scenario)}` }}</label>
    <ElInputNumber
      :id
      :model-value="Number((100 * (request[key] ?? 0)).toFixed(6))"
      :min="0.01"
      :max="99.9"
      :controls="false"
      align="left"
      style="width: 90px"
      @change="(percent) => percent && (request = { ...request, [key]: percent / 100 })"
    >
      <template #suffix>%</template>
    </ElInputNumber>
  </div>
</template>
