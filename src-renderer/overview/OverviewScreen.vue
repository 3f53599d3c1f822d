<script setup lang="ts">
import { DataAnalysis } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, watch } from 'vue';
import { useRouter } from 'vue-router';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { policyRows } from '../../src-shared/export/csv';
import { measureLabel, MEASURES, measuresFor } from '../../src-shared/results/measures';
import { checkScenario } from '../../src-shared/scenario/check';
import { hasMoney, hasReturns } from '../../src-shared/scenario/parts';
import { describeAssumed, describeSource } from '../../src-shared/words/fit';
import { formatThresholds } from '../../src-shared/words/format';
import { describeOddLoad } from '../../src-shared/words/load';
import { describeMethods } from '../../src-shared/words/result';
import { canBeSized } from '../../src-shared/words/sizing';
import { newUsersWait } from '../../src-shared/words/wait';
import { isAdopted } from '../app/adopt';
import { useAnalysis } from '../app/analysis';
import { saveCsv } from '../app/files';
import { useLibrary } from '../app/library';
import { useDecision, useSizing } from '../app/recommendation';
import { useSay } from '../app/terms';
import ChartCard from '../charts/ChartCard.vue';
import CheckNotice from '../check/CheckNotice.vue';
import AdviceCard from '../components/AdviceCard.vue';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import EmptyState from '../components/EmptyState.vue';
import MeasureTable from '../components/MeasureTable.vue';
import MenuButton, { type MenuItem } from '../components/MenuButton.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import SolvingOptions from '../components/SolvingOptions.vue';
import { exportScenario } from '../library/transfer';
import { exportReport } from '../report/export-report';
import { cycleCharts } from './cycle-charts';
import KeyFigures from './KeyFigures.vue';
import SimulationCheck from './SimulationCheck.vue';
import { drawDistribution, drawFates, drawWaits, sidesOf } from './charts';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const library = useLibrary();
const router = useRouter();
const rule = useDecision(() => entry, 'optimise');
const sizing = useSizing(() => entry, rule);
const { stored, job, failure, compute, result: optimum, scenario, isOutOfDate, isFinal, overload } = rule;
const say = useSay();
const inUse = useAnalysis(() => entry, 'solve');

const isIdle = computed(() =>
  [rule, ...(canBeSized(entry.scenario) && !failure.value ? [sizing] : [])].every(
    (work) => work.isFinal.value || work.failure.value || work.overload.value,
  ),
);
const source = computed(() => entry.scenario.source);
const checked = computed(() => checkScenario(entry.scenario));
const oddLoad = computed(() => describeOddLoad(checked.value));

