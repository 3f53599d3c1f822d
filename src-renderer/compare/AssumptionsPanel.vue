<script setup lang="ts">
import { Switch } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { comparisonRows } from '../../src-shared/export/csv';
import { axisValues, pairGrid } from '../../src-shared/results/grid';
import { assumptionsFor } from '../../src-shared/results/results';
import { hasReturns } from '../../src-shared/scenario/parts';
import { assumptionLabel, comparisonTable, describeComparison } from '../../src-shared/words/comparison';
import { canBeSized } from '../../src-shared/words/sizing';
import { worded } from '../../src-shared/words/trade';
import { useAnalysis } from '../app/analysis';
import { saveCsv } from '../app/files';
import { useDecision } from '../app/recommendation';
import { reserveFor } from '../app/settings';
import { call } from '../app/transport';
import AdviceCard from '../components/AdviceCard.vue';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import DataTable from '../components/DataTable.vue';
import EmptyState from '../components/EmptyState.vue';
import PickList from '../components/PickList.vue';
import { cellsOf } from '../thresholds/policy-heatmap';
import HeatmapPair from './HeatmapPair.vue';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const { stored, job, failure, start, result, scenario, isOutOfDate, isFinal } = useAnalysis(() => entry, 'compare');
const options = computed(() =>
  assumptionsFor(entry.scenario).map((assumption, value) => ({ value, label: assumptionLabel(assumption) })),
);
const assumed = ref(1);
const rule = useDecision(
  () => entry,
  'optimise',
  () => !!result.value,
);
const sizing = useDecision(
  () => entry,
  'size',
  () => isFinal.value && canBeSized(entry.scenario),
);

const table = computed(() => (result.value ? comparisonTable(result.value, scenario.value) : []));
const sentences = computed(() => (result.value ? describeComparison(result.value, scenario.value) : []));
const grid = computed(() => (job.value ?? stored.value)?.request.grid);
const sides = computed(() =>
  [0, assumed.value].map((part) => ({
    title: options.value[part].label,
    cells: cellsOf(job.value, result.value?.sweeps[part], part),
    scenario: scenario.value,
  })),
);

async function compute(): Promise<void> {
  const { scenario: own } = entry;
  // A map of each model through a whole cycle would keep the table waiting for minutes.
  const outlook = hasReturns(own) && !own.schedule ? await call('scenario.estimate', { scenarios: [own] }) : null;
  await start({ reserve: reserveFor(entry), grid: outlook && pairGrid(axisValues(outlook.range), own.servers) });
}
</script>

<template>
  <AnalysisStatus :job :failure :is-out-of-date label="Solving each model" @again="compute" />
  <AdviceCard v-if="result" :entry :rule :sizing brief />
  <div v-if="result" class="stack" :class="{ 'out-of-date': isOutOfDate }">
    <section class="card stack tight">
      <div class="row spread">
        <h2>What simpler assumptions would cost <span v-if="job?.preview" class="chip">Estimate</span></h2>
        <div class="row">
          <ElButton size="small" @click="compute">Compare again</ElButton>
          <ElButton
            size="small"
            :disabled="!isFinal"
            @click="saveCsv(`${entry.scenario.name} comparison`, comparisonRows(entry.scenario, result.recommended))"
            >Export CSV</ElButton
          >
        </div>
      </div>
      <DataTable :columns="table[0]" :rows="table.slice(1)" />
      <p v-for="(sentence, index) in sentences" :key="index" :class="{ 'muted small': index === sentences.length - 1 }">
        {{ sentence }}
      </p>
    </section>
    <HeatmapPair v-if="grid && !result.isTextbook" :grid :sides>
      <PickList v-model="assumed" label="Beside the scenario, assume" :options="options.slice(1)" width="330px" />
    </HeatmapPair>
  </div>
  <EmptyState v-else-if="stored === null && !job" :icon="Switch" title="What would a textbook model get wrong?">
    Most calculators assume that {{ worded('users', scenario) }} arrive purely at random (Poisson) and that service
    times are exponential{{ scenario.schedule ? ', and that demand is steady' : '' }}. See which policy each assumption
    would choose, what it would promise, and what that policy would really give here.
    <template #action><ElButton type="primary" @click="compute">Compare assumptions</ElButton></template>
  </EmptyState>
</template>
