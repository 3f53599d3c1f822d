<script setup lang="ts">
import ChartCanvas from './ChartCanvas.vue';
import type { Drawing } from './drawing';
import type { Heatmap } from './heatmap';

/** A chart whose cells can be chosen by mouse or with the arrow keys. */
const { heatmap } = defineProps<{ heatmap: Heatmap; drawing: Drawing; label: string; height: string }>();
const selected = defineModel<number>('selected');

const MOVES: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function move(event: KeyboardEvent): void {
  if (!(event.key in MOVES) && event.key !== 'Home') return;
  event.preventDefault();
  const { cells } = heatmap;
  const from = event.key === 'Home' ? undefined : cells[selected.value ?? -1];
  if (!from) {
    selected.value = cells.length
      ? Math.max(
          0,
          cells.findIndex(({ mark }) => mark === 'best'),
        )
      : undefined;
    return;
  }
  // The nearest cell in that direction, across any gap.
  const [dx, dy] = MOVES[event.key];
  const distances = cells.map(({ x, y }) =>
    (dx ? y === from.y : x === from.x) ? (x - from.x) * dx + (y - from.y) * dy : 0,
  );
  const nearest = distances.reduce(
    (least, distance) => (distance > 0 && distance < least ? distance : least),
    Infinity,
  );
  if (nearest < Infinity) selected.value = distances.indexOf(nearest);
}
</script>

<template>
  <div
    role="application"
    tabindex="0"
    :aria-label="`${label}. The arrow keys choose a cell, and Home the best.`"
    @keydown="move"
  >
    <ChartCanvas :drawing :label :height @pick="(index, dataset) => dataset === 0 && (selected = index)" />
    <p class="visually-hidden" aria-live="polite">
      {{ selected !== undefined && heatmap.cells[selected] ? heatmap.describe(selected).join('. ') : '' }}
    </p>
  </div>
</template>
