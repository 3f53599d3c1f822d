<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { LogSummary } from '../../src-shared/logs/fits';
import { DATES_OFFER, pooledWarning, trendWarning } from '../../src-shared/words/period';
import NoticeBox from '../components/NoticeBox.vue';
import PickList from '../components/PickList.vue';
import RowFilters from './RowFilters.vue';
import { useImport } from './store';

const { summary } = defineProps<{ summary: LogSummary }>();
const log = useImport();

function pickSite(value?: string): void {
  if (!summary.pooled || value === undefined) return;
  void log.setOptions({ where: [...(log.selection.options.where ?? []), { column: summary.pooled.column, value }] });
}
</script>

<template>
  <NoticeBox v-if="summary.suggestedDates && summary.growth !== null" tone="warning" class="small">
    {{ trendWarning(summary.growth, summary.suggestedDates).replace(DATES_OFFER, '') }}
    <template #action>
      <ElButton style="width: 170px" @click="log.select({ dates: summary.suggestedDates })"
        >Use the recent dates</ElButton
      >
    </template>
  </NoticeBox>
  <NoticeBox v-if="summary.pooled" tone="warning" class="small">
    {{ pooledWarning(summary.pooled) }}
    <template #action>
      <PickList
        :key="summary.pooled.column"
        label="Site or queue"
        hide-label
        filterable
        placeholder="Pick one"
        width="170px"
        :options="summary.pooled.values.map((value) => ({ value, label: value }))"
        @update:model-value="pickSite"
      />
    </template>
  </NoticeBox>
  <RowFilters
    v-if="log.selection.options.where?.length"
    purpose="where"
    :preview="summary.reading.preview"
    :model-value="log.selection.options.where"
    @update:model-value="log.setOptions({ where: $event })"
  />
</template>
