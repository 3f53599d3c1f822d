<script setup lang="ts">
import { ElInputNumber } from 'element-plus';
import { useId } from 'vue';
import { useSay } from '../app/terms';

const { min = 0, width = '96px' } = defineProps<{ label: string; min?: number; max: number; width?: string }>();
const model = defineModel<number>({ required: true });
const id = useId();
const say = useSay();
</script>

<template>
  <div class="control" :style="{ width }">
    <label :for="id">{{ say(label) }}</label>
    <ElInputNumber
      :id
      :model-value="model"
      :min
      :max
      :precision="0"
      value-on-clear="min"
      :controls="false"
      align="left"
      style="width: 100%"
      @change="(value) => (model = value ?? min)"
    />
  </div>
</template>
