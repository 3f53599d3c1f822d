<script setup lang="ts">
import { Histogram } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { sizingRows } from '../../src-shared/export/csv';
import { hasLine } from '../../src-shared/scenario/parts';
import { hasOwnStaffing } from '../../src-shared/scenario/schedule';
import { describeErlangC, erlangCTable } from '../../src-shared/words/erlang-c';
import { describeVariants } from '../../src-shared/words/result';
import { canBeSized, cautionOnTargets, describeSizing, sizingTable, staffingOf } from '../../src-shared/words/sizing';
import { fixedNumberNote, wholeCycleNote } from '../../src-shared/words/whole-cycle';
import { planWith } from '../app/adopt';
import { saveCsv } from '../app/files';
import { useDecision } from '../app/recommendation';
import { useSay } from '../app/terms';
import ChartCard from '../charts/ChartCard.vue';
import AdviceCard from '../components/AdviceCard.vue';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import DataTable from '../components/DataTable.vue';
import EmptyState from '../components/EmptyState.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import SolvingOptions from '../components/SolvingOptions.vue';
import TargetInputs from '../components/TargetInputs.vue';
import WeekLink from '../components/WeekLink.vue';
import { capacityCharts } from './charts';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const rule = useDecision(() => entry, 'optimise');
const decision = useDecision(
  () => entry,
  'size',
  () => canBeSized(entry.scenario),
);
const { job, failure, compute, result, scenario, isOutOfDate, isFinal } = decision;
const say = useSay();
const sizing = computed(() => (canBeSized(entry.scenario) ? result.value : undefined));
// The recommendation never offers one number in place of a staffing by interval.
const fixed = computed(
  () => sizing.value && hasOwnStaffing(scenario.value) && staffingOf(sizing.value, scenario.value),
);
const table = computed(() => (sizing.value ? sizingTable(sizing.value, scenario.value) : []));
const erlangC = computed(() => (sizing.value ? erlangCTable(sizing.value, scenario.value) : []));
const charts = computed(() => (sizing.value ? capacityCharts(sizing.value, scenario.value) : []));
</script>

<template>
  <div class="screen">
    <ScreenHeader title="Capacity" :subtitle="entry.scenario.name">
      <SolvingOptions :entry />
      <ElButton
        :disabled="!isFinal"
        @click="sizing && saveCsv(`${entry.scenario.name} capacity`, sizingRows(entry.scenario, sizing))"
        >Export CSV</ElButton
      >
    </ScreenHeader>
    <div class="row fields" style="column-gap: 10px">
      <TargetInputs :entry with-cost />
      <!-- The click ends the typing, and a saved change starts the search. So this is needed only after a stop. -->
      <ElButton type="primary" @click="failure && canBeSized(entry.scenario) && compute()">Find the number</ElButton>
    </div>
    <AnalysisStatus
      v-if="canBeSized(entry.scenario)"
      :job="rule.result.value || rule.overload.value ? undefined : job"
      :failure="failure?.kind === 'cancelled' ? failure : null"
      :is-out-of-date="isOutOfDate && !job"
      label="Trying numbers of servers"
      @again="compute"
    />
    <AdviceCard v-if="canBeSized(entry.scenario)" :entry :rule :sizing="decision" brief />
    <div v-if="sizing" class="stack" :class="{ 'out-of-date': isOutOfDate }">
      <section class="card stack tight" aria-label="Answer">
        <h2>{{ say('How many servers') }}</h2>
        <p>{{ describeSizing(sizing, scenario).join(' ') }}</p>
        <p v-if="scenario.schedule">{{ fixedNumberNote(scenario) }} <WeekLink :entry /></p>
        <p v-if="fixed">
          <ElButton :disabled="!isFinal" @click="planWith(entry, fixed)">{{
            say(`Replace the schedule's servers with a fixed ${fixed.servers}`)
          }}</ElButton>
        </p>
        <p v-if="cautionOnTargets(scenario)" class="muted">{{ cautionOnTargets(scenario) }}</p>
        <p class="muted small">{{ wholeCycleNote(scenario) }} {{ describeVariants(sizing.tried, scenario) }}</p>
      </section>
      <section v-if="erlangC.length" class="card stack tight" aria-label="Beside Erlang C">
        <h2>Beside Erlang C</h2>
        <p>{{ describeErlangC(sizing, scenario) }}</p>
        <DataTable :columns="erlangC[0]" :rows="erlangC.slice(1)" />
      </section>
      <div :class="{ pair: charts.length > 1 }">
        <ChartCard
          v-for="(chart, index) in charts"
          :key="chart.title"
          v-bind="chart"
          :caption="entry.scenario.name"
          :style="index % 2 === 0 && index === charts.length - 1 ? 'grid-column: 1 / -1' : undefined"
        />
      </div>
      <section class="card" :aria-label="say('Numbers of servers')">
        <DataTable :columns="table[0]" :rows="table.slice(1)" />
      </section>
    </div>
    <EmptyState v-else-if="!canBeSized(entry.scenario)" :icon="Histogram" title="How many servers do you need?">
      {{
        say(
          `Give a ${hasLine(entry.scenario) ? '' : 'loss '}target to find the fewest servers that meet it, and how far demand can grow. Give the cost of a server to find the most profitable number.`,
        )
      }}
    </EmptyState>
  </div>
</template>
