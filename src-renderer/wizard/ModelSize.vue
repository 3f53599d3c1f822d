<script setup lang="ts">
import { formatNumber, formatRoughTime } from '../../src-shared/format';
import type { Scenario } from '../../src-shared/scenario/scenario';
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
      <dt>States to solve</dt>
      <dd v-if="estimate.cost">
        {{ formatNumber(estimate.statesPerLevel) }} × {{ formatNumber(estimate.cost.levels) }} levels
      </dd>
      <dd v-else>{{ formatNumber(estimate.statesPerLevel) }} a level</dd>
      <template v-if="estimate.cost">
        <dt>Time for one policy</dt>
        <dd>{{ formatRoughTime(estimate.cost.policySeconds) }}</dd>
        <dt>Time for a heatmap</dt>
        <dd>{{ formatRoughTime(estimate.cost.heatmapSeconds) }}</dd>
      </template>
    </dl>
    <p v-if="estimate.refusal" class="bad small" role="alert">{{ estimate.refusal }}</p>
  </section>
</template>
