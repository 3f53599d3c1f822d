<script setup lang="ts">
import { Operation } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, ref, watch } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { leadMeasure } from '../../src-shared/results/best';
import type { MeasureKey } from '../../src-shared/results/measures';
import { describeMethods } from '../../src-shared/words/result';
import { saveCsv } from '../app/files';
import { reserveFor } from '../app/settings';
import ChartCard from '../charts/ChartCard.vue';
import CountInput from '../components/CountInput.vue';
import EmptyState from '../components/EmptyState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import WhatIfStatus from './WhatIfStatus.vue';
import { drawTornado, pointRows } from './charts';
import { useWhatIf } from './use-what-if';

const SUBJECTS: Partial<Record<MeasureKey, string>> = {
  profit: 'profit',
  serviceLevel: 'the service level',
  meanWait: 'the mean wait',
};

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const { job, failure, start, shown } = useWhatIf(() => entry, 'tornado');
const percent = ref(20);
watch(
  () => shown.value?.request.share,
  (share) => share && (percent.value = Math.round(100 * share)),
  { immediate: true },
);
const tornado = computed(() => shown.value && drawTornado(shown.value));
const compute = (): Promise<void> => start({ reserve: reserveFor(entry), share: percent.value / 100 });
</script>

<template>
  <div class="row fields">
    <CountInput v-model="percent" label="Change each by (%)" :min="1" :max="90" width="130px" />
    <ElButton type="primary" @click="compute">Compute chart</ElButton>
    <ElButton
      v-if="shown"
      :disabled="shown.state !== 'current'"
      style="margin-left: auto"
      @click="saveCsv(`${entry.scenario.name} inputs`, pointRows(shown.points, shown.scenario))"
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
    :title="`How ${SUBJECTS[leadMeasure(shown.scenario)] ?? 'the loss'} responds to each input`"
    :note="`One input at a time, each with the best policy found for it. Check the longest bars first. ${describeMethods(shown.points.flatMap(({ best }) => best ?? []))}`"
    :caption="entry.scenario.name"
    :drawing="tornado.drawing"
    :height="`${100 + 38 * tornado.bars}px`"
    :class="{ 'out-of-date': shown.state === 'out of date' }"
  />
  <NoticeBox v-else-if="shown?.points.some(({ index, best }) => index === 0 && !best)" tone="warning">
    This scenario is overloaded, so there is nothing to measure a change from. Capacity finds the number that it needs.
  </NoticeBox>
  <EmptyState v-else-if="shown === null" :icon="Operation" title="Which inputs matter most?">
    Lower and raise each input in turn, to see which estimates are worth getting right.
  </EmptyState>
</template>
