<script setup lang="ts">
import { ElCheckbox } from 'element-plus';
import { computed } from 'vue';
import { arrivalRate } from '../../src-shared/laws/arrival-process';
import { sum as sumOf } from '../../src-shared/laws/matrix';
import { returnChances } from '../../src-shared/scenario/unblocked';
import { formatNumber } from '../../src-shared/words/format';
import { daysIn } from './clock';
import { unitFactor } from './field';
import type { Box } from './read-draft';
import type { Wizard } from './use-draft';

/** Lets the arrival rate in `box` be typed as first visits or as all visits, and shows the other. */
const { box, wizard } = defineProps<{ box: Box; wizard: Wizard }>();
const sum = computed(() => {
  const { checked, clock } = wizard.reading.value;
  if (!checked) return '';
  const first = clock
    ? sumOf(clock.clock.users) / clock.visitsEach
    : arrivalRate(checked.model.arrivals) / unitFactor(box, box.unit, checked.scenario.timeUnit);
  const per = clock ? (daysIn(clock.clock) > 1 ? 'week' : 'day') : box.unit;
  const later = first * returnChances(checked.model).visits;
  if (!Number.isFinite(later)) return '';
  return `${formatNumber(first)} first visits and ${formatNumber(later)} return visits make ${formatNumber(first + later)} per ${per}, if all are served. The step “Returning users” sets how many come back.`;
});
</script>

<template>
  <div style="margin-top: -10px">
    <ElCheckbox
      :model-value="wizard.reading.value.parts.totals"
      @update:model-value="wizard.choose('totals', Boolean($event))"
      >{{ wizard.say('My figure is the total, with return visits') }}</ElCheckbox
    >
    <p class="small" aria-live="polite">{{ wizard.say(sum) }}</p>
  </div>
</template>
