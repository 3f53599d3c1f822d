<script setup lang="ts">
import { Compass } from '@element-plus/icons-vue';
import { ElButton, ElInput } from 'element-plus';
import { computed, ref, watch } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { toFailure } from '../../src-shared/errors';
import { LIMITS } from '../../src-shared/limits';
import { mapChanges, PARAMETERS, parametersFor, parameterUnit } from '../../src-shared/results/parameters';
import { checkScenario } from '../../src-shared/scenario/check';
import { hasReturns, waitsOrRedials } from '../../src-shared/scenario/parts';
import { describeVariants } from '../../src-shared/words/result';
import { worded } from '../../src-shared/words/trade';
import { saveCsv } from '../app/files';
import { reserveFor } from '../app/settings';
import CellChart from '../charts/CellChart.vue';
import ChartCard from '../charts/ChartCard.vue';
import { drawHeatmap } from '../charts/heatmap';
import CountInput from '../components/CountInput.vue';
import EmptyState from '../components/EmptyState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import PickList from '../components/PickList.vue';
import WhatIfStatus from './WhatIfStatus.vue';
import { fromInput, suggestInput, toInput } from './axis-input';
import { mapHeatmap, mapViews, pointRows } from './charts';
import { useWhatIf } from './use-what-if';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const { job, failure, start, shown } = useWhatIf(() => entry, 'map');
const { model } = checkScenario(entry.scenario);
const { timeUnit } = entry.scenario;
const axes = ref([suggestInput('demand', model, timeUnit), suggestInput('servers', model, timeUnit)]);
const steps = ref(8);
const inputs = parametersFor(entry.scenario).map((value) => ({
  value,
  label: worded(PARAMETERS[value].label, entry.scenario),
}));
const view = ref(0);
const selected = ref<number>();
const problem = ref('');

// The controls start from the map on screen.
watch(
  shown,
  (now, before) => {
    if (!now || before || now.scenario.timeUnit !== timeUnit) return;
    axes.value = [now.request.x, now.request.y].map((axis) => toInput(axis, timeUnit));
    steps.value = Math.max(now.request.x.values.length, now.request.y.values.length);
  },
  { immediate: true },
);
watch(
  () => shown.value?.state,
  () => (selected.value = undefined),
);

const views = computed(() => mapViews(shown.value?.request.reserve ?? 0, entry.scenario));
const heatmap = computed(() => shown.value && mapHeatmap(shown.value, views.value[view.value] ?? views.value[0]));
const drawing = computed(() => heatmap.value && drawHeatmap(heatmap.value, selected.value));

async function compute(): Promise<void> {
  try {
    const [x, y] = axes.value.map((axis) => fromInput(axis, steps.value, timeUnit));
    mapChanges(x, y);
    problem.value = '';
    await start({ reserve: reserveFor(entry), x, y });
  } catch (error) {
    problem.value = toFailure(error).message;
  }
}
</script>

<template>
  <div class="stack tight">
    <div v-for="(axis, side) in axes" :key="side" class="row fields">
      <PickList
        :model-value="axis.parameter"
        :label="side ? 'Up' : 'Across'"
        :options="inputs"
        width="226px"
        @update:model-value="axes[side] = suggestInput($event ?? 'demand', model, timeUnit)"
      />
      <div v-for="end in ['from', 'to'] as const" :key="end" class="control" style="width: 136px">
        <label :for="end + side"
          >{{ end === 'from' ? 'From' : 'To'
          }}<span class="visually-hidden">, {{ side ? 'up' : 'across' }}</span></label
        >
        <ElInput :id="end + side" v-model="axis[end]"
          ><template #suffix>{{
            parameterUnit(axis.parameter, { ...entry.scenario, timeUnit: axis.unit })
          }}</template></ElInput
        >
      </div>
      <CountInput
        v-if="side === 0"
        v-model="steps"
        label="Steps on each axis"
        :min="2"
        :max="LIMITS.whatIfAxis"
        width="120px"
      />
      <ElButton v-else type="primary" @click="compute">Compute map</ElButton>
    </div>
  </div>
  <NoticeBox v-if="problem" tone="error">{{ problem }}</NoticeBox>
  <WhatIfStatus
    :state="shown?.state"
    :job
    :failure
    @again="shown?.state === 'unfinished' ? start(shown.request) : compute()"
  />
  <ChartCard
    v-if="shown && heatmap && drawing"
    :title="hasReturns(entry.scenario) ? 'The best policy in each case' : 'Each case'"
    :caption="entry.scenario.name"
    :drawing
    :class="{ 'out-of-date': shown.state === 'out of date' }"
  >
    <template #tools>
      <PickList
        v-model="view"
        label="Show"
        hide-label
        :options="views.map(({ label }, value) => ({ value, label }))"
        width="280px"
        style="margin-top: -4px"
      />
      <ElButton
        text
        size="small"
        :disabled="shown.state !== 'current'"
        @click="saveCsv(`${entry.scenario.name} what if`, pointRows(shown.points, shown.scenario))"
        >Export CSV</ElButton
      >
    </template>
    <CellChart
      v-model:selected="selected"
      :heatmap
      :drawing
      :label="`${heatmap.legend} in ${shown.points.length} cases`"
      height="clamp(290px, 100vh - 400px, 640px)"
    />
    <p class="small" :class="{ muted: selected === undefined }">
      {{
        selected === undefined
          ? `Click a cell for its figures. Grey cells have no such value${waitsOrRedials(shown.scenario) ? ', or are overloaded' : ''}. ${describeVariants(
              shown.points.flatMap(({ best }) => best ?? []),
              shown.scenario,
            )}`
          : heatmap.describe(selected).join('. ')
      }}
    </p>
  </ChartCard>
  <EmptyState v-else-if="shown === null" :icon="Compass" title="How does the answer change with two inputs?">
    Choose two inputs and their ranges. Holdback finds the best policy for every combination.
  </EmptyState>
</template>
