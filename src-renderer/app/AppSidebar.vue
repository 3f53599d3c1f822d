<script setup lang="ts">
import {
  Collection,
  Compass,
  DataAnalysis,
  EditPen,
  Grid,
  Guide,
  Histogram,
  Moon,
  Plus,
  Sunny,
  Switch,
  Upload,
} from '@element-plus/icons-vue';
import { computed } from 'vue';
import { RouterLink, useRoute } from 'vue-router';
import type { JobKind } from '../../src-shared/contract/api';
import icon from './icon.svg';
import { useJobs } from './jobs';
import { useLibrary } from './library';
import { isDark, switchTheme } from './theme';

const GENERAL = [
  { name: 'library', label: 'Library', icon: Collection },
  { name: 'new', label: 'New scenario', icon: Plus },
  { name: 'import', label: 'Import a log', icon: Upload },
];
const OF_SCENARIO = [
  { name: 'overview', label: 'Overview', icon: DataAnalysis },
  { name: 'thresholds', label: 'Thresholds', icon: Grid },
  { name: 'policy', label: 'Policy', icon: Guide },
  { name: 'capacity', label: 'Capacity', icon: Histogram },
  { name: 'whatIf', label: 'What if', icon: Compass },
  { name: 'compare', label: 'Compare', icon: Switch },
  { name: 'edit', label: 'Edit inputs', icon: EditPen },
];
const SCREEN_OF: Record<JobKind, string> = {
  fit: 'import',
  solve: 'overview',
  check: 'overview',
  bound: 'overview',
  size: 'capacity',
  map: 'whatIf',
  tornado: 'whatIf',
  optimise: 'overview',
  sweep: 'thresholds',
  compare: 'compare',
  contrast: 'compare',
};

const route = useRoute();
const library = useLibrary();
const jobs = useJobs();
const jobsElsewhere = computed(() =>
  [...jobs.running.values()]
    .filter(({ kind }) => kind !== 'bound')
    .map(({ id, scenarioId, kind, share }) => ({
      id,
      to: { name: SCREEN_OF[kind], params: scenarioId ? { id: scenarioId } : {} },
      name: library.entries.find((entry) => entry.id === scenarioId)?.scenario.name ?? 'Fitting the log',
      percent: Math.floor(100 * share),
    }))
    .filter(({ to }) => to.name !== route.name || String(to.params.id) !== String(route.params.id)),
);
</script>

<template>
  <nav aria-label="Screens">
    <p class="brand"><img :src="icon" alt="" width="26" height="26" />Holdback</p>
    <RouterLink v-for="item in GENERAL" :key="item.name" :to="{ name: item.name }" class="item">
      <component :is="item.icon" aria-hidden="true" />{{ item.label }}
    </RouterLink>
    <template v-if="library.open">
      <p class="section" :title="library.open.scenario.name">{{ library.open.scenario.name }}</p>
      <RouterLink
        v-for="item in OF_SCENARIO"
        :key="item.name"
        :to="{ name: item.name, params: { id: library.open.id } }"
        class="item"
      >
        <component :is="item.icon" aria-hidden="true" />{{ item.label }}
      </RouterLink>
    </template>
    <div class="foot">
      <RouterLink v-for="job in jobsElsewhere" :key="job.id" :to="job.to" class="job small">
        <span>Working, {{ job.percent }}&nbsp;%</span>
        <span class="muted">{{ job.name }}</span>
      </RouterLink>
      <button type="button" class="item" @click="switchTheme">
        <component :is="isDark ? Sunny : Moon" aria-hidden="true" />{{ isDark ? 'Light theme' : 'Dark theme' }}
      </button>
    </div>
  </nav>
</template>

<style scoped>
nav,
.foot {
  display: flex;
  flex-direction: column;
  gap: 2px;
}

nav {
  padding: 18px 10px 12px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
}

.brand {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 4px 8px 16px;
  font-size: 17px;
  font-weight: 680;
  letter-spacing: -0.01em;
}

.item {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 8px 10px;
  border: 0;
  border-radius: 7px;
  background: none;
  color: var(--text);
  font: inherit;
  text-decoration: none;
  cursor: pointer;
}

.item:hover {
  background: var(--sunken);
}

.item[aria-current='page'] {
  background: var(--accent-wash);
  color: var(--accent);
  font-weight: 580;
}

.item svg {
  width: 17px;
}

.section {
  display: -webkit-box;
  flex: none;
  margin: 14px 10px 6px;
  padding-top: 14px;
  overflow: hidden;
  border-top: 1px solid var(--line);
  color: var(--muted);
  font-size: 12.5px;
  font-weight: 580;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

.foot {
  margin-top: auto;
}

.job {
  margin-bottom: 4px;
  padding: 6px 10px;
  border-radius: 7px;
  background: var(--accent-wash);
  text-decoration: none;
}

.job span {
  display: block;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
