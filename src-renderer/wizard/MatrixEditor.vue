<script setup lang="ts">
import { computed } from 'vue';
import { splitPastedBlock } from '../../src-shared/input/typed-numbers';
import { range } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import { showError } from '../app/messages';
import CountInput from '../components/CountInput.vue';

const { names } = defineProps<{ names: string[]; errors: (string | undefined)[]; help: string }>();
const matrices = defineModel<string[][][]>({ required: true });
const phases = computed(() => matrices.value[1].length);

function resized(size: number): string[][][] {
  return matrices.value.map((cells, index) =>
    range(names[index] === 'initial' ? 1 : size).map((i) => range(size).map((j) => cells[i]?.[j] ?? '0')),
  );
}

function put(index: number, top: number, left: number, block: string[][], size = phases.value): void {
  const next = resized(size);
  block.forEach((row, i) => row.forEach((cell, j) => (next[index][top + i][left + j] = cell)));
  matrices.value = next;
}

/** A square block at the corner sets the number of phases. Any other grows it if need be. */
function paste(event: ClipboardEvent, index: number, top: number, left: number): void {
  const rows = splitPastedBlock(event.clipboardData?.getData('text') ?? '');
  if (!rows) return;
  event.preventDefault();
  const isVector = names[index] === 'initial';
  const block = isVector ? [rows.flat()] : rows;
  const width = block[0].length;
  const isWhole = top + left === 0 && (isVector || block.length === width);
  const size = Math.max(isWhole ? 0 : phases.value, top + block.length, left + width);
  if (block.some((row) => row.length !== width))
    showError(new Error('The pasted rows differ in length. Copy a rectangular block of numbers.'));
  else if (size > LIMITS.phases)
    showError(new Error(`The pasted block needs ${size} phases, and the limit is ${LIMITS.phases}.`));
  else put(index, top, left, block, size);
}
</script>

<template>
  <div class="stack tight">
    <CountInput
      :model-value="phases"
      label="Phases"
      :min="1"
      :max="LIMITS.phases"
      width="auto"
      class="inline"
      @update:model-value="matrices = resized($event)"
    />
    <div v-for="(cells, index) in matrices" :key="index" role="group" :aria-label="names[index]">
      <div class="matrix">
        <span class="name">{{ names[index] }}</span>
        <div class="cells scrolling" :style="{ gridTemplateColumns: `repeat(${phases}, minmax(84px, 150px))` }">
          <template v-for="(row, i) in cells" :key="i">
            <input
              v-for="(cell, j) in row"
              :key="j"
              :value="cell"
              :aria-label="`${names[index]}, row ${i + 1}, column ${j + 1}`"
              :aria-invalid="Boolean(errors[index])"
              @input="put(index, i, j, [[($event.target as HTMLInputElement).value]])"
              @paste="paste($event, index, i, j)"
            />
          </template>
        </div>
      </div>
      <p v-if="errors[index]" class="bad small" role="alert">{{ errors[index] }}</p>
    </div>
    <p class="muted small">{{ help }} Paste a block from a spreadsheet or a script into its first cell.</p>
  </div>
</template>

<style scoped>
.matrix {
  display: grid;
  grid-template-columns: 44px minmax(0, 1fr);
  align-items: center;
}

.name {
  font-weight: 560;
}

.cells {
  display: grid;
  gap: 4px;
  max-height: 260px;
  padding: 2px;
}

input {
  min-width: 0;
  padding: 5px 8px;
  border: 1px solid var(--el-border-color);
  border-radius: 6px;
  background: var(--surface);
  color: inherit;
  font-size: 13px;
  text-overflow: ellipsis;
}

input[aria-invalid='true'] {
  border-color: var(--bad);
}
</style>
