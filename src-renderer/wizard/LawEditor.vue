<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import LawImportDialog from '../components/LawImportDialog.vue';
import PickList from '../components/PickList.vue';
import FieldBox from './FieldBox.vue';
import MatrixEditor from './MatrixEditor.vue';
import type { LawPath } from './draft';
import { ARRIVAL_FORMS, SERVICE_FORMS } from './law-forms';
import { MATRICES } from './read-draft';
import type { Wizard } from './use-draft';

const { path, wizard } = defineProps<{ path: LawPath; title: string; wizard: Wizard }>();
const isArrivals = path === 'arrivals';
const names = isArrivals ? ['D0', 'D1'] : ['initial', 'S'];
const options = [
  ...Object.entries(isArrivals ? ARRIVAL_FORMS : SERVICE_FORMS).map(([value, { label }]) => ({ value, label })),
  { value: MATRICES, label: isArrivals ? 'Matrices (MAP)' : 'Matrices (phase-type)' },
];
const isImporting = ref(false);
const law = computed(() => wizard.reading.value.laws[path]);
const errors = computed(() => wizard.reading.value.errors);
const help = computed(
  () =>
    (isArrivals
      ? 'D0 holds the phase changes without an arrival, and D1 those with one.'
      : 'A visit starts in a phase by the initial probabilities, and moves by S until it leaves.') +
    ` Rates are per ${wizard.draft.value.base.timeUnit}.`,
);
/** Those that no box on screen would show. */
const otherErrors = computed(() => {
  const shown =
    law.value.form === MATRICES ? names.map((name) => `${path}.${name}`) : law.value.boxes.map(({ id }) => id);
  return Object.entries(errors.value).filter(([id]) => id.startsWith(path) && !shown.includes(id));
});
</script>

<template>
  <section class="card stack" :aria-label="title">
    <div class="row spread">
      <h2>{{ title }}</h2>
      <PickList
        :model-value="law.form"
        :label="`${title}: described by`"
        hide-label
        :options
        width="222px"
        @update:model-value="wizard.setForm(path, $event ?? 'plain')"
      />
    </div>
    <MatrixEditor
      v-if="law.form === MATRICES"
      :model-value="law.matrices"
      :names
      :errors="names.map((name) => errors[`${path}.${name}`])"
      :help
      @update:model-value="wizard.change({ matrices: { ...wizard.draft.value.matrices, [path]: $event } })"
    />
    <FieldBox v-for="box in law.boxes" :key="box.id" :box :wizard />
    <p v-for="[id, message] in otherErrors" :key="id" class="bad small" role="alert">{{ message }}</p>
    <ElButton size="small" style="align-self: flex-start" @click="isImporting = true"
      >Matrices fitted elsewhere…</ElButton
    >
    <LawImportDialog
      v-if="isImporting"
      :wanted="isArrivals ? 'arrivals' : 'service'"
      :time-unit="wizard.draft.value.base.timeUnit"
      @use="wizard.setForm(path, MATRICES, $event)"
      @close="isImporting = false"
    />
  </section>
</template>
