<script setup lang="ts">
import { ElButton, ElPagination } from 'element-plus';
import { computed, ref } from 'vue';
import { isEstimate } from '../../src-shared/results/best';
import { keyMeasures, MEASURES, measuresFor, measureTitle } from '../../src-shared/results/measures';
import { shortfall } from '../../src-shared/results/targets';
import { formatThresholds } from '../../src-shared/words/format';
import { formatResult } from '../../src-shared/words/result';
import type { SweepView } from './policy-heatmap';

const PAGE_SIZE = 50;
const { view } = defineProps<{ view: SweepView; height: string }>();
const selected = defineModel<number>('selected');
const page = ref(1);
const keys = computed(() => measuresFor(view.scenario, [view.measure, ...keyMeasures(view.scenario)]));
const ranked = computed(() => {
  const direction = MEASURES[view.measure].better === 'lower' ? 1 : -1;
  const valueOf = (index: number): number => view.cells[index].metrics[view.measure] ?? 0;
  return [...view.cells.keys()].sort((a, b) => direction * (valueOf(a) - valueOf(b)));
});
</script>

<template>
  <div class="stack tight" :style="{ height }">
    <div class="scrolling" style="flex: 1">
      <table class="data">
        <thead>
          <tr>
            <th scope="col">Thresholds</th>
            <th v-for="key in keys" :key scope="col">{{ measureTitle(key, view.scenario) }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="index in ranked.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)" :key="index">
            <th scope="row">
              <ElButton size="small" :type="index === selected ? 'primary' : 'default'" @click="selected = index">
                {{ formatThresholds(view.cells[index].thresholds) }}
              </ElButton>
              <span v-if="isEstimate(view.cells[index])" class="chip">Estimate</span>
              <span v-if="shortfall(view.cells[index].metrics, view.scenario.targets) > 0" class="chip"
                >Misses a target</span
              >
            </th>
            <td v-for="key in keys" :key>{{ formatResult(key, view.cells[index], view.scenario, 6, true) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <ElPagination
      v-model:current-page="page"
      :total="ranked.length"
      :page-size="PAGE_SIZE"
      layout="prev, pager, next, total"
      size="small"
    />
  </div>
</template>

<style scoped>
thead th {
  z-index: 1;
}
</style>
