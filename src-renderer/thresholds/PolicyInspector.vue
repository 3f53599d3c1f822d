<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { MEASURES, type MeasureKey } from '../../src-shared/results/measures';
import type { PolicyResult } from '../../src-shared/results/results';
import type { TimeUnit } from '../../src-shared/time';
import { describeAmount } from '../../src-shared/words/comparison';
import { formatThresholds } from '../../src-shared/words/format';
import { describePolicy } from '../../src-shared/words/policy';
import { formatResult } from '../../src-shared/words/result';
import { adopt, isAdopted } from '../app/adopt';
import MethodChip from '../components/MethodChip.vue';

const { measure } = defineProps<{
  entry: ScenarioEntry;
  cell: PolicyResult;
  best: PolicyResult;
  measure: MeasureKey;
  timeUnit: TimeUnit;
  isFinal: boolean;
}>();
const keys = computed(
  () => new Set<MeasureKey>(['profit', measure, 'lossNew', 'lossReturning', 'meanOrbit', 'meanReserved']),
);
</script>

<template>
  <section class="card stack tight" aria-label="Chosen policy">
    <h2>
      {{ cell === best ? (isFinal ? 'Best on this map' : 'Best so far') : 'Policy' }}:
      <span style="display: inline-block">{{ formatThresholds(cell.thresholds) }}</span>
    </h2>
    <p>{{ describePolicy(cell.thresholds) }}.</p>
    <p v-if="cell !== best && cell.tiedWithBest" class="muted small">Its profit cannot be told from the best.</p>
    <p v-else-if="cell !== best" class="muted small">
      It earns {{ describeAmount(best.metrics.profit - cell.metrics.profit, best.metrics.profit, timeUnit) }} less than
      the best.
    </p>
    <dl>
      <div v-for="key in keys" :key>
        <dt class="muted small">{{ MEASURES[key].label }}</dt>
        <dd>{{ formatResult(key, cell, timeUnit) }}</dd>
      </div>
    </dl>
    <ElButton v-if="!isAdopted(entry, cell.thresholds)" :disabled="!isFinal" @click="adopt(entry, cell.thresholds)"
      >Adopt this policy</ElButton
    >
    <p class="row">
      <MethodChip :result="cell" /><span v-if="isAdopted(entry, cell.thresholds)" class="chip">Policy in use</span>
    </p>
  </section>
</template>

<style scoped>
dl div {
  padding: 4px 0;
  border-top: 1px solid var(--line);
}

dd {
  font-variant-numeric: tabular-nums;
  font-weight: 580;
}
</style>
