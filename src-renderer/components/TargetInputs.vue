<script setup lang="ts">
import { ElInput } from 'element-plus';
import { reactive, ref, useId } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { toFailure } from '../../src-shared/errors';
import { unitLabel } from '../../src-shared/results/measures';
import { hasReturns } from '../../src-shared/scenario/parts';
import { useLibrary } from '../app/library';
import { showDone } from '../app/messages';
import { decimalMark } from '../app/settings';
import { useSay } from '../app/terms';
import { initialText, parseField, unitFactor } from '../wizard/field';
import { plainFields, type PlainField } from '../wizard/plain-fields';

/** The wizard's own fields, for changing a target or the server cost without leaving the screen. */
const { entry, ids } = defineProps<{ entry: ScenarioEntry; ids: string[] }>();
const id = useId();
const library = useLibrary();
const { timeUnit } = entry.scenario;
const fields = plainFields(entry.scenario).filter(
  (field) => ids.includes(field.id) && (hasReturns(entry.scenario) || field.id !== 'targets.maxLossReturning'),
);
const factorOf = (field: PlainField): number => unitFactor(field, timeUnit, timeUnit);
const texts = reactive(fields.map((field) => initialText(field, factorOf(field), decimalMark)));
const error = ref('');
/** All of them go into each save, since `entry` may not show the last one yet. */
const edits = new Map<PlainField, number[]>();

async function save(field: PlainField, text: string): Promise<void> {
  try {
    const scenario = structuredClone(entry.scenario);
    edits.set(field, parseField(field, text, timeUnit, factorOf(field), decimalMark));
    for (const [edited, values] of edits) edited.write(scenario, values);
    await library.save(entry.id, scenario);
    error.value = '';
    showDone('Saved in the scenario.');
  } catch (failure) {
    error.value = `${field.label}: ${toFailure(failure).message}`;
  }
}
const say = useSay();
</script>

<template>
  <div
    v-for="(field, index) in fields"
    :key="field.id"
    class="control"
    :style="{ width: field.kind === 'rate' ? '170px' : '210px' }"
  >
    <label :for="id + index">{{ say(field.label) }}</label>
    <ElInput :id="id + index" v-model="texts[index]" :placeholder="field.blank" @change="save(field, $event)">
      <template #suffix>{{ field.kind === 'rate' ? unitLabel('profit', entry.scenario) : '%' }}</template>
    </ElInput>
  </div>
  <p class="muted small" style="order: 1; width: 100%">
    What you type here is saved in the scenario, and holds on every screen.
  </p>
  <p v-if="error" class="bad small" role="alert" style="order: 1; width: 100%">{{ error }}</p>
</template>
