<script setup lang="ts">
import { ElInputNumber } from 'element-plus';
import { useId } from 'vue';
import { MOST_SHRINKAGE } from '../../src-shared/scenario/schedule';

/** A share, typed in per cent. */
const share = defineModel<number>({ required: true });
const id = useId();
</script>

<template>
  <div class="control" style="width: 180px">
    <label :for="id">Shrinkage (breaks, absence)</label>
    <ElInputNumber
      :id
      :model-value="Number((100 * share).toFixed(6))"
      :min="0"
      :max="100 * MOST_SHRINKAGE"
      value-on-clear="min"
      :controls="false"
      align="left"
      style="width: 100%"
      @change="(percent) => (share = (percent ?? 0) / 100)"
    >
      <template #suffix>%</template>
    </ElInputNumber>
  </div>
</template>
