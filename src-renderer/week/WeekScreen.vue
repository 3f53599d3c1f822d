<script setup lang="ts">
import { Calendar } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { useRouter } from 'vue-router';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { useSay } from '../app/terms';
import EmptyState from '../components/EmptyState.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import WeekPlanner from './WeekPlanner.vue';

defineProps<{ entry: ScenarioEntry }>();
const router = useRouter();
const say = useSay();
</script>

<template>
  <WeekPlanner v-if="entry.scenario.schedule" :entry />
  <div v-else class="screen">
    <ScreenHeader title="Week" :subtitle="entry.scenario.name" />
    <EmptyState :icon="Calendar" title="How many servers, hour by hour?">
      {{ say('Say how demand varies over a day or a week, and this screen finds the servers for each interval.') }}
      <template #action>
        <ElButton type="primary" @click="router.push({ name: 'edit', params: { id: entry.id } })">Edit inputs</ElButton>
        <ElButton @click="router.push({ name: 'import' })">Import a log</ElButton>
      </template>
    </EmptyState>
  </div>
</template>
