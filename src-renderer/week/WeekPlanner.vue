<script setup lang="ts">
import { Calendar } from '@element-plus/icons-vue';
import { ElButton, ElSegmented } from 'element-plus';
import { computed, ref } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { staffingRows } from '../../src-shared/export/csv';
import type { StaffedCycle } from '../../src-shared/results/results';
import { checkScenario } from '../../src-shared/scenario/check';
import { describeErlang, STAFFING_NAMES, staffingsOf, staffingTable } from '../../src-shared/words/plan';
import { describeMethods } from '../../src-shared/words/result';
import { canBeSized } from '../../src-shared/words/sizing';
import { saveCsv } from '../app/files';
import { useDecision } from '../app/recommendation';
import { reserveFor, setShrinkageFor, shrinkageFor } from '../app/settings';
import { useSay } from '../app/terms';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import DataTable from '../components/DataTable.vue';
import EmptyState from '../components/EmptyState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import SolvingOptions from '../components/SolvingOptions.vue';
import TargetInputs from '../components/TargetInputs.vue';
import OwnStaffing from './OwnStaffing.vue';
import ShrinkageInput from './ShrinkageInput.vue';
import StaffingAnswer from './StaffingAnswer.vue';
import StaffingCharts from './StaffingCharts.vue';
import { useOwnStaffing } from './use-own-staffing';

const PANELS = (['plan', 'own'] as const).map((value) => ({ value, label: STAFFING_NAMES[value] }));
const { entry } = defineProps<{ entry: ScenarioEntry }>();
const say = useSay();
const panel = ref<'plan' | 'own'>('plan');
const isOwn = computed(() => panel.value === 'own');
const canPlan = computed(() => canBeSized(entry.scenario));
const shrinkage = computed({ get: () => shrinkageFor(entry.id), set: (share) => setShrinkageFor(entry.id, share) });
const planning = useDecision(
  () => entry,
  'plan',
  () => canPlan.value,
  () => ({ reserve: reserveFor(entry), thresholds: entry.scenario.thresholds }),
);
const { own, effect, latest } = useOwnStaffing(
  () => entry,
  () => isOwn.value,
);
const active = computed(() => (isOwn.value ? effect : planning));
const scenario = computed(() => (isOwn.value ? entry.scenario : planning.scenario.value));

/** A result from before the schedule was cut into other intervals cannot be laid over it. */
const ifItFits = <Result extends StaffedCycle>(result?: Result): Result | undefined =>
  result?.byInterval.length === entry.scenario.schedule?.demand.length ? result : undefined;
const plan = computed(() =>
  canPlan.value && !(isOwn.value && planning.isOutOfDate.value) ? ifItFits(planning.result.value) : undefined,
);
const staffings = computed(() =>
  staffingsOf(plan.value, isOwn.value && !effect.overload.value ? ifItFits(latest.value) : undefined),
);
const shown = computed(() => staffings.value.find(({ name }) => name === panel.value));
const table = computed(() => staffingTable(staffings.value, scenario.value));
const isStale = computed(() => active.value.isOutOfDate.value || !active.value.result.value);
const greyed = computed(() => ({ 'out-of-date': isStale.value }));

function exportCsv(): Promise<void> | undefined {
  const title = `${entry.scenario.name} ${isOwn.value ? 'own staffing' : 'plan'}`;
  return (
    shown.value && saveCsv(title, staffingRows(checkScenario(entry.scenario), shown.value.result, shrinkage.value))
  );
}
</script>

<template>
  <div class="screen">
    <ScreenHeader title="Week" :subtitle="entry.scenario.name">
      <ElSegmented v-model="panel" :options="PANELS" aria-label="Whose staffing" />
      <SolvingOptions :entry />
      <ElButton :disabled="!shown || !active.isFinal.value" @click="exportCsv">Export CSV</ElButton>
    </ScreenHeader>
    <!-- The grid is above all that comes and goes, so that it stays still under the planner's hands. -->
    <OwnStaffing v-if="isOwn" v-model="own" :scenario="entry.scenario" :plan />
    <div v-else class="row fields" style="column-gap: 10px">
      <TargetInputs :entry with-cost />
      <ShrinkageInput v-model="shrinkage" />
    </div>
    <NoticeBox v-if="active.overload.value" tone="error">{{
      say(
        'This staffing is overloaded: users arrive faster than the servers can take them and none gives up, so the backlog would grow without end. Add servers, or hold fewer back.',
      )
    }}</NoticeBox>
    <StaffingAnswer
      v-if="shown"
      :class="greyed"
      :entry
      :staffing="shown"
      :scenario
      :shrinkage
      :can-save="isOwn ? !isStale : planning.isFinal.value"
    />
    <EmptyState v-if="!isOwn && !canPlan" :icon="Calendar" title="How many servers, hour by hour?">
      {{
        say(
          'Give a target to find the fewest server-hours that meet it, or the cost of a server to find the most profit.',
        )
      }}
    </EmptyState>
    <AnalysisStatus
      v-else-if="!active.overload.value"
      :job="active.job.value"
      :failure="active.failure.value"
      :is-out-of-date="active.isOutOfDate.value && !active.job.value"
      :label="isOwn ? 'Working out the effect' : 'Finding the servers for each interval'"
      @again="active.compute"
    />
    <ElButton
      v-if="active.failure.value?.kind === 'cancelled' && !active.isOutOfDate.value"
      style="align-self: start"
      @click="active.compute"
      >Compute again</ElButton
    >
    <div v-if="shown" class="stack" :class="greyed">
      <section v-if="staffings.length > 1" class="card stack tight" aria-label="Side by side">
        <h2>{{ isOwn ? 'Beside the plan' : 'Beside hour-by-hour Erlang staffing' }}</h2>
        <p v-if="plan && !isOwn">{{ describeErlang(plan, scenario).join(' ') }}</p>
        <DataTable :columns="table[0]" :rows="table.slice(1)" />
        <p class="muted small">{{ describeMethods(staffings.map(({ result }) => result)) }}</p>
      </section>
      <StaffingCharts :staffings :scenario :shrinkage :first="panel" />
    </div>
  </div>
</template>
