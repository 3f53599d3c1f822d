<script setup lang="ts">
import { Switch } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { comparisonRows } from '../../src-shared/export/csv';
import { axisValues, pairGrid } from '../../src-shared/results/grid';
import { ASSUMPTIONS } from '../../src-shared/results/results';
import { assumptionLabel, describeComparison, formatProfits } from '../../src-shared/words/comparison';
import { formatThresholds } from '../../src-shared/words/format';
import { useAnalysis } from '../app/analysis';
import { saveCsv } from '../app/files';
import { recommendedReserve } from '../app/recommendation';
import { call } from '../app/transport';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import DataTable from '../components/DataTable.vue';
import EmptyState from '../components/EmptyState.vue';
import PickList from '../components/PickList.vue';
import HeatmapPair from './HeatmapPair.vue';
import { cellsOf } from './heatmap-pair';

const SIMPLER = ASSUMPTIONS.map((assumption, value) => ({ value, label: assumptionLabel(assumption) })).slice(1);

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const { stored, job, failure, start } = useAnalysis(() => entry, 'compare');
const assumed = ref(1);

const isOutOfDate = computed(() => !job.value && stored.value?.isCurrent === false);
const rows = computed(() => (job.value ? undefined : stored.value?.result.rows));
const timeUnit = computed(() => (job.value ? undefined : stored.value?.timeUnit) ?? entry.scenario.timeUnit);
const grid = computed(() => (job.value ?? stored.value)?.request.grid);
const sides = computed(() =>
  [0, assumed.value].map((part) => ({
    title: assumptionLabel(ASSUMPTIONS[part]),
    cells: cellsOf(part, job.value, stored.value?.result.sweeps),
  })),
);

async function compute(): Promise<void> {
  const { range } = await call('scenario.estimate', { scenarios: [entry.scenario] });
  await start({ reserve: await recommendedReserve(entry), grid: pairGrid(axisValues(range), entry.scenario.servers) });
}
</script>

<template>
  <AnalysisStatus :job :failure :is-out-of-date label="Solving four models" @again="compute" />
  <div v-if="grid" class="stack" :class="{ 'out-of-date': isOutOfDate }">
    <section v-if="rows" class="card stack tight">
      <div class="row spread">
        <h2>What simpler assumptions would cost</h2>
        <div class="row">
          <ElButton size="small" @click="compute">Compare again</ElButton>
          <ElButton
            size="small"
            :disabled="isOutOfDate"
            @click="saveCsv(`${entry.scenario.name} comparison`, comparisonRows(entry.scenario, rows))"
            >Export CSV</ElButton
          >
        </div>
      </div>
      <DataTable
        :columns="[
          'Assumed',
          'Policy chosen',
          `Profit forecast (per ${timeUnit})`,
          `Profit really earned (per ${timeUnit})`,
        ]"
        :rows="rows.map((row) => [assumptionLabel(row), formatThresholds(row.thresholds), ...formatProfits(row)])"
      />
      <p
        v-for="(sentence, index) in describeComparison(rows, timeUnit)"
        :key="index"
        :class="{ 'muted small': index === rows.length - 1 }"
      >
        {{ sentence }}
      </p>
    </section>
    <HeatmapPair :grid :sides :time-unit>
      <PickList v-model="assumed" label="Beside the scenario, assume" :options="SIMPLER" width="330px" />
    </HeatmapPair>
  </div>
  <EmptyState v-else-if="stored === null" :icon="Switch" title="What would a textbook model get wrong?">
    Most calculators assume that users arrive purely at random (Poisson) and that service times are exponential. See
    which policy each assumption would choose, what it would promise, and what that policy would really earn here.
    <template #action><ElButton type="primary" @click="compute">Compare assumptions</ElButton></template>
  </EmptyState>
</template>
