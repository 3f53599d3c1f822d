<script setup lang="ts">
import { Histogram } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { policyRows } from '../../src-shared/export/csv';
import type { Capacity } from '../../src-shared/results/results';
import { hasTargets } from '../../src-shared/results/targets';
import { formatThresholds } from '../../src-shared/words/format';
import { describeVariants, formatResult } from '../../src-shared/words/result';
import { describeSizing } from '../../src-shared/words/sizing';
import { useAnalysis } from '../app/analysis';
import { saveCsv } from '../app/files';
import { useReserve } from '../app/recommendation';
import ChartCard from '../charts/ChartCard.vue';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import CountInput from '../components/CountInput.vue';
import DataTable from '../components/DataTable.vue';
import EmptyState from '../components/EmptyState.vue';
import MethodPicker from '../components/MethodPicker.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import TargetInputs from '../components/TargetInputs.vue';
import { drawLosses, drawProfits } from './charts';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const { stored, job, failure, start } = useAnalysis(() => entry, 'size');
const reserve = useReserve(
  () => entry,
  () => (job.value ?? stored.value)?.request.reserve,
);
const inputs = useTemplateRef('inputs');
const wasAsked = ref(false);

const sizing = computed(() => stored.value?.result);
const isOutOfDate = computed(() => stored.value?.isCurrent === false);
const timeUnit = computed(() => stored.value?.timeUnit ?? entry.scenario.timeUnit);
const hasQuestion = computed(() => hasTargets(entry.scenario.targets) || entry.scenario.economics.serverCost > 0);
const sentences = computed(() =>
  sizing.value ? describeSizing(sizing.value, { servers: entry.scenario.servers, timeUnit: timeUnit.value }) : [],
);
const rows = computed(() =>
  (sizing.value?.tried ?? []).map((each) => [
    String(each.servers),
    formatThresholds(each.thresholds),
    ...(['profit', 'lossNew', 'lossReturning'] as const).map((key) =>
      formatResult(key, each, undefined, key === 'profit' ? 4 : 3),
    ),
  ]),
);

async function compute(): Promise<void> {
  if (!(await inputs.value?.isSaved())) return;
  await nextTick();
  wasAsked.value = true;
  if (hasQuestion.value) await start({ reserve: reserve.value });
}

function labelsOf({ servers, meetsTargets }: Capacity): string[] {
  const labels = {
    'Misses a target': !meetsTargets,
    Fewest: servers === sizing.value?.fewest,
    'Most profit': servers === sizing.value?.mostProfitable,
    Today: servers === entry.scenario.servers,
  };
  return Object.entries(labels).flatMap(([label, applies]) => (applies ? [label] : []));
}

function exportTried(): Promise<void> {
  const tried = sizing.value?.tried ?? [];
  const first = [
    ['servers', 'meetsTargets'],
    ...tried.map(({ servers, meetsTargets }) => [servers, String(meetsTargets)]),
  ];
  return saveCsv(
    `${entry.scenario.name} capacity`,
    policyRows(entry.scenario, tried).map((row, index) => [...first[index], ...row]),
  );
}
</script>

<template>
  <div class="screen">
    <ScreenHeader title="Capacity" :subtitle="entry.scenario.name">
      <MethodPicker :scenario-id="entry.id" />
      <ElButton :disabled="!sizing || isOutOfDate" @click="exportTried">Export CSV</ElButton>
    </ScreenHeader>
    <div class="row fields" style="column-gap: 10px">
      <TargetInputs
        ref="inputs"
        :entry
        :ids="['targets.maxLossNew', 'targets.maxLossReturning', 'economics.serverCost']"
      />
      <CountInput v-model="reserve" label="Hold back at most" :max="2000" width="112px" />
      <ElButton type="primary" @click="compute">Find the number</ElButton>
    </div>
    <p v-if="wasAsked && !hasQuestion" class="bad small" role="alert">
      Enter a loss target or the cost of one server first. Without either, more servers are always better.
    </p>
    <AnalysisStatus :job :failure :is-out-of-date label="Trying numbers of servers" @again="compute" />
    <div v-if="sizing" class="stack" :class="{ 'out-of-date': isOutOfDate }">
      <section class="card stack tight lead" aria-label="Answer">
        <h2>{{ sentences[0] ?? 'Give a target or a server cost to get an answer.' }}</h2>
        <p v-for="sentence in sentences.slice(1)" :key="sentence">{{ sentence }}</p>
        <p class="muted small">{{ describeVariants(sizing.tried) }}</p>
      </section>
      <div class="pair">
        <ChartCard
          title="Profit"
          note="Each number of servers with its own best policy."
          :caption="entry.scenario.name"
          :drawing="drawProfits(sizing, timeUnit)"
        />
        <ChartCard
          title="Users lost"
          note="Dashed lines are the targets."
          :caption="entry.scenario.name"
          :drawing="drawLosses(sizing, entry.scenario.targets)"
        />
      </div>
      <section class="card" aria-label="Numbers of servers">
        <DataTable
          :columns="['Servers', 'Best thresholds', `Profit per ${timeUnit}`, 'New turned away', 'Returning lost']"
          :rows
          last-column="Note"
        >
          <template #last="{ row }">
            <span v-for="label in labelsOf(sizing.tried[row])" :key="label" class="chip" style="margin-left: 4px">{{
              label
            }}</span>
          </template>
        </DataTable>
      </section>
    </div>
    <EmptyState v-else-if="stored === null && !job" :icon="Histogram" title="How many servers do you need?">
      Give a loss target to find the fewest servers that meet it, and how far demand can grow. Give the cost of a server
      to find the most profitable number.
    </EmptyState>
  </div>
</template>
