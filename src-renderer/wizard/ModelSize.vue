<script setup lang="ts">
import type { Scenario } from '../../src-shared/scenario/scenario';
import { formatNumber } from '../../src-shared/words/format';
import { describePlan } from '../../src-shared/words/result';
import { useOutlook } from '../app/outlook';

const { scenario } = defineProps<{ scenario: Scenario }>();
const outlook = useOutlook(() => [scenario], 200);
</script>

<template>
  <section v-if="outlook" class="card stack tight" aria-label="Size of the model">
    <h2>Size of the model</h2>
    <dl class="facts">
      <dt>Users due to return</dt>
      <dd>about {{ formatNumber(outlook.meanOrbit, 2) }}</dd>
      <dt>States a level</dt>
      <dd>{{ formatNumber(outlook.statesPerLevel, 3) }}</dd>
      <dt>One policy</dt>
      <dd>{{ describePlan(outlook.policy) }}</dd>
      <dt>A heatmap</dt>
      <dd>{{ describePlan(outlook.heatmap) }}</dd>
    </dl>
  </section>
</template>
