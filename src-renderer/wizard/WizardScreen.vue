<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, shallowRef, watchEffect } from 'vue';
import { useRouter } from 'vue-router';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { checkScenario } from '../../src-shared/scenario/check';
import { describeInputs } from '../../src-shared/scenario/describe';
import { TIME_UNITS } from '../../src-shared/time';
import { describeAssumed, describeSource } from '../../src-shared/words/fit';
import { useLibrary } from '../app/library';
import { confirmed, showError } from '../app/messages';
import DetailsForm from '../components/DetailsForm.vue';
import NoticeBox from '../components/NoticeBox.vue';
import PickList from '../components/PickList.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import StepBar from '../components/StepBar.vue';
import FieldBox from './FieldBox.vue';
import LawEditor from './LawEditor.vue';
import ModelSize from './ModelSize.vue';
import StepPreview from './StepPreview.vue';
import { STEPS, type Step } from './plain-fields';
import { stepOf } from './read-draft';
import { useDraft } from './use-draft';

const QUESTIONS: Partial<Record<Step, string>> = {
  Servers: 'How many servers are there?',
  'Returning users': 'Who comes back, and when?',
  'Money and targets': 'What is a visit worth?',
  Review: 'Name it and check it',
};
const UNITS = TIME_UNITS.map((value) => ({ value, label: `per ${value}` }));

const { entry } = defineProps<{ entry?: ScenarioEntry }>();
const router = useRouter();
const library = useLibrary();
const wizard = useDraft(entry);
const { draft, reading, isChanged } = wizard;

const step = computed(() => draft.value.step);
const source = computed(() => reading.value.partial.source);
const position = computed(() => STEPS.indexOf(step.value));
const faulty = computed(() => new Set(Object.keys(reading.value.errors).map((id) => stepOf(id, reading.value))));
/** The previews keep the last valid inputs while a value is being typed. */
const lastValid = shallowRef(reading.value.checked ?? checkScenario({ ...draft.value.base, tags: [] }));
watchEffect(() => (lastValid.value = reading.value.checked ?? lastValid.value));

async function save(): Promise<void> {
  const { checked } = reading.value;
  if (!checked) {
    wizard.goTo(STEPS.find((each) => faulty.value.has(each)) ?? step.value);
    return showError(new Error('Correct the marked field first.'));
  }
  const { id } = await library.save(entry?.id ?? null, {
    ...checked.scenario,
    name: checked.scenario.name.trim() || 'Untitled scenario',
  });
  await Promise.all([wizard.discard(), router.push({ name: 'overview', params: { id } })]);
}

async function discard(): Promise<void> {
  if (await confirmed('Discard your changes?', 'What you have typed here will be lost.', 'Discard'))
    await wizard.discard();
}
</script>

<template>
  <div class="screen with-footer">
    <ScreenHeader
      :title="entry ? 'Edit inputs' : 'New scenario'"
      :subtitle="entry?.scenario.name ?? 'Replace the example figures with your own. Rough ones are enough to start.'"
    >
      <span v-if="isChanged" class="chip">Draft kept</span>
      <ElButton v-if="isChanged" text @click="discard">Discard changes</ElButton>
    </ScreenHeader>
    <StepBar :steps="STEPS" :model-value="step" :faulty @update:model-value="wizard.goTo" />
    <div class="columns">
      <div class="stack">
        <NoticeBox v-if="source && step === 'Servers'" class="small">
          {{ describeSource(source) }}
          <template v-if="source.assumed.length"
            >The log could not give {{ describeAssumed(source.assumed) }}: the marked fields hold
            placeholders.</template
          >
        </NoticeBox>
        <LawEditor v-if="step === 'Arrivals'" path="arrivals" title="How do new users arrive?" :wizard />
        <template v-else-if="step === 'Service'">
          <LawEditor path="newUsers.service" title="First visits" :wizard />
          <LawEditor path="returningUsers.service" title="Return visits" :wizard />
        </template>
        <section v-else class="card stack" style="gap: 14px">
          <h2>{{ QUESTIONS[step] }}</h2>
          <DetailsForm
            v-if="step === 'Review'"
            :model-value="draft.base"
            @update:model-value="wizard.change({ base: $event })"
          />
          <p v-if="step === 'Review' && reading.errors.tags" class="bad small" role="alert">
            Tags: {{ reading.errors.tags }}
          </p>
          <FieldBox v-for="box in reading.boxes.filter((each) => each.step === step)" :key="box.id" :box :wizard />
          <div v-if="step === 'Servers'" class="stack" style="gap: 3px">
            <div class="row spread">
              <span style="font-weight: 560" aria-hidden="true">Show rates and profit</span>
              <PickList
                v-if="!faulty.has('Arrivals') && !faulty.has('Service')"
                :model-value="draft.base.timeUnit"
                label="Show rates and profit"
                hide-label
                :options="UNITS"
                width="222px"
                @update:model-value="wizard.setTimeUnit($event ?? 'hour')"
              />
              <span v-else class="muted">per {{ draft.base.timeUnit }}, until the errors are mended</span>
            </div>
            <p class="muted small">The scenario's time unit. Changing it converts what you have entered.</p>
          </div>
        </section>
        <template v-if="step === 'Review' && reading.checked">
          <NoticeBox v-for="correction in reading.checked.corrections" :key="correction"
            >Corrected {{ correction }}</NoticeBox
          >
          <section class="card" aria-label="Inputs">
            <dl class="facts">
              <template v-for="{ label, text } in describeInputs(reading.checked)" :key="label">
                <dt>{{ label }}</dt>
                <dd>{{ text }}</dd>
              </template>
            </dl>
          </section>
        </template>
      </div>
      <aside class="stack" :class="{ 'out-of-date': !reading.checked }" style="gap: 12px" aria-label="Preview">
        <StepPreview :step :checked="lastValid" />
        <ModelSize :scenario="lastValid.scenario" />
      </aside>
    </div>
    <footer class="row">
      <ElButton :disabled="position === 0" @click="wizard.goTo(STEPS[position - 1])">Back</ElButton>
      <ElButton
        v-if="position < STEPS.length - 1"
        :type="entry ? 'default' : 'primary'"
        @click="wizard.goTo(STEPS[position + 1])"
        >Next</ElButton
      >
      <ElButton :type="entry || step === 'Review' ? 'primary' : 'default'" style="margin-left: auto" @click="save"
        >Save and get the recommendation</ElButton
      >
    </footer>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1.4fr) minmax(0, 1fr);
  align-items: start;
  gap: 12px;
}
</style>
