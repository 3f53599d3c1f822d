<script setup lang="ts">
import { Histogram } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, ref, useTemplateRef } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { sizingRows } from '../../src-shared/export/csv';
import { describeVariants } from '../../src-shared/words/result';
import { describeSizing, sizingTable } from '../../src-shared/words/sizing';
import { useAnalysis } from '../app/analysis';
import { saveCsv } from '../app/files';
import { describeFailure } from '../app/messages';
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
const problem = ref('');

const sizing = computed(() => stored.value?.result);
const isOutOfDate = computed(() => stored.value?.isCurrent === false);
const timeUnit = computed(() => stored.value?.timeUnit ?? entry.scenario.timeUnit);
const about = computed(() => ({ servers: entry.scenario.servers, timeUnit: timeUnit.value }));
const sentences = computed(() => (sizing.value ? describeSizing(sizing.value, about.value) : []));
const table = computed(() => (sizing.value ? sizingTable(sizing.value, about.value) : []));

async function compute(): Promise<void> {
  if (!(await inputs.value?.isSaved())) return;
  problem.value = '';
  await start({ reserve: reserve.value }).catch((error: unknown) => (problem.value = describeFailure(error)));
}
</script>

<template>
  <div class="screen">
    <ScreenHeader title="Capacity" :subtitle="entry.scenario.name">
      <MethodPicker :scenario-id="entry.id" />
      <ElButton
        :disabled="!sizing || isOutOfDate"
        @click="sizing && saveCsv(`${entry.scenario.name} capacity`, sizingRows(entry.scenario, sizing))"
        >Export CSV</ElButton
      >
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
    <p v-if="problem" class="bad small" role="alert">{{ problem }}</p>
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
        <DataTable :columns="table[0]" :rows="table.slice(1)" />
      </section>
    </div>
    <EmptyState v-else-if="stored === null && !job" :icon="Histogram" title="How many servers do you need?">
      Give a loss target to find the fewest servers that meet it, and how far demand can grow. Give the cost of a server
      to find the most profitable number.
    </EmptyState>
  </div>
</template>
