<script setup lang="ts">
import { ElCheckbox, ElCheckboxGroup, ElInput, ElRadio, ElRadioGroup } from 'element-plus';
import { computed, reactive, ref, watch } from 'vue';
import { toFailure } from '../../src-shared/errors';
import { naturalUnit, parseTypedDuration } from '../../src-shared/input/typed-numbers';
import { range } from '../../src-shared/laws/matrix';
import type { LogSummary } from '../../src-shared/logs/fits';
import { formatClock, parseWindow } from '../../src-shared/logs/window';
import { DAY, DAY_NAMES, SECONDS_IN, TIME_UNITS, type TimeUnit } from '../../src-shared/time';
import { needsServedOnlyNote, SERVED_ONLY_NOTE } from '../../src-shared/words/fit';
import { DATES_OFFER, SITE_OFFER } from '../../src-shared/words/period';
import { describeReturns } from '../../src-shared/words/row';
import { decimalMark } from '../app/settings';
import CellChart from '../charts/CellChart.vue';
import ChartCard from '../charts/ChartCard.vue';
import { drawHeatmap } from '../charts/heatmap';
import NoticeBox from '../components/NoticeBox.vue';
import PickList from '../components/PickList.vue';
import DateRange from './DateRange.vue';
import PeriodOffers from './PeriodOffers.vue';
import RowAccount from './RowAccount.vue';
import WaitingSummary from './WaitingSummary.vue';
import WeekProfile from './WeekProfile.vue';
import { profileHeatmap } from './charts';
import { useImport } from './store';

const UNITS = TIME_UNITS.map((value) => ({ value, label: `${value}s` }));

const { summary } = defineProps<{ summary: LogSummary }>();
const log = useImport();
const start = log.selection.window ?? { days: range(7), from: 0, to: DAY };
const typed = reactive({ days: start.days, from: formatClock(start.from), to: formatClock(start.to) });
const horizon = ref('');
const horizonUnit = ref<TimeUnit>('day');
const errors = reactive({ window: '', horizon: '' });
const selected = ref<number>();

// The warnings that come with an offer stand at the top.
const reading = computed(() => ({
  ...summary.reading,
  warnings: summary.reading.warnings.filter((text) => !text.endsWith(DATES_OFFER) && !text.endsWith(SITE_OFFER)),
}));
const heatmap = computed(() => summary.profile && profileHeatmap(summary.profile, log.selection.window));
const drawing = computed(() => heatmap.value && drawHeatmap(heatmap.value, selected.value));
const demand = computed(() =>
  log.selection.demand === 'auto' ? (summary.week ? 'week' : 'steady') : log.selection.demand,
);
const dates = computed(() => {
  const [from, to] = (summary.span ?? []).map((clock) =>
    new Date(1000 * clock).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' }),
  );
  return summary.byWeek ? `From ${from} to ${to}.` : '';
});

// The default horizon comes with the summary, which may still be on its way.
watch(
  () => log.selection.horizon ?? summary.returns?.horizon,
  (seconds) => {
    if (!seconds || (horizon.value && log.selection.horizon)) return;
    horizonUnit.value = naturalUnit(seconds);
    horizon.value = String(Number((seconds / SECONDS_IN[horizonUnit.value]).toPrecision(4))).replace('.', decimalMark);
  },
  { immediate: true },
);

function chooseDemand(demand: unknown): void {
  Object.assign(typed, { days: range(7), from: formatClock(0), to: formatClock(DAY) });
  void log.select({ demand: demand === 'week' ? 'week' : 'steady', window: null });
}

function applyWindow(): void {
  try {
    const { from, to } = parseWindow(`${typed.from}-${typed.to}`, '');
    errors.window = typed.days.length ? '' : 'Choose at least one day.';
    const isWholeWeek = typed.days.length === 7 && to - from === DAY;
    if (!errors.window)
      void log.select({ demand: 'steady', window: isWholeWeek ? null : { days: typed.days.toSorted(), from, to } });
  } catch {
    errors.window = `From "${typed.from}" to "${typed.to}" is not a span of the day. Type times such as 10:00 and 12:30.`;
  }
}

function applyHorizon(): void {
  try {
    const value = parseTypedDuration(horizon.value, horizonUnit.value, decimalMark) * SECONDS_IN[horizonUnit.value];
    errors.horizon = value > 0 ? '' : 'Give a time above 0.';
    if (value > 0) void log.select({ horizon: value });
  } catch (error) {
    errors.horizon = toFailure(error).message;
  }
}
</script>

<template>
  <PeriodOffers :summary />
  <DateRange
    v-if="summary.byWeek && (summary.byWeek.counts.length > 1 || log.selection.dates)"
    :weeks="summary.byWeek"
  />
  <ElRadioGroup v-if="summary.profile" :model-value="demand" aria-label="Demand" @change="chooseDemand">
    <ElRadio value="week"
      >Follow the clock{{ summary.hasPattern ? ' (recommended: this log has a pattern)' : '' }}</ElRadio
    >
    <ElRadio value="steady">One steady level</ElRadio>
  </ElRadioGroup>
  <WeekProfile v-if="summary.week" :week="summary.week" :tick="summary.tick ?? 1" :dates />
  <ChartCard
    v-else-if="heatmap && drawing"
    title="Arrivals by weekday and hour"
    :note="`${dates} For one level of demand, choose a window in which yours is about steady. Time outside it is not counted.`"
    :caption="log.file?.name"
    :drawing
  >
    <CellChart
      v-model:selected="selected"
      :heatmap
      :drawing
      label="Arrivals per hour by weekday and hour"
      height="230px"
    />
    <div class="row fields">
      <ElCheckboxGroup v-model="typed.days" aria-label="Days in the window" @change="applyWindow">
        <ElCheckbox v-for="(name, day) in DAY_NAMES" :key="name" :value="day" style="margin-right: 16px">{{
          name.slice(0, 3)
        }}</ElCheckbox>
      </ElCheckboxGroup>
      <div v-for="end in ['from', 'to'] as const" :key="end" class="control inline">
        <label :for="`window-${end}`">{{ end === 'from' ? 'From' : 'To' }}</label>
        <ElInput :id="`window-${end}`" v-model="typed[end]" style="width: 72px" @change="applyWindow" />
      </div>
    </div>
    <p v-if="errors.window" class="bad small" role="alert">{{ errors.window }}</p>
  </ChartCard>
  <NoticeBox v-else>This file has no times of day, so its demand is taken as steady.</NoticeBox>
  <section v-if="summary.reading.roles.user" class="card stack tight" aria-label="Returns">
    <div class="row">
      <label for="horizon" style="font-weight: 560">A visit is a return if the same user was here within</label>
      <ElInput id="horizon" v-model="horizon" style="width: 72px" @change="applyHorizon" />
      <PickList
        v-model="horizonUnit"
        label="Unit of the horizon"
        hide-label
        :options="UNITS"
        width="110px"
        @update:model-value="applyHorizon"
      />
    </div>
    <p v-if="errors.horizon" class="bad small" role="alert">{{ errors.horizon }}</p>
    <p v-if="summary.returns" class="muted">{{ describeReturns(summary.returns) }}</p>
  </section>
  <WaitingSummary v-if="summary.waiting" :waiting="summary.waiting" />
  <RowAccount :reading />
  <NoticeBox v-if="summary.reading.shape !== 'durations' && needsServedOnlyNote(summary)" class="small">{{
    SERVED_ONLY_NOTE
  }}</NoticeBox>
</template>
