<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { formatDuration } from '../../src-shared/input/typed-numbers';
import { arrivalRate } from '../../src-shared/laws/arrival-process';
import { phaseTypeMoments } from '../../src-shared/laws/phase-type';
import { formatNumber } from '../../src-shared/words/format';
import LawImportDialog from '../components/LawImportDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';
import PickList from '../components/PickList.vue';
import FieldBox from './FieldBox.vue';
import MatrixEditor from './MatrixEditor.vue';
import VisitCount from './VisitCount.vue';
import { lawAt, type LawPath } from './draft';
import { ARRIVAL_FORMS, SERVICE_FORMS } from './law-forms';
import { MATRICES, RATE, type LawReading } from './read-draft';
import type { Wizard } from './use-draft';

const { path, law, wizard } = defineProps<{ path: LawPath; law: LawReading; title: string; wizard: Wizard }>();
const isArrivals = path === 'arrivals';
const names = isArrivals ? ['D0', 'D1'] : ['initial', 'S'];
const options = [
  ...Object.entries(isArrivals ? ARRIVAL_FORMS : SERVICE_FORMS).map(([value, { label }]) => ({ value, label })),
  { value: MATRICES, label: isArrivals ? 'Matrices (MAP)' : 'Matrices (phase-type)' },
];
const isImporting = ref(false);
/** A fit's matrices stay folded away. Those that the planner gave do not. */
const isOpen = computed(() => {
  const { forms, matrices, base } = wizard.draft.value;
  return path in matrices || (law.form !== 'plain' && (path in forms || !base.source));
});
const summary = computed(() => {
  const { checked } = wizard.reading.value;
  if (!checked) return '';
  if (isArrivals && checked.model.schedule) return 'The matrices give the bursts, and are scaled to each interval.';
  const [given, { timeUnit }] = [lawAt(checked.model, path), checked.scenario];
  return wizard.say(
    'D0' in given
      ? `${formatNumber(arrivalRate(given), 3)} new users per ${timeUnit} on average.`
      : `A visit takes ${formatDuration(phaseTypeMoments(given).mean, timeUnit)} on average.`,
  );
});
const isByPart = computed(() =>
  wizard.reading.value.partial.schedule?.service?.some(
    (part) => path === 'newUsers.service' || (!isArrivals && part.returningUsers),
  ),
);
const errors = computed(() => wizard.reading.value.errors);
const help = computed(
  () =>
    (isArrivals
      ? 'D0 holds the phase changes without an arrival, and D1 those with one.'
      : wizard.say('A visit starts in a phase by the initial probabilities, and moves by S until it ends.')) +
    ` Rates are per ${wizard.draft.value.base.timeUnit}.`,
);
/** Those that no box on screen would show. */
const otherErrors = computed(() => {
  const shown = law.form === MATRICES ? names.map((name) => `${path}.${name}`) : law.boxes.map(({ id }) => id);
  return Object.entries(errors.value).filter(([id]) => id.startsWith(path) && !shown.includes(id));
});
</script>

<template>
  <section class="card stack" :aria-label="title">
    <h2>{{ title }}</h2>
    <p v-if="isByPart" class="muted small">
      Parts of the day have service times of their own, which come before this one. “Arrivals” lets you drop them.
    </p>
    <div v-if="law.form === MATRICES" class="row" style="flex-wrap: nowrap">
      <p style="flex: 1">{{ summary }}</p>
      <ElButton size="small" @click="wizard.setForm(path, 'plain')">Use plain figures</ElButton>
    </div>
    <template v-for="box in law.boxes" :key="box.id">
      <FieldBox :box :wizard />
      <VisitCount v-if="box.id === RATE && wizard.reading.value.parts.returns" :box :wizard />
    </template>
    <p v-for="[id, message] in otherErrors" :key="id" class="bad small" role="alert">{{ message }}</p>
    <NoticeBox v-if="wizard.warnings.value[path]" tone="warning" class="small">{{
      wizard.warnings.value[path]?.text
    }}</NoticeBox>
    <details class="details" :open="isOpen">
      <summary>Details</summary>
      <div class="stack tight">
        <div class="row fields">
          <PickList
            :model-value="law.form"
            label="Described by"
            :options
            width="232px"
            @update:model-value="wizard.setForm(path, $event ?? 'plain')"
          />
          <ElButton @click="isImporting = true">Matrices fitted elsewhere…</ElButton>
        </div>
        <MatrixEditor
          v-if="law.form === MATRICES"
          :model-value="law.matrices"
          :names
          :errors="names.map((name) => errors[`${path}.${name}`])"
          :help
          @update:model-value="wizard.change({ matrices: { ...wizard.draft.value.matrices, [path]: $event } })"
        />
      </div>
    </details>
    <LawImportDialog
      v-if="isImporting"
      :wanted="isArrivals ? 'arrivals' : 'service'"
      :time-unit="wizard.draft.value.base.timeUnit"
      @use="wizard.setForm(path, MATRICES, $event)"
      @close="isImporting = false"
    />
  </section>
</template>
