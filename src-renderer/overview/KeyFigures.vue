<script setup lang="ts">
import { isEstimate } from '../../src-shared/results/best';
import { keyMeasures, measureLabel, unitLabel, type MeasureKey } from '../../src-shared/results/measures';
import type { Optimum, PolicyResult } from '../../src-shared/results/results';
import { TARGETED } from '../../src-shared/results/targets';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { formatNumber, formatPercent } from '../../src-shared/words/format';
import { formatResult } from '../../src-shared/words/result';

const { optimum, scenario } = defineProps<{ optimum: Optimum; scenario: Scenario }>();

const figure = (key: MeasureKey, result: PolicyResult): string =>
  (isEstimate(result) ? '≈ ' : '') + formatResult(key, result, undefined, key === 'profit' ? 4 : 3);

function targetOf(key: MeasureKey): { text: string; isMet: boolean } | null {
  const field = TARGETED.find(({ measure }) => measure === key);
  const most = field && scenario.targets?.[field.target];
  if (most === undefined) return null;
  const isMet = (optimum.recommended.metrics[key] ?? 0) <= most;
  return { text: `${isMet ? 'Meets' : 'Misses'} the target of ${formatPercent(most)}`, isMet };
}
</script>

<template>
  <dl class="figures">
    <div v-for="key in [...keyMeasures(scenario), 'meanBusy' as const]" :key class="card">
      <dt class="muted small">{{ measureLabel(key, scenario) }}</dt>
      <dd>
        <span class="value" :class="{ long: figure(key, optimum.recommended).length > 10 }">{{
          figure(key, optimum.recommended)
        }}</span>
        <span v-if="key === 'profit'" class="muted small"> {{ unitLabel(key, scenario) }}</span>
        <span v-if="key === 'meanBusy'" class="muted small"> of {{ formatNumber(scenario.servers) }}</span>
      </dd>
      <dd v-if="optimum.recommended.thresholds.length" class="muted small">
        None held back: {{ figure(key, optimum.noReservation) }}
      </dd>
      <dd v-if="targetOf(key)" class="small" :class="targetOf(key)?.isMet ? 'good' : 'bad'">
        {{ targetOf(key)?.text }}
      </dd>
    </div>
  </dl>
</template>

<style scoped>
.figures {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 16px;
}

.card {
  padding: 12px 16px;
}

.value {
  margin-right: 4px;
  font-size: 24px;
  font-weight: 640;
  letter-spacing: -0.02em;
}

.long {
  font-size: 18px;
}
</style>
