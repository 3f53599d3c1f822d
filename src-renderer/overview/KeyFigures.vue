<script setup lang="ts">
import { MEASURES, unitLabel, type MeasureKey } from '../../src-shared/results/measures';
import type { Optimum, PolicyResult } from '../../src-shared/results/results';
import { TARGETED } from '../../src-shared/results/targets';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { formatPercent } from '../../src-shared/words/format';
import { formatResult } from '../../src-shared/words/result';

const { optimum, scenario } = defineProps<{ optimum: Optimum; scenario: Scenario }>();
const KEYS: MeasureKey[] = ['profit', 'lossNew', 'lossReturning', 'meanBusy'];

const figure = (key: MeasureKey, result: PolicyResult): string =>
  formatResult(key, result, undefined, key === 'profit' ? 4 : 3);

function targetOf(key: MeasureKey): { text: string; isMet: boolean } | null {
  const field = TARGETED.find(({ measure }) => measure === key);
  const most = field && scenario.targets?.[field.target];
  if (most === undefined) return null;
  const isMet = (optimum.best.metrics[key] ?? 0) <= most;
  return { text: `${isMet ? 'Meets' : 'Misses'} the target of ${formatPercent(most)}`, isMet };
}
</script>

<template>
  <dl class="figures">
    <div v-for="key in KEYS" :key class="card">
      <dt class="muted small">{{ MEASURES[key].label }}</dt>
      <dd>
        <span class="value" :class="{ long: optimum.method === 'simulate' }">{{ figure(key, optimum.best) }}</span>
        <span v-if="key === 'profit'" class="muted small"> {{ unitLabel(key, scenario.timeUnit) }}</span>
        <span v-if="key === 'meanBusy'" class="muted small"> of {{ scenario.servers }}</span>
      </dd>
      <dd v-if="optimum.best.thresholds.length" class="muted small">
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
  grid-template-columns: repeat(4, minmax(0, 1fr));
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
