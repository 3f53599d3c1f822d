<script setup lang="ts">
import { ElSegmented } from 'element-plus';
import { ref } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { jobKey, useJobs } from '../app/jobs';
import ScreenHeader from '../components/ScreenHeader.vue';
import SolvingOptions from '../components/SolvingOptions.vue';
import AssumptionsPanel from './AssumptionsPanel.vue';
import ScenariosPanel from './ScenariosPanel.vue';

const PANELS = ['Simpler assumptions', 'Another scenario'];
const { entry } = defineProps<{ entry: ScenarioEntry }>();
const panel = ref(PANELS[Number(useJobs().running.has(jobKey(entry.id, 'contrast')))]);
</script>

<template>
  <div class="screen">
    <ScreenHeader title="Compare" :subtitle="entry.scenario.name">
      <SolvingOptions :entry />
      <ElSegmented v-model="panel" :options="PANELS" aria-label="Compare with" />
    </ScreenHeader>
    <AssumptionsPanel v-if="panel === PANELS[0]" :entry />
    <ScenariosPanel v-else :entry />
  </div>
</template>
