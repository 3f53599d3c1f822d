<script setup lang="ts">
import { ElButton, ElInputNumber } from 'element-plus';
import { ref } from 'vue';
import { LIMITS } from '../../src-shared/limits';
import type { LogSummary } from '../../src-shared/logs/fits';
import { askOfCeiling, describeServedOnly } from '../../src-shared/words/served-only';
import CountInput from '../components/CountInput.vue';
import { useImport } from './store';

const { summary } = defineProps<{ summary: LogSummary }>();
const log = useImport();
const servers = ref(log.selection.servedOnly?.servers ?? summary.ceiling ?? 1);
const known = log.selection.giveUpProbability;
const percent = ref<number | null>(known === undefined ? null : Math.round(100 * known));

function answer(isServedOnly: boolean): void {
  log.selection = {
    ...log.selection,
    servedOnly: isServedOnly ? { servers: servers.value } : undefined,
    giveUpProbability: isServedOnly && percent.value !== null ? percent.value / 100 : undefined,
  };
  void log.runFit({ servers: isServedOnly ? servers.value : null });
}
</script>

<template>
  <section class="card stack tight" aria-label="Users who were turned away">
    <p style="font-weight: 560">
      {{
        summary.servedOnly ? describeServedOnly(summary.servedOnly, summary) : askOfCeiling(summary.ceiling ?? servers)
      }}
    </p>
    <div class="row fields">
      <CountInput v-model="servers" label="Servers you had" :min="1" :max="LIMITS.servers" width="120px" />
      <div v-if="summary.returns" class="control">
        <label for="give-up-share">Returning users who then give up (%)</label>
        <ElInputNumber
          id="give-up-share"
          v-model="percent"
          :min="0"
          :max="100"
          :precision="0"
          :controls="false"
          align="left"
          placeholder="Optional"
          style="width: 100%"
        />
      </div>
      <ElButton :type="summary.servedOnly ? 'default' : 'primary'" @click="answer(true)">{{
        summary.servedOnly ? 'Estimate again' : 'Yes, estimate the real demand'
      }}</ElButton>
      <ElButton v-if="log.selection.servedOnly" @click="answer(false)">Use the log as it is</ElButton>
    </div>
  </section>
</template>
