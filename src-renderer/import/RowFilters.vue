<script setup lang="ts">
import { Close, Filter, Phone, VideoPause, VideoPlay } from '@element-plus/icons-vue';
import { ElButton, ElOption, ElSelect } from 'element-plus';
import { computed, ref } from 'vue';
import type { LogPreview, RowFilter } from '../../src-shared/logs/reading';
import { describeRowTest } from '../../src-shared/words/row';
import PickList from '../components/PickList.vue';

const WORDS = {
  where: { add: 'Filter rows', ask: 'Keep rows where', prefix: '', remove: 'Remove the filter', icon: Filter },
  startWhen: { add: 'Mark starts', ask: 'A visit starts where', prefix: 'Start: ', remove: 'Remove', icon: VideoPlay },
  endWhen: { add: 'Mark ends', ask: 'A visit ends where', prefix: 'End: ', remove: 'Remove', icon: VideoPause },
  hungUp: { add: 'Mark hang-ups', ask: 'Users hung up where', prefix: 'Hung up: ', remove: 'Remove', icon: Phone },
};
const TESTS = ['is', 'is not'].map((value) => ({ value, label: value }));

const { preview, purpose } = defineProps<{ preview: LogPreview; purpose: keyof typeof WORDS }>();
const words = computed(() => WORDS[purpose]);
const filters = defineModel<RowFilter[]>({ required: true });
const isAdding = ref(false);
const column = ref<string>();
const test = ref('is');
const values = computed(() => preview.values[preview.columns.indexOf(column.value ?? '')] ?? []);
const describe = (filter: RowFilter): string => words.value.prefix + describeRowTest(filter);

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
      :aria-label="`${words.remove} ${describe(filter)}`"
      @click="filters = filters.toSpliced(index, 1)"
    >
      {{ describe(filter) }}
    </ElButton>
    <template v-if="isAdding">
      <PickList
        v-model="column"
        :label="words.ask"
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
    <ElButton v-else :icon="words.icon" @click="isAdding = true">{{ words.add }}</ElButton>
  </div>
</template>
