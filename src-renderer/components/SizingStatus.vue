<script setup lang="ts">
import type { Decision } from '../app/recommendation';
import JobProgress from './JobProgress.vue';

defineProps<{ sizing: Decision<'size'> }>();
</script>

<template>
  <JobProgress v-if="sizing.job.value" :job="sizing.job.value" label="Trying numbers of servers" />
  <p v-else-if="sizing.failure.value && sizing.failure.value.kind !== 'cancelled'" class="bad small" role="alert">
    {{ sizing.failure.value.message }}
  </p>
</template>
