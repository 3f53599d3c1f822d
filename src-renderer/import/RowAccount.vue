<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { LogReading } from '../../src-shared/logs/reading';
import { formatNumber, plural } from '../../src-shared/words/format';
import { describeLines } from '../../src-shared/words/row';
import { saveCsv } from '../app/files';
import NoticeBox from '../components/NoticeBox.vue';

const { reading } = defineProps<{ reading: LogReading }>();

function exportSkipped(): Promise<void> {
  const runs = Object.entries(reading.rows.skippedLines).flatMap(([reason, lines]) =>
    lines.map(([first, last]) => [first, last, reason] as const),
  );
  return saveCsv('Skipped rows', [
    ['firstLine', 'lastLine', 'reason'],
    ...runs.sort((a, b) => a[0] - b[0]).map((run) => [...run]),
  ]);
}
</script>

<template>
  <section class="card stack tight" aria-label="Rows">
    <div class="row spread">
      <h2>{{ formatNumber(reading.rows.used) }} of {{ plural(reading.rows.read, 'row') }} used</h2>
      <ElButton v-if="reading.rows.used < reading.rows.read" size="small" @click="exportSkipped"
        >Export the skipped lines</ElButton
      >
    </div>
    <p v-for="(count, reason) in reading.rows.skipped" :key="reason" class="muted small">
      {{ formatNumber(count) }} skipped, {{ reason }}: {{ describeLines(reading.rows.skippedLines[reason]) }}.
    </p>
    <NoticeBox v-if="reading.warnings.length" tone="warning" class="small">
      <ul style="margin: 0; padding-left: 18px">
        <li v-for="warning in reading.warnings" :key="warning">{{ warning }}</li>
      </ul>
    </NoticeBox>
  </section>
</template>
