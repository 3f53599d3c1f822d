<script setup lang="ts">
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { overrulesScenario } from '../../src-shared/logs/replay';
import { verdictOf } from '../../src-shared/words/replay';
import NoticeBox from '../components/NoticeBox.vue';
import { useReplay } from './use-replay';

/** The verdict in brief. The check starts once the screen `isIdle`, so that it never delays the recommendation. */
const { entry, isIdle } = defineProps<{ entry: ScenarioEntry; isIdle: boolean }>();
const { result, job, failure, isOutOfDate } = useReplay(
  () => entry,
  () => isIdle,
).replay;
const check = computed(() => (isOutOfDate.value ? undefined : result.value));
const words = computed(() => {
  if (!check.value && failure.value?.kind === 'input') return failure.value.message;
  if (!check.value)
    return `${job.value ? 'Checking this scenario' : 'This scenario is not yet checked'} against its log.`;
  const verdict = verdictOf(check.value, entry.scenario);
  return check.value.method === 'estimate' ? `${verdict} This is a quick estimate.` : verdict;
});
const to = computed(() => ({ name: 'check', params: { id: entry.id } }));
</script>

<template>
  <NoticeBox v-if="check && overrulesScenario(check)" tone="warning">
    {{ words }}
    <template #action><RouterLink :to>See why</RouterLink></template>
  </NoticeBox>
  <p v-else class="muted small">{{ words }} <RouterLink :to>See the check</RouterLink></p>
</template>

<style scoped>
a {
  white-space: nowrap;
}
</style>
