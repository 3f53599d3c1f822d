<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { LogFit, Overturn } from '../../src-shared/logs/fits';
import { usedLaws } from '../../src-shared/scenario/from-fit';
import { describeOverturn, undoOverturn } from '../../src-shared/words/overturn';
import NoticeBox from '../components/NoticeBox.vue';
import { useImport } from '../import/store';

/** Says where the log's replay has replaced the offered fit, and offers the way back. */
const { fit } = defineProps<{ fit: LogFit }>();
const log = useImport();
const name = computed(() => usedLaws(fit.laws)[0]);
// The numbers are those of the suggested phases, so they go once the planner takes others.
const overturn = computed(() => {
  const suggested = fit.laws[name.value]?.suggested;
  return (log.choice[name.value] ?? suggested) === suggested ? fit.overturned?.[0] : undefined;
});

function undo({ of, dropped }: Overturn): void {
  if (of === 'demand') return void log.select({ demand: dropped.demand });
  const position = fit.laws[name.value]?.candidates.findIndex(({ phases }) => phases === dropped.arrivalPhases);
  log.choice = { ...log.choice, [name.value]: position };
}
</script>

<template>
  <NoticeBox v-if="overturn">
    {{ describeOverturn(overturn) }}
    <template #action>
      <ElButton @click="undo(overturn)">{{ undoOverturn(overturn) }}</ElButton>
    </template>
  </NoticeBox>
</template>
