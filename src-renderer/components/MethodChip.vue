<script setup lang="ts">
import { ALGORITHM_LABELS } from '../../src-shared/results/methods';
import type { Accuracy } from '../../src-shared/results/results';
import { algorithmOf, describeAccuracy } from '../../src-shared/words/result';

defineProps<{ accuracy: Accuracy }>();
</script>

<template>
  <span class="chip" :title="describeAccuracy(accuracy)">{{ ALGORITHM_LABELS[algorithmOf(accuracy)] }}</span>
  <span v-if="accuracy.simulation?.isLongEnough === false" class="chip" style="color: var(--warn)"
    >Short runs: rough only</span
  >
</template>
