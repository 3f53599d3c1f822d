<script setup lang="ts">
import { computed, onUnmounted, shallowRef, watch } from 'vue';
import { toFailure, type Failure } from '../../src-shared/errors';
import { replayRequestFor, type ReplayCheck } from '../../src-shared/logs/replay';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { jobKey, useJobs } from '../app/jobs';
import { call } from '../app/transport';
import CheckPanel from './CheckPanel.vue';
import { refit, withLogServers } from './remedies';

/** The check of a fit that is not saved yet. */
const { scenario } = defineProps<{ scenario: Scenario }>();
defineEmits<{ use: [scenario: Scenario] }>();
const jobs = useJobs();
const job = computed(() => jobs.running.get(jobKey(0, 'replay')));
const request = shallowRef(replayRequestFor(scenario));
const check = shallowRef<ReplayCheck>();
const failure = shallowRef<Failure | null>(null);
const isStale = shallowRef(false);
/** Rises with each question, so that the answer to an earlier one is dropped. */
let version = 0;

function show(answer: ReplayCheck): void {
  check.value = answer;
  isStale.value = false;
}

function cancel(): void {
  if (job.value) void call('job.cancel', { jobId: job.value.id });
}

async function run(): Promise<void> {
  const asked = ++version;
  cancel();
  failure.value = null;
  isStale.value = true;
  try {
    const answer = await call('log.check', { scenario, request: request.value });
    if (asked === version) show(answer);
  } catch (error) {
    if (asked === version) failure.value = toFailure(error);
  }
}

watch([() => scenario, request], run, { immediate: true });
watch(
  () => job.value?.preview,
  (preview) => preview && show(preview as ReplayCheck),
);
// Nobody would see its answer, and it would hold up the recommendation.
onUnmounted(cancel);
</script>

<template>
  <CheckPanel
    v-model:request="request"
    :scenario
    :check
    :job
    :failure
    :is-stale
    is-import
    @again="run"
    @refit="refit"
    @use-servers="$emit('use', withLogServers(scenario, $event))"
  />
</template>
