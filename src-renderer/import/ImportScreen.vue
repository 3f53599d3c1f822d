<script setup lang="ts">
import { Document } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, ref, watchEffect } from 'vue';
import { useRouter } from 'vue-router';
import { LIMITS } from '../../src-shared/limits';
import type { ArrivalsInput, Scenario, ServiceInput } from '../../src-shared/scenario/scenario';
import { inTimeUnit } from '../../src-shared/scenario/time-unit';
import { formatBytes } from '../../src-shared/words/format';
import { chooseFile } from '../app/files';
import CheckStep from '../check/CheckStep.vue';
import EmptyState from '../components/EmptyState.vue';
import LawImportDialog from '../components/LawImportDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import StepBar from '../components/StepBar.vue';
import { LAW_STEPS, newDraft, setLaw } from '../wizard/draft';
import { MATRICES } from '../wizard/read-draft';
import ColumnsStep from './ColumnsStep.vue';
import FitStep from './FitStep.vue';
import PeriodStep from './PeriodStep.vue';
import { startWizard } from './start-wizard';
import { IMPORT_STEPS, useImport } from './store';

const LOG_FILES = {
  name: 'Logs',
  extensions: ['csv', 'tsv', 'txt', 'xlsx', 'json', 'jsonl', 'ndjson', 'log', 'dat'],
  limit: LIMITS.uploadBytes,
};

const log = useImport();
const router = useRouter();
const isDragging = ref(false);
const isImportingLaw = ref(false);
const isUnderstood = computed(() => !!log.summary && !log.summary.reading.question);
const fitted = computed(() => log.scenarioWith());
// Only a log with both times and durations can be replayed.
const steps = computed(() => IMPORT_STEPS.filter((step) => step !== 'Check' || !log.fit || log.fit.log));
const position = computed(() => IMPORT_STEPS.indexOf(log.step));
const isLast = computed(() => position.value >= steps.value.length - 1);
watchEffect(() => steps.value.includes(log.step) || (log.step = 'Fit'));

async function choose(): Promise<void> {
  const file = await chooseFile(LOG_FILES);
  if (file) await log.open(file);
}

async function drop({ dataTransfer }: DragEvent): Promise<void> {
  isDragging.value = false;
  if (dataTransfer?.files[0]) await log.open(dataTransfer.files[0]);
}

async function useFit(scenario?: Scenario): Promise<void> {
  if (scenario) await startWizard(router, newDraft(inTimeUnit(scenario, 'hour')));
}

function useLaw(law: ArrivalsInput | ServiceInput): Promise<void> {
  const draft = newDraft();
  const path = 'D0' in law ? 'arrivals' : 'newUsers.service';
  setLaw(draft.base, path, law);
  return startWizard(router, { ...draft, forms: { [path]: MATRICES }, step: LAW_STEPS[path] });
}
</script>

<template>
  <div
    class="screen with-footer"
    :class="{ dragging: isDragging }"
    @dragover.prevent="isDragging = true"
    @dragleave="isDragging = false"
    @drop.prevent="drop"
  >
    <ScreenHeader
      title="Import a log"
      :subtitle="log.file?.name ?? 'Turn your own records into a scenario. They stay on this computer.'"
    >
      <span v-if="log.isReading" class="chip" role="status">Reading…</span>
      <ElButton v-if="log.summary" @click="choose">Another file…</ElButton>
      <ElButton @click="isImportingLaw = true">Matrices fitted elsewhere…</ElButton>
    </ScreenHeader>
    <StepBar
      v-if="log.summary"
      v-model="log.step"
      :steps
      :label="(step) => (step === 'Check' ? 'Check against the log' : step)"
      :faulty="new Set(isUnderstood ? [] : ['Columns'])"
      style="justify-content: flex-start"
    />
    <NoticeBox v-if="log.failure" :tone="log.failure.kind === 'cancelled' ? 'info' : 'error'">{{
      log.failure.message
    }}</NoticeBox>
    <template v-if="log.summary">
      <div class="stack" style="flex: 1; gap: 12px" :aria-busy="log.isReading">
        <ColumnsStep v-if="log.step === 'Columns' || !isUnderstood" :reading="log.summary.reading" />
        <PeriodStep v-else-if="log.step === 'Period'" :summary="log.summary" />
        <CheckStep v-else-if="log.step === 'Check' && fitted?.source?.log" :scenario="fitted" @use="useFit" />
        <FitStep v-else />
      </div>
      <footer class="row">
        <ElButton :disabled="position === 0" @click="log.step = IMPORT_STEPS[position - 1]">Back</ElButton>
        <ElButton v-if="!isLast" type="primary" :disabled="!isUnderstood" @click="log.step = IMPORT_STEPS[position + 1]"
          >Next</ElButton
        >
        <ElButton
          v-if="log.step === 'Fit' || isLast"
          :type="isLast ? 'primary' : 'default'"
          :disabled="!fitted"
          @click="useFit(fitted)"
          >Continue in the wizard</ElButton
        >
      </footer>
    </template>
    <EmptyState
      v-else
      :icon="Document"
      title="Drop a log here"
      style="border-style: dashed; border-color: var(--control-line)"
    >
      CSV, TSV, plain text, JSON or xlsx, up to {{ formatBytes(LOG_FILES.limit) }}. It can hold visits in one row or
      several, a report by interval, day or month, or a column of gaps or of durations. With a column that identifies
      the user, Holdback also works out who comes back.
      <template #action
        ><ElButton type="primary" :loading="log.isReading" @click="choose">Choose a file…</ElButton></template
      >
    </EmptyState>
    <LawImportDialog v-if="isImportingLaw" time-unit="hour" @use="useLaw" @close="isImportingLaw = false" />
  </div>
</template>

<style scoped>
.dragging {
  outline: 2px dashed var(--accent);
  outline-offset: -8px;
}
</style>
