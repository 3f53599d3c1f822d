<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { checkScenario } from '../../src-shared/scenario/check';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { calendarOf, STAFFING_NAMES, type NamedStaffing, type StaffingName } from '../../src-shared/words/plan';
import CellChart from '../charts/CellChart.vue';
import ChartCard from '../charts/ChartCard.vue';
import { drawHeatmap } from '../charts/heatmap';
import PickList from '../components/PickList.vue';
import { busiestDay, dayCharts } from './day-charts';
import { layersOf, weekHeatmap } from './week-heatmap';

/** The map of the whole cycle, and the charts of the day that is chosen on it. `first` is the staffing that the map starts with. */
const { staffings, scenario, shrinkage, first } = defineProps<{
  staffings: NamedStaffing[];
  scenario: Scenario;
  shrinkage: number;
  first: StaffingName;
}>();
const checked = computed(() => checkScenario(scenario));
const isWeek = computed(() => calendarOf(scenario).cycle === 'week');
const whose = ref(first);
watch(
  () => first,
  (name) => (whose.value = name),
);
const mapped = computed(() => staffings.find(({ name }) => name === whose.value) ?? staffings[0]);
const names = computed(() => staffings.map(({ name }) => ({ value: name, label: STAFFING_NAMES[name] })));
const layers = computed(() => layersOf(scenario, shrinkage));
const layerName = ref<string>();
const layer = computed(() => layers.value.find(({ value }) => value === layerName.value) ?? layers.value[0]);
const heatmap = computed(() =>
  weekHeatmap(isWeek.value ? [mapped.value] : staffings, layer.value, scenario, shrinkage),
);
const selected = ref<number>();
const drawing = computed(() => drawHeatmap(heatmap.value, selected.value));
const day = computed(() => heatmap.value.cells[selected.value ?? -1]?.day ?? busiestDay(checked.value));
const charts = computed(() => dayCharts(staffings, checked.value, day.value));
</script>

<template>
  <ChartCard
    :title="isWeek ? 'Through the week' : 'Through the day'"
    :note="isWeek ? 'Closed intervals are blank. Click a day to see it below.' : undefined"
    :caption="isWeek ? `${scenario.name}: ${STAFFING_NAMES[mapped.name]}` : scenario.name"
    :drawing
  >
    <template #tools>
      <PickList
        v-if="isWeek && names.length > 1"
        :model-value="mapped.name"
        label="Staffing"
        :options="names"
        width="180px"
        hide-label
        @update:model-value="whose = $event ?? first"
      />
      <PickList
        :model-value="layer.value"
        label="Show"
        :options="layers.map(({ value, label }) => ({ value, label }))"
        width="290px"
        hide-label
        @update:model-value="layerName = $event"
      />
    </template>
    <CellChart
      v-model:selected="selected"
      :heatmap
      :drawing
      :label="`${layer.label} by interval`"
      :height="isWeek ? '300px' : '200px'"
    />
  </ChartCard>
  <div class="pair">
    <ChartCard
      v-for="(chart, index) in charts"
      :key="index"
      v-bind="chart"
      :caption="scenario.name"
      height="200px"
      :style="index % 2 === 0 && index === charts.length - 1 ? 'grid-column: 1 / -1' : undefined"
    />
  </div>
</template>
