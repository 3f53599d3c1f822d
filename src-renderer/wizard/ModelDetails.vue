<script setup lang="ts">
import { hasReturns } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { formatNumber } from '../../src-shared/words/format';
import { describePlan } from '../../src-shared/words/result';
import { worded } from '../../src-shared/words/trade';
import { useOutlook } from '../app/outlook';
import type { Field } from './field';

const { scenario } = defineProps<{ scenario: Scenario; fields: Field[] }>();
const outlook = useOutlook(() => [scenario], 200);
</script>

<template>
  <details class="details">
    <summary>Details</summary>
    <div class="card stack tight">
      <template v-if="outlook">
        <h3>Size of the model</h3>
        <dl class="facts">
          <template v-if="hasReturns(scenario)">
            <dt>{{ worded('Users due to return', scenario) }}</dt>
            <dd>about {{ formatNumber(outlook.meanOrbit, 2) }}</dd>
          </template>
          <dt>States a level</dt>
          <dd>{{ formatNumber(outlook.statesPerLevel, 3) }}</dd>
          <dt>One policy</dt>
          <dd>{{ describePlan(outlook.policy) }}</dd>
          <dt>A heatmap</dt>
          <dd>{{ describePlan(outlook.heatmap) }}</dd>
        </dl>
      </template>
      <template v-if="fields.some(({ term }) => term)">
        <h3>In queueing terms</h3>
        <dl class="facts">
          <template v-for="{ id, label, term } in fields.filter((field) => field.term)" :key="id">
            <dt>{{ label }}</dt>
            <dd>{{ term }}</dd>
          </template>
        </dl>
      </template>
    </div>
  </details>
</template>
