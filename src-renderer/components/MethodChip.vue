<script setup lang="ts">
import { ENGINE_LABELS } from '../../src-shared/results/engines';
import type { PolicyResult } from '../../src-shared/results/results';
import { describeAccuracy } from '../../src-shared/words/result';

defineProps<{ result: PolicyResult }>();
</script>

<template>
  <span class="chip" :title="describeAccuracy(result.accuracy)">{{ ENGINE_LABELS[result.algorithm].label }}</span>
  <span v-if="result.accuracy.simulation?.isLongEnough === false" class="chip" style="color: var(--warn)"
    >Short runs: rough only</span
  >
</template>
