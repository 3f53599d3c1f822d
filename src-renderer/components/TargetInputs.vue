<script setup lang="ts">
import { ElInput } from 'element-plus';
import { reactive, ref, useId } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { toFailure } from '../../src-shared/errors';
import { targetFor } from '../../src-shared/results/best';
import { measuresFor, unitLabel, type MeasureKey } from '../../src-shared/results/measures';
import { PARAMETERS } from '../../src-shared/results/parameters';
import { checkScenario } from '../../src-shared/scenario/check';
import { hasLine } from '../../src-shared/scenario/parts';
import type { TimeUnit } from '../../src-shared/time';
import { readableUnit } from '../../src-shared/words/wait';
import { useLibrary } from '../app/library';
import { showDone } from '../app/messages';
import { decimalMark } from '../app/settings';
import { useSay } from '../app/terms';
import { initialText, parseField, unitFactor } from '../wizard/field';
import { plainFields, type PlainField } from '../wizard/plain-fields';

/** The wizard's own fields, for changing a target or the server cost without leaving the screen. */
const { entry, withCost } = defineProps<{ entry: ScenarioEntry; withCost?: boolean }>();
const id = useId();
const library = useLibrary();
const { timeUnit } = entry.scenario;
/** A target that is set stays in view, so that it can be cleared. */
const isOffered = (key: MeasureKey): boolean =>
  measuresFor(entry.scenario).includes(key) ||
  (key !== 'lossReturning' && targetFor(key, entry.scenario) !== undefined);
const offered: Record<string, boolean> = {
  'targets.minServiceLevel': isOffered('serviceLevel'),
  answerWithin: hasLine(entry.scenario),
  'targets.maxMeanWait': isOffered('meanWait'),
  'targets.maxLossNew': isOffered('lossNew'),
  'targets.maxLossReturning': isOffered('lossReturning'),
  'economics.serverCost': withCost,
};
const all = plainFields(entry.scenario);
const fields = Object.keys(offered).flatMap((path) => all.filter((field) => field.id === path && offered[path]));
// An empty box for a wait takes the unit of a tenth of a visit.
const usualWait = entry.scenario.answerWithin || PARAMETERS.serviceNew.read(checkScenario(entry.scenario).model) / 10;
const waitUnit = ({ initial }: PlainField): ReturnType<typeof readableUnit> =>
  readableUnit(initial[0] || usualWait, timeUnit);
const unitOf = (field: PlainField): TimeUnit => (field.kind === 'duration' ? waitUnit(field).unit : timeUnit);
const suffixOf = (field: PlainField): string =>
  field.kind === 'duration'
    ? waitUnit(field).symbol
    : field.kind === 'rate'
      ? unitLabel('profit', entry.scenario)
      : '%';
const widthOf = ({ kind, id: path }: PlainField): string =>
  path.includes('Loss') ? '210px' : kind === 'duration' ? '140px' : '170px';
const factorOf = (field: PlainField): number => unitFactor(field, unitOf(field), timeUnit);
const texts = reactive(fields.map((field) => initialText(field, factorOf(field), decimalMark)));
const error = ref('');
/** All of them go into each save, since `entry` may not show the last one yet. */
const edits = new Map<PlainField, number[]>();

async function save(field: PlainField, text: string): Promise<void> {
  try {
    const scenario = structuredClone(entry.scenario);
    edits.set(field, parseField(field, text, unitOf(field), factorOf(field), decimalMark));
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
  <div v-for="(field, index) in fields" :key="field.id" class="control" :style="{ width: widthOf(field) }">
    <label :for="id + index">{{ say(field.label) }}</label>
    <ElInput :id="id + index" v-model="texts[index]" :placeholder="field.blank" @change="save(field, $event)">
      <template #suffix>{{ suffixOf(field) }}</template>
    </ElInput>
  </div>
  <p class="muted small" style="order: 1; width: 100%">
    What you type here is saved in the scenario, and holds on every screen.
  </p>
  <p v-if="error" class="bad small" role="alert" style="order: 1; width: 100%">{{ error }}</p>
</template>
