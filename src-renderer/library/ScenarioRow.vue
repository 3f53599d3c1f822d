<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { RouterLink, useRouter } from 'vue-router';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { LIMITS } from '../../src-shared/limits';
import { METHODS, weakestMethod } from '../../src-shared/results/engines';
import { hasReturns } from '../../src-shared/scenario/parts';
import { adviceOf } from '../../src-shared/words/recommendation';
import { cycleName, describeServers } from '../../src-shared/words/whole-cycle';
import { useLibrary } from '../app/library';
import { showDone } from '../app/messages';
import MenuButton, { type MenuItem } from '../components/MenuButton.vue';
import { exportScenario } from './transfer';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const emit = defineEmits<{ tag: [tag: string]; details: [] }>();
const library = useLibrary();
const router = useRouter();
const scenario = computed(() => entry.scenario);
const advice = computed(() =>
  entry.headline && entry.headline !== 'out of date' ? adviceOf(entry.headline, entry.scenario) : null,
);
const to = (name: string): { name: string; params: { id: number } } => ({ name, params: { id: entry.id } });

async function duplicate(): Promise<void> {
  await library.save(null, {
    ...scenario.value,
    name: `${scenario.value.name.slice(0, LIMITS.nameLength - 7)} (copy)`,
  });
  showDone('The copy is at the top of the library.');
}

async function trash(): Promise<void> {
  await library.setTrashed(entry.id, true);
  showDone('Moved to the trash, where it can be restored.');
}

const items: MenuItem[] = [
  { label: 'Edit inputs', action: () => router.push(to('edit')) },
  { label: 'Rename, notes and tags…', action: () => emit('details') },
  { label: 'Duplicate', action: duplicate },
  { label: 'Export…', action: () => exportScenario(scenario.value) },
  { label: 'Move to the trash', action: trash, divided: true },
];
</script>

<template>
  <li>
    <div class="about">
      <h2>
        <span v-if="entry.isTrashed">{{ scenario.name }}</span>
        <RouterLink v-else :to="to('overview')">{{ scenario.name }}</RouterLink>
      </h2>
      <p v-if="scenario.notes" class="muted small notes">{{ scenario.notes }}</p>
      <p class="row small">
        <span class="muted"
          >{{ describeServers(scenario) }}{{ scenario.schedule && `, through a ${cycleName(scenario.schedule)}` }}</span
        >
        <button
          v-for="tag in scenario.tags"
          :key="tag"
          type="button"
          class="chip"
          :aria-label="`Search for the tag ${tag}`"
          @click="emit('tag', tag)"
        >
          {{ tag }}
        </button>
      </p>
    </div>
    <p v-if="entry.headline === 'out of date'" class="muted small">Out of date: open it to compute again.</p>
    <p v-else-if="entry.headline" class="small">
      {{ [advice?.lead, advice?.rest.at(-1)].join(' ') }}
      <span class="muted"
        >({{
          entry.headline.method === 'exact' && !entry.headline.exhaustive
            ? 'Best found'
            : METHODS[weakestMethod([entry.headline, advice?.change ?? entry.headline])].label
        }})</span
      >
    </p>
    <p v-else class="muted small">No recommendation yet.</p>
    <ElButton v-if="entry.isTrashed" @click="library.setTrashed(entry.id, false)">Restore</ElButton>
    <div v-else class="row" style="gap: 0">
      <ElButton
        :style="{ visibility: hasReturns(scenario) ? undefined : 'hidden' }"
        text
        type="primary"
        :aria-label="`Heatmap of ${scenario.name}`"
        class="heatmap"
        @click="router.push(to('thresholds'))"
        >Heatmap</ElButton
      >
      <MenuButton :label="`Actions for ${scenario.name}`" :items icon-only />
    </div>
  </li>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: minmax(0, 1.5fr) minmax(0, 1fr) auto;
  align-items: center;
  gap: 20px;
  padding: 12px 10px 12px 18px;
}

li + li {
  border-top: 1px solid var(--line);
}

.about {
  display: grid;
  gap: 2px;
  overflow-wrap: anywhere;
}

h2 {
  font-size: 14.5px;
}

a {
  text-decoration: none;
}

a:hover {
  text-decoration: underline;
}

.notes {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.chip {
  cursor: pointer;
}

.el-button.heatmap {
  color: var(--accent);
}
</style>
