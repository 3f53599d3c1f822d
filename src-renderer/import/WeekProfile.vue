<script setup lang="ts">
import { computed } from 'vue';
import type { WeekSummary } from '../../src-shared/logs/fits';
import { intervalChoices } from '../../src-shared/logs/window';
import { describeWeek } from '../../src-shared/words/fit';
import ChartCard from '../charts/ChartCard.vue';
import PickList from '../components/PickList.vue';
import { weekChart } from './charts';
import { useImport } from './store';

const USUAL_MINUTES = [5, 10, 15, 20, 30, 60, 120, 180, 240];

const { week, tick } = defineProps<{ week: WeekSummary; tick: number; dates: string }>();
const log = useImport();
const drawing = computed(() => weekChart(week));
const lengths = computed(() =>
  intervalChoices(tick)
    .filter((minutes) => USUAL_MINUTES.includes(minutes) || minutes === week.intervalMinutes)
    .map((value) => ({ value, label: `Every ${value} minutes` })),
);
</script>

<template>
  <ChartCard
    :title="`Arrivals over the ${week.cycle}`"
    :note="`${dates} ${describeWeek(week)} The fit evens out what is only chance.`"
    :caption="log.file?.name"
    :drawing
  >
    <template #tools>
      <PickList
        :model-value="week.intervalMinutes"
        label="Length of an interval"
        hide-label
        :options="lengths"
        width="170px"
        style="margin: -4px 0 6px"
        @update:model-value="log.select({ intervalMinutes: $event })"
      />
    </template>
  </ChartCard>
</template>
