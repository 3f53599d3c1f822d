<script setup lang="ts">
import { computed, ref } from 'vue';
import { leadMeasure } from '../../src-shared/results/best';
import type { Grid } from '../../src-shared/results/grid';
import { measureLabel } from '../../src-shared/results/measures';
import type { PolicyResult } from '../../src-shared/results/results';
import type { Scenario } from '../../src-shared/scenario/scenario';
import CellChart from '../charts/CellChart.vue';
import ChartCard from '../charts/ChartCard.vue';
import PickList from '../components/PickList.vue';
import { drawSweep, measureOptions } from '../thresholds/policy-heatmap';
import { heatmapPair } from './heatmap-pair';

const { grid, sides } = defineProps<{
  grid: Grid;
  sides: { title: string; cells: PolicyResult[]; scenario: Scenario }[];
}>();
const measure = ref(leadMeasure(sides[0].scenario));
/** The chosen policy, which all three maps show. */
const chosen = ref<{ x: number; y: number }>();

const maps = computed(() =>
  heatmapPair({ ...sides[0], grid, measure: measure.value }, { ...sides[1], grid, measure: measure.value }).map(
    (heatmap, index) => {
      const found = heatmap.cells.findIndex(({ x, y }) => x === chosen.value?.x && y === chosen.value.y);
      const selected = found < 0 ? undefined : found;
      return {
        title: sides[index]?.title ?? 'Difference: right minus left',
        heatmap,
        selected,
        drawing: drawSweep({ grid }, heatmap, selected),
      };
    },
  ),
);
</script>

<template>
  <div class="row fields">
    <slot />
    <PickList v-model="measure" label="Show" :options="measureOptions(sides[0].scenario)" width="260px" />
  </div>
  <div class="pair">
    <ChartCard
      v-for="({ title, heatmap, selected, drawing }, index) in maps"
      :key="index"
      :title
      :caption="measureLabel(measure, sides[0].scenario)"
      is-own-title
      :drawing
    >
      <CellChart
        :selected
        :heatmap
        :drawing
        :label="`${title}: ${heatmap.legend}`"
        height="clamp(300px, 24vw, 420px)"
        @update:selected="chosen = heatmap.cells[$event ?? 0]"
      />
    </ChartCard>
    <section class="card stack tight">
      <h2>Reading the maps</h2>
      <p class="muted">
        The upper two share one scale, so the same colour is the same value. The third shows where they disagree. Click
        a cell, or use the arrow keys, to read it in all three.
      </p>
      <template v-for="({ title, heatmap, selected }, index) in maps" :key="index">
        <template v-if="selected !== undefined">
          <h3 v-if="index === 0">{{ heatmap.describe(selected)[0].split(/, (?:the|which)/)[0] }}</h3>
          <dl class="facts">
            <dt>{{ title }}</dt>
            <dd>{{ heatmap.describe(selected)[1].split(': ')[1] }}</dd>
          </dl>
        </template>
      </template>
    </section>
  </div>
</template>
