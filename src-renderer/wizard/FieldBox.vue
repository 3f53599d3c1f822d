<script setup lang="ts">
import { ElButton, ElInput } from 'element-plus';
import { computed, useId } from 'vue';
import { explainDecimalMark, formatDuration } from '../../src-shared/input/typed-numbers';
import { TIME_UNITS, type TimeUnit } from '../../src-shared/time';
import NoticeBox from '../components/NoticeBox.vue';
import PickList from '../components/PickList.vue';
import { hasUnit } from './field';
import { isWithin, type Box } from './read-draft';
import type { Wizard } from './use-draft';

const { box, wizard } = defineProps<{ box: Box; wizard: Wizard }>();
const id = useId();
const error = computed(() => wizard.reading.value.errors[box.id]);
const warning = computed(() => wizard.warnings.value[box.id]);
const isPlaceholder = computed(() => {
  const { base, texts } = wizard.draft.value;
  return !(box.id in texts) && base.source?.assumed.some((path) => isWithin(box.id, path));
});
/** ElInput reports only changes, but retyping a placeholder's or an example's own value makes it the planner's. */
function confirm(): void {
  const { isExample, texts } = wizard.draft.value;
  if (isPlaceholder.value || (isExample && !(box.id in texts))) wizard.type(box, box.text);
}
const unitLabel = (unit: TimeUnit): string => (box.kind === 'rate' ? `per ${unit}` : `${unit}s`);
const units = computed(() => TIME_UNITS.map((value) => ({ value, label: unitLabel(value) })));
/** "3:30" and "1.200" can each be read two ways, so say which. */
const echo = computed(() => {
  const { base, texts } = wizard.draft.value;
  if (!box.values || !(box.id in texts)) return '';
  return box.text.includes(':')
    ? `Read as ${formatDuration(box.values[0], base.timeUnit, 4)}.`
    : explainDecimalMark(box.text);
});
</script>

<template>
  <div class="field" :class="{ invalid: error, doubtful: warning }">
    <label :for="id"
      >{{ box.label }}<span v-if="isPlaceholder" class="small placeholder">Not in the log: enter yours</span></label
    >
    <div class="entry" @input="confirm">
      <ElInput
        :id
        :model-value="box.text"
        :placeholder="box.blank"
        :aria-describedby="`${id}-help`"
        :aria-invalid="Boolean(error)"
        autocomplete="off"
        @update:model-value="wizard.type(box, $event)"
      >
        <template v-if="box.kind === 'percent' || box.currency" #suffix>{{ box.currency ?? '%' }}</template>
      </ElInput>
      <PickList
        v-if="hasUnit(box)"
        :model-value="box.unit"
        :label="`Unit: ${box.label}`"
        hide-label
        :options="units"
        width="118px"
        @update:model-value="wizard.type(box, box.text, $event)"
      />
    </div>
    <div :id="`${id}-help`" class="small words">
      <p v-if="error" class="bad" role="alert">{{ error }}</p>
      <NoticeBox v-if="warning" tone="warning">
        {{ warning.text }}
        <template v-if="warning.unit" #action>
          <ElButton size="small" @click="wizard.type(box, box.text, warning.unit)"
            >Make it {{ unitLabel(warning.unit) }}</ElButton
          >
        </template>
      </NoticeBox>
      <p class="muted">
        <strong v-if="echo">{{ echo }}</strong> {{ box.help }}
      </p>
    </div>
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 232px;
  align-items: center;
  gap: 3px 12px;
}

label {
  font-weight: 560;
  line-height: 1.3;
}

.placeholder {
  display: block;
  color: var(--warn);
  font-weight: 500;
}

.entry {
  display: flex;
  gap: 6px;
}

.words {
  grid-column: 1 / -1;
  line-height: 1.4;
}

.words .notice {
  margin: 3px 0 5px;
}

.doubtful .el-input {
  --el-input-border-color: var(--warn);
}

.invalid .el-input {
  --el-input-border-color: var(--bad);
  --el-input-hover-border-color: var(--bad);
  --el-input-focus-border-color: var(--bad);
}
</style>
