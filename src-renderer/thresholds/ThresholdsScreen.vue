<script setup lang="ts">
import { Grid as GridIcon } from '@element-plus/icons-vue';
import { ElButton, ElSegmented } from 'element-plus';
import { computed, ref, shallowRef, watch } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { toFailure } from '../../src-shared/errors';
import { policyRows } from '../../src-shared/export/csv';
import { leadMeasure, risesToEdge, starOf } from '../../src-shared/results/best';
import { widened } from '../../src-shared/results/grid';
import { measureHelp, measureLabel } from '../../src-shared/results/measures';
import { hasMoney } from '../../src-shared/scenario/parts';
import { formatSeconds, plural } from '../../src-shared/words/format';
import { describeCoverage, describeMap } from '../../src-shared/words/result';
import { scheduledReserveNote, wholeCycleNote } from '../../src-shared/words/whole-cycle';
import { useAnalysis } from '../app/analysis';
import { saveCsv } from '../app/files';
import { useOutlook } from '../app/outlook';
import { useSay } from '../app/terms';
import CellChart from '../charts/CellChart.vue';
import ChartCard from '../charts/ChartCard.vue';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import EmptyState from '../components/EmptyState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import PickList from '../components/PickList.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import SolvingOptions from '../components/SolvingOptions.vue';
import PolicyInspector from './PolicyInspector.vue';
import PolicyTable from './PolicyTable.vue';
import SweepControls from './SweepControls.vue';
import { cellsOf, drawSweep, measureOptions, policyHeatmap, type SweepView } from './policy-heatmap';
import { fromGrid, startingSettings, toGrid, type SweepSettings } from './sweep-settings';

const HEIGHT = 'clamp(360px, 100vh - 300px, 760px)';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const { stored, job, failure, start, result, scenario, isFinal } = useAnalysis(() => entry, 'sweep');
const outlook = useOutlook(() => [entry.scenario]);
const settings = shallowRef<SweepSettings>();
const measure = ref(leadMeasure(entry.scenario));
const say = useSay();
const form = ref<'Chart' | 'Table'>('Chart');
const selected = ref<number>();
const problem = ref('');

// The controls start from the heatmap on screen or, where that is missing or old, from the scenario's orbit size.
watch([stored, outlook], () => {
  if (settings.value || stored.value === undefined) return;
  const shown = job.value ?? (stored.value?.isCurrent ? stored.value : undefined);
  if (shown) settings.value = fromGrid(shown.request.grid);
  else if (outlook.value) settings.value = startingSettings(outlook.value, entry.scenario.servers);
});

const view = computed((): SweepView | undefined => {
  const grid = (job.value ?? stored.value)?.request.grid;
  return grid && { grid, cells: cellsOf(job.value, result.value), measure: measure.value, scenario: scenario.value };
});
const heatmap = computed(() => view.value && policyHeatmap(view.value));
const drawing = computed(() => view.value && heatmap.value && drawSweep(view.value, heatmap.value, selected.value));
const best = computed(() =>
  view.value && hasMoney(entry.scenario) ? starOf(view.value.cells, entry.scenario.targets) : undefined,
);
const chosen = computed(() => view.value?.cells[selected.value ?? -1] ?? best.value ?? view.value?.cells[0]);
const verdict = computed(() => (isFinal.value && view.value ? describeMap(view.value.cells, entry.scenario) : ''));
const bestIsOnEdge = computed(
  () => isFinal.value && view.value && best.value && risesToEdge(view.value.grid, view.value.cells, best.value),
);
// The cells are in another order once the job is done.
watch(
  () => job.value?.id,
  () => (selected.value = undefined),
);

async function compute(): Promise<void> {
  try {
    problem.value = '';
    if (settings.value) await start({ grid: toGrid(settings.value, entry.scenario.servers) });
  } catch (error) {
    problem.value = toFailure(error).message;
  }
}

function widen(): Promise<void> | undefined {
  if (!view.value || !best.value) return undefined;
  const shown = fromGrid(view.value.grid);
  settings.value = { ...shown, ...widened(shown, view.value.grid, best.value.thresholds) };
  return compute();
}

function exportCells(): Promise<void> | undefined {
  const sweep = stored.value?.result;
  return sweep && saveCsv(`${entry.scenario.name} heatmap`, policyRows(entry.scenario, sweep.cells));
}
</script>

<template>
  <div class="screen" style="gap: 12px">
    <ScreenHeader title="Thresholds" :subtitle="entry.scenario.name">
      <SolvingOptions :entry />
      <ElButton :disabled="!isFinal" @click="exportCells">Export CSV</ElButton>
    </ScreenHeader>
    <div v-if="settings" class="row fields">
      <SweepControls v-model="settings" :scenario="entry.scenario" />
      <ElButton type="primary" @click="compute">Compute heatmap</ElButton>
      <PickList
        v-model="measure"
        label="Show"
        :options="measureOptions(scenario)"
        width="260px"
        style="margin-left: auto"
      />
    </div>
    <NoticeBox v-if="problem" tone="error">{{ problem }}</NoticeBox>
    <AnalysisStatus
      :job
      :failure
      :is-out-of-date="!job && stored?.isCurrent === false"
      label="Solving each policy"
      @again="compute"
    />
    <NoticeBox v-if="verdict || bestIsOnEdge" :tone="verdict ? 'info' : 'warning'">
      {{
        verdict ||
        'The best policy lies on the edge of the range. A better one may lie outside it, or may hold fewer back.'
      }}
      <template #action><ElButton v-if="bestIsOnEdge" @click="widen">Widen the range</ElButton></template>
    </NoticeBox>
    <div v-if="view && heatmap && drawing" class="result" :class="{ 'out-of-date': !job && !isFinal }">
      <ChartCard
        :title="measureLabel(measure, scenario)"
        :note="(!job && stored && describeCoverage(stored.result)) || measureHelp(measure, scenario)"
        :caption="entry.scenario.name"
        :drawing
      >
        <template #tools
          ><ElSegmented v-model="form" :options="['Chart', 'Table']" size="small" aria-label="View"
        /></template>
        <CellChart
          v-if="form === 'Chart'"
          v-model:selected="selected"
          :heatmap
          :drawing
          :label="`${heatmap.legend} of ${plural(view.cells.length, 'policy', 'policies')}`"
          :height="HEIGHT"
        />
        <PolicyTable v-else v-model:selected="selected" :view :height="HEIGHT" />
      </ChartCard>
      <PolicyInspector v-if="chosen" :entry :cell="chosen" :best :measure :scenario :is-final />
    </div>
    <EmptyState v-else-if="stored === null" :icon="GridIcon" title="See every policy at a glance">
      {{ say('A threshold is the number of users due to return at which one more server is held back.') }} The heatmap
      solves every pair of thresholds in the range, and marks the most profitable.
      <template v-if="outlook">It should take about {{ formatSeconds(Math.ceil(outlook.heatmap.seconds)) }}.</template>
    </EmptyState>
    <p v-if="scenario.schedule" class="muted small">
      The same thresholds apply in every interval. {{ scheduledReserveNote(scenario) }} {{ wholeCycleNote(scenario) }}
    </p>
  </div>
</template>

<style scoped>
.result {
  display: grid;
  grid-template-columns: minmax(0, 1fr) clamp(216px, 22%, 280px);
  gap: 12px;
}
</style>
