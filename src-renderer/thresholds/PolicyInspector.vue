<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { isEstimate } from '../../src-shared/results/best';
import { keyMeasures, measureLabel, measuresFor, type MeasureKey } from '../../src-shared/results/measures';
import type { PolicyResult } from '../../src-shared/results/results';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { describeAmount } from '../../src-shared/words/comparison';
import { formatThresholds } from '../../src-shared/words/format';
import { describePolicy, policyClause } from '../../src-shared/words/policy';
import { describeDrawbacks } from '../../src-shared/words/recommendation';
import { formatResult } from '../../src-shared/words/result';
import { adopt, isAdopted } from '../app/adopt';
import { useDecision } from '../app/recommendation';
import MethodChip from '../components/MethodChip.vue';

const { entry, cell, measure, scenario, isFinal } = defineProps<{
  entry: ScenarioEntry;
  cell: PolicyResult;
  best?: PolicyResult;
  measure: MeasureKey;
  scenario: Scenario;
  isFinal: boolean;
}>();
const keys = computed(() => measuresFor(scenario, ['profit', measure, ...keyMeasures(scenario), 'meanReserved']));
// A map has no cell for holding nothing back, and the best on it may earn less.
const rule = useDecision(
  () => entry,
  'optimise',
  () => isFinal,
);
const optimum = computed(() => (rule.isFinal.value ? rule.result.value : undefined));
const drawbacks = computed(() => optimum.value && describeDrawbacks(cell, optimum.value.noReservation, scenario));
</script>

<template>
  <section class="card stack tight" aria-label="Chosen policy">
    <h2>
      {{ cell === best ? (isFinal ? 'Best on this map' : 'Best so far') : 'Policy' }}:
      <span style="display: inline-block">{{ formatThresholds(cell.thresholds) }}</span>
    </h2>
    <p>{{ describePolicy(cell.thresholds, scenario) }}.</p>
    <p v-if="cell !== best && cell.tiedWithBest" class="muted small">Its profit cannot be told from the best.</p>
    <p v-else-if="best && cell.metrics.profit < best.metrics.profit" class="muted small">
      It earns {{ describeAmount(best.metrics.profit - cell.metrics.profit, best.metrics.profit, scenario) }} less than
      the best.
    </p>
    <p v-if="drawbacks" class="bad small">{{ drawbacks }}</p>
    <dl>
      <div v-for="key in keys" :key>
        <dt class="muted small">{{ measureLabel(key, scenario) }}</dt>
        <dd>{{ formatResult(key, cell, scenario) }}</dd>
      </div>
    </dl>
    <ElButton
      v-if="!isAdopted(entry, cell.thresholds)"
      :disabled="!isFinal || !optimum || isEstimate(cell)"
      @click="adopt(entry, cell.thresholds)"
      >Adopt this policy</ElButton
    >
    <p class="row">
      <MethodChip :result="cell" /><span v-if="isAdopted(entry, cell.thresholds)" class="chip">Policy in use</span>
    </p>
    <p v-if="optimum && optimum.recommended.thresholds.join() !== cell.thresholds.join()" class="muted small">
      Recommended: {{ policyClause(optimum.recommended.thresholds, scenario) }}.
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
