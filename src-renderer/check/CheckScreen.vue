<script setup lang="ts">
import { CircleCheck } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { useRouter } from 'vue-router';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { useLibrary } from '../app/library';
import { showDone } from '../app/messages';
import { useSay } from '../app/terms';
import EmptyState from '../components/EmptyState.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import { useImport } from '../import/store';
import CheckPanel from './CheckPanel.vue';
import { refit, withLogServers, type Refit } from './remedies';
import { useReplay } from './use-replay';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const router = useRouter();
const say = useSay();
const { request, replay } = useReplay(() => entry);
const { result, job, failure, isOutOfDate, overload, compute } = replay;

async function importAgain(cause: Refit): Promise<void> {
  const file = entry.scenario.source?.file;
  if (useImport().file?.name === file) refit(cause);
  else showDone(`Open ${file} again, and choose ${cause === 'pattern' ? 'the whole week' : 'the dates'} under Period.`);
  await router.push({ name: 'import' });
}

async function useServers(servers: number): Promise<void> {
  await useLibrary().save(entry.id, withLogServers(entry.scenario, servers));
  showDone('Saved in the scenario.');
}
</script>

<template>
  <div class="screen">
    <ScreenHeader title="Check against the log" :subtitle="entry.scenario.name" />
    <CheckPanel
      v-if="entry.scenario.source?.log"
      v-model:request="request"
      :scenario="entry.scenario"
      :check="result"
      :job
      :failure="overload ? { kind: 'input', message: overload, problems: [] } : failure"
      :is-stale="isOutOfDate"
      @again="compute"
      @refit="importAgain"
      @use-servers="useServers"
    />
    <EmptyState v-else :icon="CircleCheck" title="Would it have worked on your own visits?">
      {{ say('For a scenario fitted to a log, this screen replays the visits to see how many servers they needed.') }}
      <template #action>
        <ElButton type="primary" @click="router.push({ name: 'import' })">Import a log</ElButton>
      </template>
    </EmptyState>
  </div>
</template>
