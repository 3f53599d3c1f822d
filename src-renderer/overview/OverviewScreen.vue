<script setup lang="ts">
import { DataAnalysis } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, watch } from 'vue';
import { useRouter } from 'vue-router';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { policyRows } from '../../src-shared/export/csv';
import { checkScenario } from '../../src-shared/scenario/check';
import { describeAssumed, describeSource } from '../../src-shared/words/fit';
import { formatThresholds } from '../../src-shared/words/format';
import {
  describeProfit,
  describeRecommendation,
  describeSearch,
  describeSimplerRule,
  headlineOf,
  LONG_RUN_NOTE,
} from '../../src-shared/words/recommendation';
import { describeAccuracy } from '../../src-shared/words/result';
import { adopt, isAdopted } from '../app/adopt';
import { useAnalysis } from '../app/analysis';
import { useCertificate } from '../app/bound';
import { saveCsv } from '../app/files';
import { useLibrary } from '../app/library';
import { useRecommendation } from '../app/recommendation';
import ChartCard from '../charts/ChartCard.vue';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import CountInput from '../components/CountInput.vue';
import EmptyState from '../components/EmptyState.vue';
import MeasureTable from '../components/MeasureTable.vue';
import MenuButton, { type MenuItem } from '../components/MenuButton.vue';
import MethodChip from '../components/MethodChip.vue';
import MethodPicker from '../components/MethodPicker.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import { exportScenario } from '../library/transfer';
import { exportReport } from '../report/export-report';
import KeyFigures from './KeyFigures.vue';
import SimulationCheck from './SimulationCheck.vue';
import { describeTimeShares, drawDistribution, drawFates, sidesOf } from './charts';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const library = useLibrary();
const router = useRouter();
const { stored, job, failure, reserve, compute, isOutOfDate } = useRecommendation(() => entry);
const inUse = useAnalysis(() => entry, 'solve');

const source = computed(() => entry.scenario.source);
const optimum = computed(() => stored.value?.result);
const certificate = useCertificate(
  () => entry,
  () => (isOutOfDate.value ? undefined : optimum.value),
);
const timeUnit = computed(() => stored.value?.timeUnit ?? entry.scenario.timeUnit);
const corrections = computed(() => checkScenario(entry.scenario).corrections);

// The policy in use gets a column of its own where it is neither of the two that are shown anyway.
const needsInUse = computed(
  () => !!stored.value?.isCurrent && !isAdopted(entry, []) && !isAdopted(entry, stored.value.result.best.thresholds),
);
const inUseResult = computed(() => {
  const solved = inUse.stored.value;
  return needsInUse.value && solved?.isCurrent && isAdopted(entry, solved.request.thresholds)
    ? solved.result
    : undefined;
});
watch(
  () => needsInUse.value && inUse.stored.value !== undefined && !inUseResult.value,
  (isMissing) => isMissing && inUse.start({ thresholds: entry.scenario.thresholds }),
);

const sides = computed(() => [
  ...(optimum.value ? sidesOf(optimum.value) : []),
  ...(inUseResult.value
    ? [{ title: `In use ${formatThresholds(inUseResult.value.thresholds)}`, solution: inUseResult.value }]
    : []),
]);
const exports = computed((): MenuItem[] => {
  const disabled = !stored.value?.isCurrent;
  const rows = (): ReturnType<typeof policyRows> =>
    policyRows(
      entry.scenario,
      sides.value.map(({ solution }) => solution),
    );
  return [
    { label: 'Report (HTML)…', action: () => exportReport(entry), disabled },
    { label: 'Measures (CSV)…', action: () => saveCsv(`${entry.scenario.name} measures`, rows()), disabled },
    { label: 'Scenario file (JSON)…', action: () => exportScenario(entry.scenario) },
  ];
});
</script>

