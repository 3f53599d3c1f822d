<script setup lang="ts">
import { Operation } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, ref, watch } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { LIMITS } from '../../src-shared/limits';
import { describeVariants } from '../../src-shared/words/result';
import { saveCsv } from '../app/files';
import { useReserve } from '../app/recommendation';
import ChartCard from '../charts/ChartCard.vue';
import CountInput from '../components/CountInput.vue';
import EmptyState from '../components/EmptyState.vue';
import WhatIfStatus from './WhatIfStatus.vue';
import { drawTornado, pointRows } from './charts';
import { useWhatIf } from './use-what-if';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const { job, failure, start, shown } = useWhatIf(() => entry, 'tornado');
const reserve = useReserve(
  () => entry,
  () => shown.value?.request.reserve,
);
const percent = ref(20);
watch(
  () => shown.value?.request.share,
  (share) => share && (percent.value = Math.round(100 * share)),
  { immediate: true },
);
const tornado = computed(() => shown.value && drawTornado(shown.value));
const compute = (): Promise<void> => start({ reserve: reserve.value, share: percent.value / 100 });
</script>

<template>
  <div class="row fields">
    <CountInput v-model="percent" label="Change each by (%)" :min="1" :max="90" width="130px" />
    <CountInput v-model="reserve" label="Hold back at most" :max="LIMITS.servers" width="120px" />
    <ElButton type="primary" @click="compute">Compute chart</ElButton>
    <ElButton
      v-if="shown"
      :disabled="shown.state !== 'current'"
      style="margin-left: auto"
      @click="saveCsv(`${entry.scenario.name} inputs`, pointRows(shown.points, shown.timeUnit))"
      >Export CSV</ElButton
    >
  </div>
  <WhatIfStatus
    :state="shown?.state"
    :job
    :failure
    @again="shown?.state === 'unfinished' ? start(shown.request) : compute()"
  />
  <ChartCard
    v-if="shown && tornado"
    title="How profit responds to each input"
    :note="`One input at a time, each with its own best policy. Check the longest bars first. ${describeVariants(shown.points.flatMap(({ best }) => best ?? []))}`"
    :caption="entry.scenario.name"
    :drawing="tornado.drawing"
    :height="`${100 + 38 * tornado.bars}px`"
    :class="{ 'out-of-date': shown.state === 'out of date' }"
  />
  <EmptyState v-else-if="shown === null" :icon="Operation" title="Which inputs matter most?">
    Lower and raise each input in turn, to see which estimates are worth getting right.
  </EmptyState>
</template>
