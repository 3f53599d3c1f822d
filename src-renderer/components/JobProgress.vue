<script setup lang="ts">
import { ElButton, ElProgress } from 'element-plus';
import { computed } from 'vue';
import type { Job } from '../../src-shared/contract/api';
import { formatSeconds } from '../../src-shared/words/format';
import { useSay } from '../app/terms';
import { call } from '../app/transport';

const { job, label } = defineProps<{ job: Job; label: string }>();
const percent = computed(() => Math.floor(100 * job.share));
const timeLeft = computed(() =>
  job.secondsLeft === null ? 'estimating the time left' : `about ${formatSeconds(Math.ceil(job.secondsLeft))} left`,
);
const say = useSay();
</script>

<template>
  <div class="progress">
    <span>{{ job.preview ? 'Showing a quick estimate. Confirming it' : say(label) }}</span>
    <ElProgress :percentage="percent" :show-text="false" :stroke-width="8" :aria-label="say(label)" />
    <span class="muted status">{{ percent }}&nbsp;%, {{ timeLeft }}</span>
    <ElButton @click="call('job.cancel', { jobId: job.id })">Cancel</ElButton>
  </div>
</template>

<style scoped>
.progress {
  display: grid;
  grid-template-columns: auto 1fr auto auto;
  align-items: center;
  gap: 14px;
}

.status {
  min-width: 200px;
  font-variant-numeric: tabular-nums;
}
</style>
