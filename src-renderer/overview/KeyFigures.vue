<script setup lang="ts">
import { computed } from 'vue';
import { meanOf } from '../../src-shared/laws/matrix';
import { isEstimate, targetFor } from '../../src-shared/results/best';
import {
  formatValue,
  keyMeasures,
  measureLabel,
  measuresFor,
  unitLabel,
  type MeasureKey,
} from '../../src-shared/results/measures';
import type { Optimum, PolicyResult } from '../../src-shared/results/results';
import { asFailure } from '../../src-shared/results/targets';
import { waitsOrRedials } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { periodsOf, serverHours } from '../../src-shared/scenario/schedule';
import { capitalised, formatNumber, formatPercent, plural } from '../../src-shared/words/format';
import { formatResult } from '../../src-shared/words/result';
import { worded } from '../../src-shared/words/trade';
import { formatCycleProfit, overCycle } from '../../src-shared/words/whole-cycle';

const { optimum, scenario } = defineProps<{ optimum: Optimum; scenario: Scenario }>();

const keys = computed(() => {
  const own = keyMeasures(scenario);
  // Hang-ups go beside the wait that causes them.
  const split = own.indexOf('meanWait') + 1;
  return measuresFor(scenario, [...own.slice(0, split), 'abandonShare', ...own.slice(split), 'redialRate', 'meanBusy']);
});
const columns = computed(() => (keys.value.length > 4 ? Math.ceil(keys.value.length / 2) : keys.value.length));
/** Those who plan for lines know the busy servers as a share, and a mean over closed hours says little. */
const isOccupancy = (key: MeasureKey): boolean =>
  key === 'meanBusy' && (waitsOrRedials(scenario) || !!scenario.schedule);
const servers = computed(() => periodsOf(scenario).map((period) => period.servers));
const occupancy = ({ metrics }: PolicyResult): number => metrics.meanBusy / meanOf(servers.value);
const busy = computed(() => {
  const { schedule } = scenario;
  const whole = schedule ? serverHours(schedule, servers.value) : scenario.servers;
  const part = formatNumber(occupancy(optimum.recommended) * whole, 3);
  return worded(`${part} of ${plural(whole, schedule ? 'server-hour' : 'server')} busy`, scenario);
});

function figure(key: MeasureKey, result: PolicyResult): string {
  if (isOccupancy(key)) return (result.method === 'exact' ? '' : '≈ ') + formatPercent(occupancy(result));
  return (isEstimate(result) ? '≈ ' : '') + formatResult(key, result, scenario, key === 'profit' ? 4 : 3, true);
}
const isLong = computed(() => keys.value.some((key) => figure(key, optimum.recommended).length > 10));

function targetOf(key: MeasureKey): { text: string; isMet: boolean } | null {
  const target = targetFor(key, scenario);
  if (target === undefined) return null;
  const isMet = asFailure(key, optimum.recommended.metrics[key] ?? 0) <= asFailure(key, target);
  return {
    text: `${isMet ? 'Meets' : 'Misses'} the target of ${formatValue(key, target, scenario, 3)}${overCycle(scenario)}`,
    isMet,
  };
}
</script>

<template>
  <dl class="figures" :style="{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }">
    <div v-for="key in keys" :key class="card">
      <dt class="muted small">{{ isOccupancy(key) ? 'Occupancy' : measureLabel(key, scenario) }}</dt>
      <dd>
        <span class="value" :class="{ long: isLong }">{{ figure(key, optimum.recommended) }}</span>
        <span v-if="key === 'profit' || key === 'redialRate'" class="muted small"> {{ unitLabel(key, scenario) }}</span>
        <span v-if="key === 'meanBusy' && !isOccupancy(key)" class="muted small">
          of {{ formatNumber(scenario.servers) }}</span
        >
      </dd>
      <dd v-if="isOccupancy(key)" class="muted small">
        {{ busy }}
      </dd>
      <dd v-if="key === 'profit' && scenario.schedule" class="muted small">
        {{ capitalised(formatCycleProfit(optimum.recommended.metrics.profit, scenario)) }}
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
