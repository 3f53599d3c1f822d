<script setup lang="ts" generic="Value extends string | number">
import { ElOption, ElSelect } from 'element-plus';
import { useId } from 'vue';

const { width = '200px' } = defineProps<{
  label: string;
  options: readonly { value: Value; label: string }[];
  width?: string;
  hideLabel?: boolean;
  filterable?: boolean;
  placeholder?: string;
}>();
const model = defineModel<Value>();
const id = useId();
</script>

<template>
  <div class="control" :style="{ width }">
    <label :for="id" :class="{ 'visually-hidden': hideLabel }">{{ label }}</label>
    <ElSelect :id v-model="model" :filterable :placeholder :aria-label="label" :persistent="false">
      <ElOption v-for="option in options" :key="option.value" v-bind="option" />
    </ElSelect>
  </div>
</template>
