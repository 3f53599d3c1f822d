<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatDay, parseDay, type DateRange } from '../../src-shared/logs/dates';
import type { LogSummary } from '../../src-shared/logs/fits';
import { formatNumber, plural } from '../../src-shared/words/format';
import { describeDates } from '../../src-shared/words/period';

const MOST_LABELS = 6;

const { weeks, chosen } = defineProps<{ weeks: NonNullable<LogSummary['byWeek']>; chosen: Required<DateRange> }>();
const emit = defineEmits<{ choose: [dates: DateRange] }>();
const bars = computed(() =>
  weeks.counts.map((count, week) => {
    const last = parseDay(weeks.to) - 7 * (weeks.counts.length - 1 - week);
    return { count, from: week ? formatDay(last - 6) : weeks.from, to: formatDay(last) };
  }),
);
const most = computed(() => Math.max(1, ...weeks.counts));
const labelStep = computed(() => Math.ceil(weeks.counts.length / MOST_LABELS));
/** The weeks at which a drag began, and where it is now. */
const drag = ref<[number, number]>();
const shown = computed(() =>
  drag.value ? { from: bars.value[Math.min(...drag.value)].from, to: bars.value[Math.max(...drag.value)].to } : chosen,
);

function weekAt({ currentTarget, clientX }: PointerEvent): number {
  const { left, width } = (currentTarget as HTMLElement).getBoundingClientRect();
  const { length } = weeks.counts;
  return Math.max(0, Math.min(length - 1, Math.floor(((clientX - left) / width) * length)));
}

function begin(event: PointerEvent): void {
  (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
  drag.value = [weekAt(event), weekAt(event)];
}

function finish(): void {
  if (drag.value) emit('choose', drag.value[0] === drag.value[1] ? { from: shown.value.from } : shown.value);
  drag.value = undefined;
}
</script>

<template>
  <div class="chart muted small" role="img" :aria-label="`Visits by week, ${describeDates(weeks)}`">
    <div class="scale">
      <span>{{ formatNumber(most) }}</span><span>0</span>
    </div>
    <div
      class="bars"
      @pointerdown.left="begin"
      @pointermove="drag && (drag[1] = weekAt($event))"
      @pointerup="finish"
      @pointercancel="drag = undefined"
    >
      <div
        v-for="(bar, week) in bars"
        :key="bar.to"
        :class="{ chosen: bar.to >= shown.from && bar.from <= shown.to }"
        :title="`${plural(bar.count, 'visit')} ${describeDates(bar)}`"
      >
        <i :style="{ height: `${(100 * bar.count) / most}%` }" />
        <span v-if="week % labelStep === 0 && week + labelStep / 2 <= bars.length">{{ bar.from }}</span>
      </div>
    </div>
  </div>
</template>

<style scoped>
.chart {
  display: flex;
  gap: 8px;
  height: 130px;
  padding-bottom: 22px;
  user-select: none;
}

.scale {
  display: flex;
  flex-direction: column;
  justify-content: space-between;
  line-height: 1;
  text-align: right;
}

.bars {
  display: flex;
  flex: 1;
  min-width: 0;
  border-bottom: 1px solid var(--control-line);
  cursor: col-resize;
  touch-action: pan-y;
}

.bars > div {
  position: relative;
  flex: 1;
}

i {
  position: absolute;
  inset: auto 8% 0;
  background: var(--control-line);
}

.chosen {
  background: color-mix(in srgb, var(--accent) 8%, transparent);
}

.chosen i {
  background: var(--accent);
}

.bars span {
  position: absolute;
  top: 100%;
  padding: 3px 0 0 4px;
  border-left: 1px solid var(--control-line);
  white-space: nowrap;
}
</style>
