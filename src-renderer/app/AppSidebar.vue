<script setup lang="ts">
import { Moon, Sunny } from '@element-plus/icons-vue';
import { computed, type Component } from 'vue';
import { RouterLink, useRoute } from 'vue-router';
import type { JobKind } from '../../src-shared/contract/api';
import { needsScenario, SCREEN_NAMES, SCREENS, type ScreenName } from '../../src-shared/contract/screens';
import icon from './icon.svg';
import { useJobs } from './jobs';
import { useLibrary } from './library';
import { isOffered, VIEWS } from './router';
import { isDark, switchTheme } from './theme';

const itemOf = (name: ScreenName): { name: ScreenName; label: string; icon: Component } => ({
  name,
  label: SCREENS[name].label,
  icon: VIEWS[name].icon,
});
const GENERAL = SCREEN_NAMES.filter((name) => !needsScenario(name)).map(itemOf);
const OF_SCENARIO = SCREEN_NAMES.filter(needsScenario).map(itemOf);
const screenOf = (kind: JobKind): ScreenName | undefined =>
  SCREEN_NAMES.find((name) => SCREENS[name].jobs?.includes(kind));

const route = useRoute();
const library = useLibrary();
const jobs = useJobs();
const offered = computed(() =>
  OF_SCENARIO.filter(({ name }) => library.open && isOffered(name, library.open.scenario)),
);
const jobsElsewhere = computed(() =>
  [...jobs.running.values()]
    .filter(({ kind }) => screenOf(kind))
    // The recommendation shows the progress of its own sizing.
    .filter(
      ({ kind, scenarioId }) =>
        kind !== 'size' || scenarioId !== library.openId || !['overview', 'policy'].includes(String(route.name)),
    )
    .map(({ id, scenarioId, kind, share }) => ({
      id,
      to: scenarioId ? { name: screenOf(kind), params: { id: scenarioId } } : { name: 'import', params: {} },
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
        v-for="item in offered"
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
  padding: 18px 6px 12px;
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
  gap: 8px;
  padding: 8px 0 8px 10px;
  border: 0;
  border-radius: 7px;
  background: none;
  color: var(--text);
  font: inherit;
  text-decoration: none;
  white-space: nowrap;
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
  flex: none;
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

/* A low window must still show every entry, and a running job. */
@media (max-height: 760px) {
  nav {
    padding-block: 10px 8px;
  }

  .brand {
    padding-bottom: 8px;
  }

  .item {
    padding-block: 4px;
  }

  .section {
    margin-block: 8px 4px;
    padding-top: 8px;
    -webkit-line-clamp: 2;
  }
}
</style>
