<script setup lang="ts">
import type { ChartConfiguration, Plugin } from 'chart.js';
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import { useSay } from '../app/terms';
import { isDark } from '../app/theme';
import { Chart, PALETTES } from './chart-js';
import { reworded, type Drawing } from './drawing';

const { drawing, label, height } = defineProps<{ drawing: Drawing; label: string; height: string }>();
const emit = defineEmits<{ pick: [index: number, dataset: number] }>();
const canvas = useTemplateRef('canvas');
let chart: Chart | undefined;
let current: ChartConfiguration | undefined;
let frame = 0;
const say = useSay();

/** Chart.js fixes its plugins at creation, so this one passes the call on to those of the latest drawing. */
const latestPlugins: Plugin = {
  id: 'latest',
  afterDatasetsDraw: (...args) => current?.plugins?.forEach((plugin) => plugin.afterDatasetsDraw?.(...args)),
};

function draw(): void {
  frame = 0;
  if (!canvas.value) return;
  const type = current?.type;
  current = reworded(drawing, say)(PALETTES[isDark.value ? 'dark' : 'light']);
  if (chart && type === current.type) {
    Object.assign(chart, { data: current.data, options: current.options }).update();
  } else {
    chart?.destroy();
    chart = new Chart(canvas.value, { ...current, plugins: [latestPlugins] });
  }
}

function pick(event: MouseEvent): void {
  const intersect = current?.type === 'matrix';
  const [element] = chart?.getElementsAtEventForMode(event, 'nearest', { intersect }, false) ?? [];
  if (element) emit('pick', element.index, element.datasetIndex);
}

onMounted(draw);
// At most once a frame, however fast the results arrive.
watch([() => drawing, isDark], () => (frame ||= requestAnimationFrame(draw)));
onBeforeUnmount(() => {
  cancelAnimationFrame(frame);
  chart?.destroy();
});
</script>

<template>
  <div :style="{ position: 'relative', height }">
    <canvas ref="canvas" role="img" :aria-label="say(label)" @click="pick" />
  </div>
</template>
