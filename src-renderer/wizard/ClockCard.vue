<script setup lang="ts">
import { ElButton, ElSegmented } from 'element-plus';
import { computed, ref } from 'vue';
import { toFailure } from '../../src-shared/errors';
import { range } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import { intervalsInDay } from '../../src-shared/scenario/schedule';
import { DAY, MINUTE } from '../../src-shared/time';
import { plural } from '../../src-shared/words/format';
import { chooseFile, upload } from '../app/files';
import { decimalMark } from '../app/settings';
import { call } from '../app/transport';
import IntervalGrid from '../components/IntervalGrid.vue';
import NoticeBox from '../components/NoticeBox.vue';
import PickList from '../components/PickList.vue';
import FieldBox from './FieldBox.vue';
import KeptExtras from './KeptExtras.vue';
import OpeningHours from './OpeningHours.vue';
import VisitCount from './VisitCount.vue';
import { daysIn, recut, type Clock } from './clock';
import type { ClockReading } from './read-clock';
import type { Wizard } from './use-draft';

const FORECAST = { name: 'Forecast', extensions: ['csv', 'tsv', 'txt', 'xlsx'], limit: LIMITS.forecastBytes };
const CYCLES = [
  { value: 1, label: 'Every day' },
  { value: 7, label: 'Every week' },
];
const WAYS = ['Opening hours', 'Grid'];
/** Shorter ones make a week too long a list. */
const SHORTEST_INTERVAL = 3;
const USUAL_INTERVALS = [15, 30, 60];

const { reading, wizard } = defineProps<{ reading: ClockReading; wizard: Wizard }>();
const clock = computed(() => reading.clock);
const way = ref(WAYS[clock.value.pattern ? 0 : 1]);
const notice = ref<{ tone: 'info' | 'error'; text: string }>();
const dividing = range(DAY / MINUTE + 1).filter(
  (intervalMinutes) => intervalMinutes >= SHORTEST_INTERVAL && Number.isInteger(intervalsInDay({ intervalMinutes })),
);
const intervals = [...new Set([...USUAL_INTERVALS, ...dividing, clock.value.intervalMinutes])].map((value) => ({
  value,
  label: value > 60 && value % 60 === 0 ? plural(value / 60, 'hour') : plural(value, 'minute'),
}));
const counted = computed(() => wizard.say(wizard.reading.value.parts.totals ? 'All visits' : 'New users'));

function set(next: Clock, text?: string): void {
  wizard.setClock(next);
  notice.value = text ? { tone: 'info', text } : undefined;
}

function cut(intervalMinutes = clock.value.intervalMinutes, days = daysIn(clock.value)): void {
  const text = days < daysIn(clock.value) ? 'Each day now has a seventh of the week’s total.' : undefined;
  set(recut(clock.value, Math.max(SHORTEST_INTERVAL, intervalMinutes), days), text);
}

async function readFile(): Promise<void> {
  try {
    const file = await chooseFile(FORECAST);
    if (!file) return;
    const { notes, ...read } = await call('forecast.read', {
      uploadId: await upload(file, FORECAST.limit),
      decimalMark,
    });
    set(read, [`Read ${file.name}.`, ...notes].join(' '));
    way.value = WAYS[1];
  } catch (error) {
    notice.value = { tone: 'error', text: `${toFailure(error).message} Nothing was changed.` };
  }
}
</script>

<template>
  <div class="row fields">
    <PickList
      :model-value="daysIn(clock)"
      label="Repeats"
      :options="CYCLES"
      width="128px"
      @update:model-value="cut(undefined, $event)"
    />
    <PickList
      :model-value="clock.intervalMinutes"
      label="Intervals of"
      :options="intervals"
      width="128px"
      @update:model-value="cut($event)"
    />
    <ElButton @click="readFile">Read a forecast…</ElButton>
  </div>
  <NoticeBox v-if="notice" :tone="notice.tone" class="small">{{ notice.text }}</NoticeBox>
  <FieldBox :box="reading.total" :wizard />
  <VisitCount v-if="wizard.reading.value.parts.returns" :box="reading.total" :wizard />
  <div class="stack tight">
    <ElSegmented v-model="way" :options="WAYS" block aria-label="Describe demand by" />
    <OpeningHours v-if="way === WAYS[0]" :model-value="clock" @update:model-value="set" />
    <template v-else>
      <p class="muted small">
        {{ counted }} in each interval, with 0 for closed. Type, or paste a block from a spreadsheet.
      </p>
      <IntervalGrid
        :model-value="clock.users"
        :interval-minutes="clock.intervalMinutes"
        :label="`${counted} in each interval`"
        @update:model-value="set({ intervalMinutes: clock.intervalMinutes, users: $event })"
      />
    </template>
  </div>
  <KeptExtras :wizard />
</template>
