<script setup lang="ts">
import { Close, Filter } from '@element-plus/icons-vue';
import { ElButton, ElOption, ElSelect } from 'element-plus';
import { computed, ref } from 'vue';
import type { LogPreview, RowFilter } from '../../src-shared/logs/reading';
import PickList from '../components/PickList.vue';

const TESTS = ['is', 'is not'].map((value) => ({ value, label: value }));

const { preview } = defineProps<{ preview: LogPreview }>();
const filters = defineModel<RowFilter[]>({ required: true });
const isAdding = ref(false);
const column = ref<string>();
const test = ref('is');
const values = computed(() => preview.values[preview.columns.indexOf(column.value ?? '')] ?? []);
const describe = ({ column: name, value, negated }: RowFilter): string =>
  `${name} ${negated ? 'is not' : 'is'} ${value || 'empty'}`;

function add(value: string): void {
  if (column.value) filters.value = [...filters.value, { column: column.value, value, negated: test.value !== 'is' }];
  isAdding.value = false;
}
</script>

<template>
  <div class="row fields">
    <ElButton
      v-for="(filter, index) in filters"
      :key="index"
      round
      :icon="Close"
      :aria-label="`Remove the filter ${describe(filter)}`"
      @click="filters = filters.toSpliced(index, 1)"
    >
      {{ describe(filter) }}
    </ElButton>
    <template v-if="isAdding">
      <PickList
        v-model="column"
        label="Keep rows where"
        :options="preview.columns.map((name) => ({ value: name, label: name }))"
        placeholder="Column"
        filterable
        width="190px"
      />
      <PickList v-model="test" label="Test" hide-label :options="TESTS" width="90px" />
      <ElSelect
        aria-label="Value"
        placeholder="Choose or type a value"
        filterable
        allow-create
        default-first-option
        :disabled="!column"
        :persistent="false"
        style="width: 220px"
        @change="add"
      >
        <ElOption v-for="value in values" :key="value" :value :label="value || '(empty)'" />
      </ElSelect>
      <ElButton text @click="isAdding = false">Cancel</ElButton>
    </template>
    <ElButton v-else :icon="Filter" @click="isAdding = true">Filter rows</ElButton>
  </div>
</template>
