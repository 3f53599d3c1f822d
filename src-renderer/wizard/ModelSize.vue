<script setup lang="ts">
import { describePlan } from '../../src-shared/results/methods';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { formatNumber } from '../../src-shared/words/format';
import { useEstimate } from '../app/estimate';

const { scenario } = defineProps<{ scenario: Scenario }>();
const estimate = useEstimate(() => [scenario], 200);
</script>

<template>
  <section v-if="estimate" class="card stack tight" aria-label="Size of the model">
    <h2>Size of the model</h2>
    <dl class="facts">
      <dt>Users due to return</dt>
      <dd>about {{ formatNumber(estimate.meanOrbit, 2) }}</dd>
      <dt>States a level</dt>
      <dd>{{ formatNumber(estimate.statesPerLevel, 3) }}</dd>
      <dt>One policy</dt>
      <dd>{{ describePlan(estimate.policy) }}</dd>
      <dt>A heatmap</dt>
      <dd>{{ describePlan(estimate.heatmap) }}</dd>
    </dl>
  </section>
</template>
