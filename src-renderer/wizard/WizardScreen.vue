<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, shallowRef, watchEffect } from 'vue';
import { useRouter } from 'vue-router';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { checkScenario } from '../../src-shared/scenario/check';
import { describeInputs } from '../../src-shared/scenario/describe';
import { hasReturns } from '../../src-shared/scenario/parts';
import { describeOddLoad, describeOverload } from '../../src-shared/words/load';
import { useLibrary } from '../app/library';
import { confirmed, showError } from '../app/messages';
import DetailsForm from '../components/DetailsForm.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import StepBar from '../components/StepBar.vue';
import DemandChoice from './DemandChoice.vue';
import FieldBox from './FieldBox.vue';
import LawEditor from './LawEditor.vue';
import ModelDetails from './ModelDetails.vue';
import PartChoice from './PartChoice.vue';
import StepPreview from './StepPreview.vue';
import TargetsCard from './TargetsCard.vue';
import TradeStep from './TradeStep.vue';
import WaitingStep from './WaitingStep.vue';
import { LAW_STEPS, LAWS, type LawPath } from './draft';
import { STEPS, type Step } from './plain-fields';
import { isWithin, stepOf, type Box } from './read-draft';
import { useDraft } from './use-draft';

const LAW_TITLES: Record<LawPath, string> = {
  arrivals: 'How do new users arrive?',
  'newUsers.service': 'How long does a first visit take?',
  'returningUsers.service': 'How long does a return visit take?',
};

const { entry } = defineProps<{ entry?: ScenarioEntry }>();
const router = useRouter();
const library = useLibrary();
const wizard = useDraft(entry);
const { draft, reading, warnings, isChanged, say } = wizard;

const step = computed(() => draft.value.step);
const position = computed(() => STEPS.indexOf(step.value));
const stepsOf = (byId: object): Set<Step> => new Set(Object.keys(byId).map((id) => stepOf(id, reading.value)));
const faulty = computed(() => stepsOf(reading.value.errors));
const boxes = computed(() => reading.value.boxes.filter((box) => box.step === step.value));
const lawPath = computed(() => LAWS.find((path) => LAW_STEPS[path] === step.value));
const law = computed(() => lawPath.value && reading.value.laws[lawPath.value]);
const lawTitle = (path: LawPath): string =>
  path === 'arrivals' && reading.value.clock
    ? say('How do new users arrive within an interval?')
    : say(reading.value.parts.returns ? LAW_TITLES[path] : LAW_TITLES[path].replace('first ', ''));
const isTarget = ({ id }: Box): boolean => !isWithin(id, 'economics');
const overload = computed(() => reading.value.checked && describeOverload(reading.value.checked));
const oddLoad = computed(() => (reading.value.checked && describeOddLoad(reading.value.checked)) ?? overload.value);
/** Where nobody returns there is nobody to hold servers for, and an overloaded line has no figures. The question left is how many to have. */
const leadsToCapacity = computed(() => !hasReturns(reading.value.partial) || Boolean(overload.value));
const leadsToWeek = computed(() => reading.value.parts.clock);
/** The previews keep the last valid inputs while a value is being typed. */
const lastValid = shallowRef(reading.value.checked ?? checkScenario({ ...draft.value.base, tags: [] }));
watchEffect(() => (lastValid.value = reading.value.checked ?? lastValid.value));

async function save(): Promise<void> {
  const { checked } = reading.value;
  if (!checked) {
    wizard.goTo(STEPS.find((each) => faulty.value.has(each)) ?? step.value);
    return showError(new Error('Correct the marked field first.'));
  }
  const name = leadsToWeek.value ? 'week' : leadsToCapacity.value ? 'capacity' : 'overview';
  const { id } = await library.save(entry?.id ?? null, {
    ...checked.scenario,
    name: checked.scenario.name.trim() || 'Untitled scenario',
  });
  await Promise.all([wizard.discard(), router.push({ name, params: { id } })]);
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
      :subtitle="
        entry?.scenario.name ??
        (draft.base.source
          ? 'Say what you run, and add what the log could not give.'
          : 'Replace the example figures with your own. Rough ones are enough to start.')
      "
    >
      <span v-if="isChanged" class="chip">Draft kept</span>
      <ElButton v-if="isChanged" text @click="discard">Discard changes</ElButton>
    </ScreenHeader>
    <StepBar
      :steps="STEPS"
      :model-value="step"
      :faulty
      :doubtful="stepsOf(warnings)"
      :label="say"
      @update:model-value="wizard.goTo"
    />
    <div class="columns" :class="{ review: step === 'Review' }">
      <div class="stack" style="gap: 12px">
        <TradeStep v-if="step === 'Servers'" :wizard :boxes />
        <DemandChoice v-else-if="step === 'Arrivals'" :wizard />
        <PartChoice v-else-if="step === 'Returning users'" part="returns" :wizard :boxes />
        <WaitingStep v-else-if="step === 'Waiting'" :wizard :boxes />
        <template v-else-if="step === 'Money and targets'">
          <TargetsCard :wizard :boxes="boxes.filter(isTarget)" />
          <PartChoice part="money" :wizard :boxes="boxes.filter((box) => !isTarget(box))" />
        </template>
        <template v-else-if="step === 'Review'">
          <NoticeBox v-if="oddLoad" tone="warning" class="small">{{ oddLoad }}</NoticeBox>
          <section class="card stack">
            <h2>Name it and check it</h2>
            <DetailsForm :model-value="draft.base" @update:model-value="wizard.change({ base: $event })" />
            <p v-if="reading.errors.tags" class="bad small" role="alert">Tags: {{ reading.errors.tags }}</p>
            <FieldBox v-for="box in boxes" :key="box.id" :box :wizard />
          </section>
        </template>
        <LawEditor v-if="lawPath && law" :key="lawPath" :path="lawPath" :law :title="lawTitle(lawPath)" :wizard />
        <template v-if="step === 'Review' && reading.checked">
          <NoticeBox v-for="correction in reading.checked.corrections" :key="correction"
            >Corrected {{ correction }}</NoticeBox
          >
        </template>
      </div>
      <aside class="stack" :class="{ 'out-of-date': !reading.checked }" style="gap: 12px" aria-label="Preview">
        <section v-if="step === 'Review'" class="card" aria-label="Inputs">
          <dl class="facts">
            <template v-for="{ label, text } in describeInputs(lastValid).filter((row) => row.applies)" :key="label">
              <dt>{{ label }}</dt>
              <dd>{{ text }}</dd>
            </template>
          </dl>
        </section>
        <StepPreview v-else :step :checked="lastValid" :clock="reading.clock?.clock" />
        <ModelDetails :scenario="lastValid.scenario" :fields="[...boxes, ...(law?.boxes ?? [])]" />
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
      <ElButton :type="entry || step === 'Review' ? 'primary' : 'default'" style="margin-left: auto" @click="save">{{
        leadsToWeek
          ? 'Save and get the plan'
          : leadsToCapacity
            ? say('Save and find the number of servers')
            : 'Save and get the recommendation'
      }}</ElButton>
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

/* The chart stays in sight beside a long form. */
.columns:not(.review) > aside {
  position: sticky;
  top: 12px;
}

.columns.review {
  grid-template-columns: repeat(2, minmax(0, 1fr));
}
</style>
