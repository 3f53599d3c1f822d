<script setup lang="ts">
import { isEstimate } from '../../src-shared/results/best';
import { ENGINE_LABELS } from '../../src-shared/results/engines';
import type { PolicyResult } from '../../src-shared/results/results';

defineProps<{ result: PolicyResult }>();
</script>

<template>
  <span class="chip" :class="{ estimate: isEstimate(result) }">{{ ENGINE_LABELS[result.algorithm].label }}</span>
  <span v-if="result.accuracy.simulation?.isLongEnough === false" class="chip" style="color: var(--warn)"
    >Short runs: rough only</span
  >
</template>

<style scoped>
.estimate {
  color: var(--warn);
}
</style>
