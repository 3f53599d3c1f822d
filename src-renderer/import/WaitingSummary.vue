<script setup lang="ts">
import type { WaitingFit } from '../../src-shared/logs/fits';
import { describeWaiting } from '../../src-shared/words/row';

defineProps<{ waiting: WaitingFit }>();
</script>

<template>
  <section class="card stack tight" aria-label="Waits and hang-ups">
    <h2>Waits and hang-ups</h2>
    <p v-for="paragraph in describeWaiting(waiting)" :key="paragraph" class="muted">{{ paragraph }}</p>
  </section>
</template>