<template>
  <div class="screen">
    <ScreenHeader title="Overview" :subtitle="entry.scenario.name">
      <CountInput
        v-model="reserve"
        label="Hold back at most"
        :min="1"
        :max="entry.scenario.servers"
        width="auto"
        class="inline"
      />
      <MethodPicker :scenario-id="entry.id" @change="compute" />
      <MenuButton label="Export" :items="exports" />
    </ScreenHeader>
    <AnalysisStatus :job :failure :is-out-of-date label="Finding the best policy" @again="compute" />
    <NoticeBox v-if="source?.assumed.length" tone="warning">
      This scenario still has placeholders for {{ describeAssumed(source.assumed) }}.
      <template #action>
        <ElButton @click="router.push({ name: 'edit', params: { id: entry.id } })">Enter them</ElButton>
        <ElButton text @click="library.save(entry.id, { ...entry.scenario, source: { ...source, assumed: [] } })"
          >They are right</ElButton
        >
      </template>
    </NoticeBox>
    <div v-if="optimum" class="stack" :class="{ 'out-of-date': isOutOfDate }">
      <section class="card stack tight lead" aria-label="Recommendation">
        <h2>{{ describeRecommendation(headlineOf(optimum), timeUnit) }}</h2>
        <p>
          {{ describeProfit(optimum, timeUnit) }} {{ describeTimeShares(optimum.best) }}
          {{ describeSimplerRule(optimum, entry.scenario.targets) }}
        </p>
        <p class="muted small">{{ describeSearch(optimum) }} {{ certificate }} {{ LONG_RUN_NOTE }}</p>
        <div class="row" style="margin-top: 4px">
          <ElButton
            v-if="!isAdopted(entry, optimum.best.thresholds)"
            type="primary"
            :disabled="isOutOfDate"
            @click="adopt(entry, optimum.best.thresholds)"
          >
            Adopt this policy
          </ElButton>
          <ElButton @click="router.push({ name: 'thresholds', params: { id: entry.id } })">See the heatmap</ElButton>
          <ElButton @click="router.push({ name: 'capacity', params: { id: entry.id } })">How many servers?</ElButton>
          <MethodChip :result="optimum.best" />
          <span v-if="isAdopted(entry, optimum.best.thresholds)" class="chip">Policy in use</span>
        </div>
      </section>
      <KeyFigures :optimum :scenario="{ ...entry.scenario, timeUnit }" />
      <ChartCard
        title="Where users go"
        note="Holding servers back turns more new users away, so that fewer returning users give up."
        :caption="entry.scenario.name"
        :drawing="drawFates(optimum)"
        height="210px"
      />
      <div class="pair">
        <ChartCard
          title="Users due to return"
          note="How many have been served and will come back (the orbit)."
          :caption="entry.scenario.name"
          :drawing="drawDistribution(optimum, 'orbit')"
        />
        <ChartCard
          title="Busy servers"
          note="Returning users are blocked only when all are busy."
          :caption="entry.scenario.name"
          :drawing="drawDistribution(optimum, 'busy')"
        />
      </div>
      <SimulationCheck v-if="optimum.method === 'exact' && !isOutOfDate" :entry :exact="optimum.best" />
      <section class="card stack tight">
        <h2>All measures</h2>
        <MeasureTable :columns="sides" :time-unit />
        <p class="muted small">{{ describeAccuracy(optimum.best.accuracy) }}</p>
        <p v-if="source" class="muted small">{{ describeSource(source) }}</p>
        <p v-for="correction in corrections" :key="correction" class="muted small">Corrected {{ correction }}</p>
      </section>
    </div>
    <EmptyState
      v-else-if="stored === null"
      :icon="DataAnalysis"
      :title="job ? 'Trying policies' : 'No recommendation yet'"
    >
      Holdback looks for the moments at which it pays to turn new users away, so that returning users find a free
      server.
      <template #action>
        <ElButton v-if="!job" type="primary" @click="compute">Find the best policy</ElButton>
        <ElButton v-if="failure?.kind === 'input'" @click="router.push({ name: 'edit', params: { id: entry.id } })"
          >Edit inputs</ElButton
        >
      </template>
    </EmptyState>
  </div>
</template>
