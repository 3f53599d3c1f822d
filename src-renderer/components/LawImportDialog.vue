<script setup lang="ts">
import { ElButton, ElDialog, ElInput } from 'element-plus';
import { computed, ref, shallowRef, watch } from 'vue';
import { toFailure } from '../../src-shared/errors';
import type { ArrivalProcess } from '../../src-shared/laws/arrival-process';
import type { ImportedLaw, LawKind } from '../../src-shared/laws/imported-law';
import { scale } from '../../src-shared/laws/matrix';
import type { PhaseType } from '../../src-shared/laws/phase-type';
import { LIMITS } from '../../src-shared/limits';
import { describeLaw } from '../../src-shared/scenario/describe';
import { SECONDS_IN, TIME_UNITS, type TimeUnit } from '../../src-shared/time';
import { chooseFile, upload } from '../app/files';
import { call } from '../app/transport';
import NoticeBox from './NoticeBox.vue';
import PickList from './PickList.vue';

const UNITS = TIME_UNITS.map((value) => ({ value, label: `per ${value}` }));
const FILES = {
  name: 'Matrices',
  extensions: ['m', 'txt', 'json', 'csv', 'py', 'r', 'R'],
  limit: LIMITS.matrixTextBytes,
};

/** `timeUnit` is the one in which the law is handed over. */
const { wanted, timeUnit } = defineProps<{ wanted?: LawKind; timeUnit: TimeUnit }>();
const emit = defineEmits<{ use: [law: ArrivalProcess | PhaseType]; close: [] }>();
const text = ref('');
const unit = ref<TimeUnit>();
const outcome = shallowRef<ImportedLaw | string>('');
const law = computed(() => (typeof outcome.value === 'string' ? undefined : outcome.value));
let latest = 0;

async function read(content: () => Promise<string | number>): Promise<void> {
  const asked = ++latest;
  const answer = await content()
    .then(async (given) => (given === '' ? '' : call('law.read', { content: given, wanted })))
    .catch((error: unknown) => toFailure(error).message);
  if (asked === latest) outcome.value = answer;
}

watch(text, () => read(async () => text.value.trimEnd()));

async function open(): Promise<void> {
  const file = await chooseFile(FILES);
  if (file) await read(() => upload(file, FILES.limit));
}

function use(): void {
  if (!law.value || !unit.value) return;
  const given = law.value;
  const factor = SECONDS_IN[timeUnit] / SECONDS_IN[unit.value];
  emit(
    'use',
    'D0' in given
      ? { D0: scale(given.D0, factor), D1: scale(given.D1, factor) }
      : { initial: given.initial, S: scale(given.S, factor) },
  );
  emit('close');
}
</script>

<template>
  <ElDialog
    model-value
    title="Matrices fitted elsewhere"
    width="640px"
    top="6vh"
    append-to-body
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div class="stack tight">
      <div class="row spread">
        <label for="pasted-matrices" class="muted"
          >Paste them from MATLAB, Python, R, Mathematica or a spreadsheet.</label
        >
        <ElButton size="small" @click="open">Open a file…</ElButton>
      </div>
      <ElInput
        id="pasted-matrices"
        v-model="text"
        type="textarea"
        :rows="8"
        :placeholder="
          wanted === 'service'
            ? 'alpha = [0.9 0.1];\nT = [-5 0; 0 -0.05];'
            : 'D0 = [-2 0.5; 0 -1];\nD1 = [1.5 0; 0.25 0.75];'
        "
        :input-style="{ fontFamily: 'monospace' }"
      />
      <template v-if="law">
        <p role="status">{{ describeLaw(law) }}</p>
        <NoticeBox v-for="correction in law.corrections" :key="correction" class="small">{{ correction }}</NoticeBox>
      </template>
      <NoticeBox v-else-if="outcome" tone="error">{{ outcome }}</NoticeBox>
    </div>
    <template #footer>
      <div class="row">
        <PickList
          v-model="unit"
          label="Their rates are"
          :options="UNITS"
          placeholder="Choose"
          width="240px"
          class="inline"
        />
        <ElButton style="margin-left: auto" @click="emit('close')">Cancel</ElButton>
        <ElButton type="primary" :disabled="!law || !unit" @click="use">Use them</ElButton>
      </div>
    </template>
  </ElDialog>
</template>
