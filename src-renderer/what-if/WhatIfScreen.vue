<script setup lang="ts">
import { ElSegmented } from 'element-plus';
import { ref } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { whatIfNote } from '../../src-shared/words/whole-cycle';
import { jobKey, useJobs } from '../app/jobs';
import ScreenHeader from '../components/ScreenHeader.vue';
import SolvingOptions from '../components/SolvingOptions.vue';
import WeekLink from '../components/WeekLink.vue';
import MapPanel from './MapPanel.vue';
import TornadoPanel from './TornadoPanel.vue';

const PANELS = ['Two inputs', 'Each input'];
const { entry } = defineProps<{ entry: ScenarioEntry }>();
const panel = ref(PANELS[Number(useJobs().running.has(jobKey(entry.id, 'tornado')))]);
</script>

<template>
  <div class="screen" style="gap: 12px">
    <ScreenHeader title="What if" :subtitle="entry.scenario.name">
      <SolvingOptions :entry />
      <ElSegmented v-model="panel" :options="PANELS" aria-label="Vary" />
    </ScreenHeader>
    <MapPanel v-if="panel === PANELS[0]" :entry />
    <TornadoPanel v-else :entry />
    <p v-if="entry.scenario.schedule" class="muted small">{{ whatIfNote(entry.scenario) }} <WeekLink :entry /></p>
  </div>
</template>
