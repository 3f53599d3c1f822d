<script setup lang="ts">
import { ElButton, ElInput } from 'element-plus';
import { computed, reactive, ref, watch } from 'vue';
import { parseDay, type DateRange } from '../../src-shared/logs/dates';
import type { LogSummary } from '../../src-shared/logs/fits';
import { describeDates } from '../../src-shared/words/period';
import WeekBars from './WeekBars.vue';
import { useImport } from './store';

const ENDS = { from: 'First day', to: 'Last day' };

const { weeks } = defineProps<{ weeks: NonNullable<LogSummary['byWeek']> }>();
const log = useImport();
const chosen = computed(() => ({ from: weeks.from, to: weeks.to, ...log.selection.dates }));
const typed = reactive({ from: '', to: '' });
const error = ref('');
watch([() => chosen.value.from, () => chosen.value.to], ([from, to]) => Object.assign(typed, { from, to }), {
  immediate: true,
});

function faultOf({ from, to }: Required<DateRange>): string {
  const bad = [from, to].find((text) => Number.isNaN(parseDay(text)));
  if (bad) return `"${bad}" is not a date. Type one such as ${weeks.to}.`;
  if (from > weeks.to || to < weeks.from) return `No row lies in these dates. The log runs ${describeDates(weeks)}.`;
  return from > to ? `The first day, ${from}, is after the last, ${to}.` : '';
}

function choose(range: DateRange): void {
  const dates = { from: range.from?.trim() || weeks.from, to: range.to?.trim() || weeks.to };
  Object.assign(typed, dates);
  error.value = faultOf(dates);
  if (!error.value) void log.select({ dates: dates.from === weeks.from && dates.to === weeks.to ? undefined : dates });
}
</script>

<template>
  <section class="card stack tight" aria-label="Dates">
    <div class="row">
      <h2 style="flex: 1">Visits by week</h2>
      <div v-for="(label, end) in ENDS" :key="end" class="control inline">
        <label :for="`dates-${end}`">{{ label }}</label>
        <ElInput :id="`dates-${end}`" v-model="typed[end]" style="width: 112px" @change="choose(typed)" />
      </div>
      <ElButton :disabled="!log.selection.dates" @click="choose({})">All dates</ElButton>
    </div>
    <p v-if="error" class="bad small" role="alert">{{ error }}</p>
    <p class="muted small">
      Drag across the weeks to use, or click a week to use all from there on. Grey weeks are left out.
    </p>
    <WeekBars :weeks :chosen @choose="choose" />
  </section>
</template>
