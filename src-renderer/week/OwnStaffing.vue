<script setup lang="ts">
import { ElButton, ElSegmented } from 'element-plus';
import { computed, ref } from 'vue';
import { staffedIn } from '../../src-shared/results/by-interval';
import type { StaffingPlan } from '../../src-shared/results/results';
import { canonicalJson } from '../../src-shared/scenario/inputs';
import { hasReturns } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { periodsOf, type Staffed } from '../../src-shared/scenario/schedule';
import { calendarOf } from '../../src-shared/words/plan';
import { confirmed } from '../app/messages';
import { useSay } from '../app/terms';
import IntervalGrid from '../components/IntervalGrid.vue';

const { scenario, plan } = defineProps<{ scenario: Scenario; plan?: StaffingPlan }>();
const own = defineModel<Staffed>({ required: true });
const say = useSay();
const list = ref<keyof Staffed>('servers');
const labels = computed(() => ({ servers: say('Servers'), reserved: 'Held back' }));
const starts = computed(() => [
  { label: 'Start from the plan', staffed: plan && staffedIn(plan.byInterval) },
  { label: 'Start from the scenario', staffed: staffedIn(periodsOf(scenario)) },
]);

async function startFrom(staffed: Staffed): Promise<void> {
  const isTyped = starts.value.every((start) => canonicalJson(start.staffed) !== canonicalJson(own.value));
  if (!isTyped || (await confirmed('Start again?', 'This replaces the figures in the grid.', 'Replace')))
    own.value = staffed;
}
</script>

<template>
  <section class="card stack tight" aria-label="My own staffing">
    <div class="row">
      <h2 style="flex: 1">{{ say('Servers in each interval') }}</h2>
      <ElSegmented
        v-if="hasReturns(scenario)"
        v-model="list"
        :options="Object.entries(labels).map(([value, label]) => ({ value, label }))"
        aria-label="Edit"
      />
      <ElButton
        v-for="{ label, staffed } in starts"
        :key="label"
        :disabled="!staffed"
        style="margin: 0"
        @click="staffed && startFrom(staffed)"
        >{{ label }}</ElButton
      >
    </div>
    <IntervalGrid
      :key="list"
      :model-value="own[list]"
      :interval-minutes="calendarOf(scenario).intervalMinutes"
      :label="labels[list]"
      is-whole
      @update:model-value="own = { ...own, [list]: $event }"
    />
    <p class="muted small">Type a number and press Enter, or paste a block from a spreadsheet.</p>
  </section>
</template>
