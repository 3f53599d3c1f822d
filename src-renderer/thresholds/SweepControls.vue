<script setup lang="ts">
import { computed } from 'vue';
import { range } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import type { Scenario } from '../../src-shared/scenario/scenario';
import CountInput from '../components/CountInput.vue';
import PickList from '../components/PickList.vue';
import { startingThresholds, type SweepSettings } from './sweep-settings';

const { scenario } = defineProps<{ scenario: Scenario }>();
const settings = defineModel<SweepSettings>({ required: true });
const change = (changes: Partial<SweepSettings>): void => void (settings.value = { ...settings.value, ...changes });
const count = computed(() => settings.value.thresholds.length);
const positions = computed(() => range(count.value).map((value) => ({ value, label: `No. ${value + 1}` })));

function setCount(servers: number): void {
  change({ thresholds: startingThresholds(servers, scenario.thresholds, settings.value), varied: [0, 1] });
}

/** Choosing the one that the other list has swaps them. */
function setVaried(side: number, index = 0): void {
  const { varied } = settings.value;
  const other = varied[1 - side] === index ? varied[side] : varied[1 - side];
  change({ varied: side ? [other, index] : [index, other] });
}
</script>

<template>
  <CountInput
    :model-value="count"
    label="Servers held back"
    :min="1"
    :max="scenario.servers"
    width="112px"
    @update:model-value="setCount"
  />
  <CountInput
    :model-value="settings.min"
    label="From"
    :max="LIMITS.threshold"
    width="76px"
    @update:model-value="change({ min: $event })"
  />
  <CountInput
    :model-value="settings.max"
    label="To"
    :max="LIMITS.threshold"
    width="76px"
    @update:model-value="change({ max: $event })"
  />
  <CountInput
    :model-value="settings.step"
    label="Step"
    :min="1"
    :max="LIMITS.threshold"
    width="68px"
    @update:model-value="change({ step: $event })"
  />
  <div v-if="count > 2" class="row fields" style="order: 1; width: 100%">
    <PickList
      v-for="side in [0, 1]"
      :key="side"
      :model-value="settings.varied[side]"
      :label="side ? 'against' : 'Vary threshold'"
      :options="positions"
      width="100px"
      @update:model-value="setVaried(side, $event)"
    />
    <template v-for="{ value, label } in positions" :key="value">
      <CountInput
        v-if="!settings.varied.includes(value)"
        :model-value="settings.thresholds[value]"
        :label="`Fix ${label} at`"
        :max="LIMITS.threshold"
        width="84px"
        @update:model-value="change({ thresholds: settings.thresholds.with(value, $event) })"
      />
    </template>
  </div>
</template>