// The policy in use gets a column of its own where it is neither of the two that are shown anyway.
const needsInUse = computed(
  () => isFinal.value && !isAdopted(entry, []) && !isAdopted(entry, optimum.value?.recommended.thresholds ?? []),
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
  ...(optimum.value ? sidesOf(optimum.value, scenario.value) : []),
  ...(optimum.value &&
  optimum.value.best.thresholds.join() !== optimum.value.recommended.thresholds.join() &&
  hasMoney(entry.scenario)
    ? [{ title: 'Most profitable', solution: optimum.value.best }]
    : []),
  ...(inUseResult.value
    ? [{ title: `In use ${formatThresholds(inUseResult.value.thresholds)}`, solution: inUseResult.value }]
    : []),
]);
const waits = computed(() => optimum.value && drawWaits(optimum.value, scenario.value));
const cycle = computed(() => (optimum.value ? cycleCharts(optimum.value.recommended, scenario.value) : []));
const fatesNote = computed(() =>
  newUsersWait(scenario.value)
    ? 'What becomes of them in the end, after any wait and any further tries.'
    : 'Holding servers back turns more new users away, so that fewer returning users give up.',
);
const exports = computed((): MenuItem[] => {
  const disabled = !isFinal.value;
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
      <SolvingOptions :entry />
      <MenuButton label="Export" :items="exports" />
    </ScreenHeader>
    <NoticeBox v-if="oddLoad" tone="warning">
      {{ oddLoad }}
      <template #action
        ><ElButton @click="router.push({ name: 'edit', params: { id: entry.id } })"
          >Check the inputs</ElButton
        ></template
      >
    </NoticeBox>
    <CheckNotice v-if="source?.log" :entry :is-idle />
    <AnalysisStatus v-if="!overload" :job :failure :is-out-of-date label="Finding the best policy" @again="compute" />
    <NoticeBox v-if="source?.assumed.length" tone="warning">
      This scenario still has placeholders for {{ describeAssumed(source.assumed) }}.
      <template #action>
        <ElButton @click="router.push({ name: 'edit', params: { id: entry.id } })">Enter them</ElButton>
        <ElButton text @click="library.save(entry.id, { ...entry.scenario, source: { ...source, assumed: [] } })"
          >They are right</ElButton
        >
      </template>
    </NoticeBox>
    <AdviceCard v-if="overload" :entry :rule :sizing />
    <div v-else-if="optimum" class="stack" :class="{ 'out-of-date': isOutOfDate }">
      <AdviceCard :entry :rule :sizing>
        <ElButton v-if="!canBeSized(scenario)" @click="router.push({ name: 'capacity', params: { id: entry.id } })">{{
          say('How many servers?')
        }}</ElButton>
      </AdviceCard>
      <KeyFigures :optimum :scenario />
      <div v-if="cycle.length" class="pair">
        <ChartCard
          v-for="chart in cycle"
          :key="chart.title"
          v-bind="chart"
          :caption="entry.scenario.name"
          height="170px"
        />
      </div>
      <ChartCard
        v-if="waits"
        title="How long users wait"
        note="The share of all tries that are answered within each wait. A try that is never answered is a miss."
        :caption="entry.scenario.name"
        :drawing="waits"
      />
      <ChartCard
        v-if="hasReturns(scenario)"
        title="Where users go"
        :note="fatesNote"
        :caption="entry.scenario.name"
        :drawing="drawFates(optimum, scenario)"
        height="210px"
      />
      <div
        v-if="hasReturns(scenario) || !scenario.schedule"
        :class="{ pair: hasReturns(scenario) && !scenario.schedule }"
      >
        <ChartCard
          v-if="hasReturns(scenario)"
          title="Users due to return"
          note="How many have been served and will come back."
          :caption="entry.scenario.name"
          :drawing="drawDistribution(optimum, scenario, 'orbit')"
        />
        <ChartCard
          v-if="!scenario.schedule"
          title="Busy servers"
          note="How much of the time each number is in use."
          :caption="entry.scenario.name"
          :drawing="drawDistribution(optimum, scenario, 'busy')"
        />
      </div>
      <SimulationCheck v-if="optimum.method === 'exact' && isFinal" :entry :exact="optimum.recommended" />
      <section class="card stack tight">
        <h2>All measures</h2>
        <MeasureTable :columns="sides" :scenario />
        <p class="muted small">{{ describeMethods([optimum]) }}</p>
        <p v-if="source" class="muted small">{{ describeSource(source) }}</p>
        <p v-for="correction in checked.corrections" :key="correction" class="muted small">
          Corrected {{ correction }}
        </p>
        <details class="details">
          <summary>Details</summary>
          <p>
            In the paper:
            {{
              measuresFor(scenario)
                .filter((key) => MEASURES[key].symbol)
                .map((key) => `${measureLabel(key, scenario)}, ${MEASURES[key].symbol}`)
                .join('; ')
            }}.
          </p>
        </details>
      </section>
    </div>
    <EmptyState
      v-else-if="stored === null"
      :icon="DataAnalysis"
      :title="job ? 'Trying policies' : 'No recommendation yet'"
    >
      {{
        say(
          'Holdback looks for the moments at which it pays to hold servers back from new users, so that returning users find one free.',
        )
      }}
      <template #action>
        <ElButton v-if="!job" type="primary" @click="compute">Find the best policy</ElButton>
        <ElButton v-if="failure?.kind === 'input'" @click="router.push({ name: 'edit', params: { id: entry.id } })"
          >Edit inputs</ElButton
        >
      </template>
    </EmptyState>
  </div>
</template>
