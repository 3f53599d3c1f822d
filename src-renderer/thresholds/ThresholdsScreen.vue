<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { ScenarioEntry } from '../../src-shared/api';
import { axisValues, pairGrid } from '../../src-shared/grid';
import { formatMeasure } from '../../src-shared/measures';
import { describePolicy } from '../../src-shared/policy-words';
import { useAnalysis } from '../app/analysis';
import ChartCanvas from '../charts/ChartCanvas.vue';
import { drawHeatmap } from '../charts/heatmap';
import JobProgress from '../components/JobProgress.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { policyHeatmap } from './policy-heatmap';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const { stored, job, failure, start } = useAnalysis(() => entry, 'sweep');
const grid = pairGrid(axisValues({ min: 1, max: 30, step: 1 }), entry.scenario.servers);
const { timeUnit } = entry.scenario;
const cells = computed(() => job.value?.cells ?? stored.value?.result.cells ?? []);
const drawing = computed(() => drawHeatmap(policyHeatmap({ grid, cells: cells.value, measure: 'profit', timeUnit })));
</script>

<template>
  <div class="screen">
    <div class="row spread">
      <h1>{{ entry.scenario.name }}</h1>
      <ElButton type="primary" @click="start({ grid })">Compute heatmap</ElButton>
    </div>
    <JobProgress v-if="job" :job label="Solving each policy" />
    <NoticeBox v-else-if="failure" tone="error">{{ failure.message }}</NoticeBox>
    <p v-else-if="stored">
      {{ describePolicy(stored.result.best.thresholds) }}: a profit of
      {{ formatMeasure('profit', stored.result.best.metrics.profit, timeUnit) }}, exact.
    </p>
    <div class="card"><ChartCanvas :drawing :label="`Heatmap of ${cells.length} policies`" height="540px" /></div>
  </div>
</template>
