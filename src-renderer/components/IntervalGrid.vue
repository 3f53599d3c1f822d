<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import { toFailure } from '../../src-shared/errors';
import { countReader } from '../../src-shared/input/block-cells';
import { readPastedBlock } from '../../src-shared/input/place-block';
import { range } from '../../src-shared/laws/matrix';
import { intervalsInDay, intervalStart } from '../../src-shared/scenario/schedule';
import { SHORT_DAY_NAMES } from '../../src-shared/time';
import { plural } from '../../src-shared/words/format';
import { decimalMark } from '../app/settings';
import NoticeBox from './NoticeBox.vue';

/** One number for each interval of a day, or of a week from Monday 00:00. */
const { intervalMinutes, isWhole } = defineProps<{ intervalMinutes: number; label: string; isWhole?: boolean }>();
const model = defineModel<number[]>({ required: true });
const frame = useTemplateRef('frame');
const inDay = computed(() => intervalsInDay({ intervalMinutes }));
const days = computed(() => range(Math.round(model.value.length / inDay.value)));
const error = shallowRef('');
/** The intervals that the last paste filled. */
const pasted = shallowRef<number[]>([]);
const marked = computed(() => new Set(pasted.value));
const leftOver = computed(() => model.value.filter((value, index) => value && !marked.value.has(index)).length);
/** The grid is one stop for the Tab key. */
const current = shallowRef(0);
/** Kept apart, so that a new model does not wipe what is being typed. */
const typing = shallowRef<string | null>(null);

const nameOf = (index: number): string => intervalStart({ intervalMinutes, demand: model.value }, index);
const shown = (value: number): string =>
  String(Number(value < 10 ? value.toPrecision(2 + Number(value >= 1)) : value.toFixed(1))).replace('.', decimalMark);
const cellAt = (index: number): HTMLInputElement | null | undefined =>
  frame.value?.querySelector<HTMLInputElement>(`[data-index="${index}"]`);

const indicesIn = (row: number): number[] => days.value.map((day) => day * inDay.value + row);
/** All that a row shows, so that a keystroke redraws one row and not the week. */
const stateOf = (row: number): string =>
  indicesIn(row)
    .map((index) => [
      intervalMinutes,
      model.value[index],
      marked.value.has(index),
      index === current.value && `>${typing.value}`,
    ])
    .join();

function apply(read: () => Map<number, number>): number[] {
  [typing.value, error.value, pasted.value] = [null, '', []];
  try {
    const changes = read();
    model.value = model.value.map((value, index) => changes.get(index) ?? value);
    return [...changes.keys()].sort((a, b) => a - b);
  } catch (failure) {
    error.value = `${toFailure(failure).message} Nothing was changed.`;
    return [];
  }
}

function commit(): void {
  const [text, index] = [typing.value?.trim(), current.value];
  if (text === undefined) return;
  apply(() => new Map([[index, countReader([text], { decimalMark, isWhole })(text, nameOf(index))]]));
}

function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!/[\t\r\n;]/.test(text)) return;
  event.preventDefault();
  const target = { intervalMinutes, length: model.value.length, at: current.value };
  pasted.value = apply(() => readPastedBlock(text, target, { decimalMark, isWhole }));
}

function enter({ target }: FocusEvent): void {
  if (!(target instanceof HTMLInputElement)) return;
  current.value = Number(target.dataset.index);
  target.select();
}

function move(event: KeyboardEvent): void {
  if (event.key === 'Escape') typing.value = null;
  // While a number is being typed, left and right move within it.
  const across = typing.value === null ? inDay.value : 0;
  const steps: Partial<Record<string, number>> = {
    ArrowUp: -1,
    ArrowDown: 1,
    Enter: event.shiftKey ? -1 : 1,
    ArrowLeft: -across,
    ArrowRight: across,
  };
  const step = steps[event.key];
  if (!step) return;
  event.preventDefault();
  commit();
  cellAt(current.value + step)?.focus();
}

function showFirstOpen(): void {
  const open = range(inDay.value).find((row) => indicesIn(row).some((index) => model.value[index])) ?? 0;
  [current.value, error.value, pasted.value] = [open, '', []];
  frame.value?.scrollTo({ top: open * (cellAt(0)?.closest('tr')?.offsetHeight ?? 0) });
}

onMounted(showFirstOpen);
watch([inDay, () => model.value.length], showFirstOpen, { flush: 'post' });
</script>

<template>
  <div class="stack tight">
    <NoticeBox v-if="error" tone="error" class="small">{{ error }}</NoticeBox>
    <NoticeBox v-else-if="pasted.length" class="small">
      Pasted {{ plural(pasted.length, 'number') }}, from {{ nameOf(pasted[0]) }} to
      {{ nameOf(pasted[pasted.length - 1]) }}.
      {{ leftOver ? `${plural(leftOver, 'other interval is', 'other intervals are')} still above 0.` : '' }}
      <template v-if="leftOver" #action>
        <ElButton size="small" @click="model = model.map((value, index) => (marked.has(index) ? value : 0))"
          >Set the rest to 0</ElButton
        >
      </template>
    </NoticeBox>
    <div ref="frame" class="scrolling frame" :class="{ day: days.length === 1 }">
      <table
        :aria-label="label"
        @focusin="enter"
        @focusout="commit"
        @input="typing = ($event.target as HTMLInputElement).value"
        @keydown="move"
        @paste="paste"
      >
        <thead>
          <tr>
            <th scope="col">From</th>
            <th v-for="day in days" :key="day" scope="col">
              {{ days.length > 1 ? SHORT_DAY_NAMES[day] : 'Every day' }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in range(inDay)" :key="row" v-memo="[stateOf(row)]">
            <th scope="row">{{ nameOf(row).slice(-5) }}</th>
            <td v-for="index in indicesIn(row)" :key="index">
              <input
                :value="(index === current ? typing : null) ?? shown(model[index])"
                :class="{ closed: !model[index], pasted: marked.has(index) }"
                :data-index="index"
                :tabindex="index === current ? 0 : -1"
                :aria-label="nameOf(index)"
                inputmode="decimal"
                autocomplete="off"
              />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
</template>

<style scoped>
.frame {
  max-height: clamp(276px, 100vh - 420px, 520px);
  border: 1px solid var(--el-border-color);
  border-radius: 6px;
  scroll-padding-top: 26px;
}

.frame.day {
  max-width: 220px;
}

table {
  width: 100%;
  border-spacing: 0;
  table-layout: fixed;
  font-size: 12.5px;
  font-variant-numeric: tabular-nums;
}

th {
  height: 25px;
  padding: 0 6px;
  color: var(--muted);
  font-weight: 550;
  text-align: right;
}

th:first-child {
  width: 52px;
}

thead th {
  border-bottom: 1px solid var(--line);
}

td {
  padding: 0;
  border: solid var(--line);
  border-width: 0 0 1px 1px;
}

input {
  display: block;
  width: 100%;
  height: 24px;
  padding: 0 5px;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: right;
}

.closed {
  background: var(--sunken);
  color: var(--muted);
}

.pasted {
  background: var(--accent-wash);
}

input:focus {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}
</style>
