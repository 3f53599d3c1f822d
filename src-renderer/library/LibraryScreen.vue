<script setup lang="ts">
import { Collection, Delete, Plus, Search } from '@element-plus/icons-vue';
import { ElButton, ElInput, ElPagination, ElSegmented } from 'element-plus';
import { computed, ref, shallowRef, watch } from 'vue';
import { useRouter } from 'vue-router';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { plural } from '../../src-shared/words/format';
import { useLibrary } from '../app/library';
import { confirmed } from '../app/messages';
import { settings } from '../app/settings';
import { call } from '../app/transport';
import EmptyState from '../components/EmptyState.vue';
import MenuButton from '../components/MenuButton.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import { draftSetting } from '../wizard/draft';
import DetailsDialog from './DetailsDialog.vue';
import ScenarioRow from './ScenarioRow.vue';
import { backUpLibrary, restoreLibrary } from './backup';
import { search } from './search';
import { exportLibrary, importScenarios } from './transfer';

const PAGE_SIZE = 25;
const FILE_ITEMS = [
  { label: 'Import scenarios…', action: importScenarios },
  { label: 'Export the whole library…', action: exportLibrary },
  { label: 'Back up, with results…', action: backUpLibrary, divided: true },
  { label: 'Restore from a backup…', action: restoreLibrary },
];

const library = useLibrary();
const router = useRouter();
const query = ref('');
const place = ref<'active' | 'trash'>('active');
const page = ref(1);
const editing = shallowRef<ScenarioEntry>();

const trashed = computed(() => library.entries.filter(({ isTrashed }) => isTrashed));
const places = computed(() => [
  { value: 'active', label: `Scenarios (${library.active.length})` },
  { value: 'trash', label: `Trash (${trashed.value.length})` },
]);
// The examples are all of one age. The worked ones have a trade, and so come above the paper's.
const newestFirst = computed(() =>
  (place.value === 'trash' ? trashed.value : library.active).toSorted(
    (a, b) =>
      Number(a.updatedAt < b.updatedAt) - Number(a.updatedAt > b.updatedAt) ||
      Number(!a.scenario.trade) - Number(!b.scenario.trade),
  ),
);
const found = computed(() => search(newestFirst.value, query.value));
watch([query, place], () => (page.value = 1));
const shown = computed(() => {
  const current = Math.min(page.value, Math.ceil(found.value.length / PAGE_SIZE));
  return found.value.slice((current - 1) * PAGE_SIZE, current * PAGE_SIZE);
});

async function emptyTrash(): Promise<void> {
  const question = `Delete ${plural(trashed.value.length, 'scenario')} and their results? This cannot be undone.`;
  if (!(await confirmed('Empty the trash', question, 'Delete for good'))) return;
  await call('scenario.emptyTrash', null);
  await library.load();
}
</script>

<template>
  <div class="screen">
    <ScreenHeader
      title="Library"
      subtitle="Open a scenario to see how many servers you need, and how many to hold back."
    >
      <MenuButton label="Import and export" :items="FILE_ITEMS" />
      <ElButton type="primary" :icon="Plus" @click="router.push({ name: 'new' })">New scenario</ElButton>
    </ScreenHeader>
    <NoticeBox v-if="settings[draftSetting(null)]">
      You have an unfinished scenario.
      <template #action><ElButton @click="router.push({ name: 'new' })">Continue it</ElButton></template>
    </NoticeBox>
    <div class="row spread">
      <ElInput
        v-model="query"
        :prefix-icon="Search"
        clearable
        placeholder="Search names, notes and tags"
        aria-label="Search"
        style="width: 320px"
      />
      <div class="row">
        <ElButton v-if="place === 'trash' && trashed.length" :icon="Delete" @click="emptyTrash"
          >Empty the trash</ElButton
        >
        <ElSegmented v-model="place" :options="places" aria-label="Show" />
      </div>
    </div>
    <ul v-if="shown.length" class="card" aria-label="Scenarios">
      <ScenarioRow
        v-for="entry in shown"
        :key="entry.id"
        :entry
        @tag="query = `#${$event}`"
        @details="editing = entry"
      />
    </ul>
    <EmptyState v-else-if="query" :icon="Search" title="Nothing matches">
      Try fewer words.
      <template #action><ElButton @click="query = ''">Clear the search</ElButton></template>
    </EmptyState>
    <EmptyState v-else-if="place === 'trash'" :icon="Delete" title="The trash is empty">
      Scenarios that you move here can be restored, with their results.
    </EmptyState>
    <EmptyState v-else :icon="Collection" title="No scenarios yet">
      Choose New scenario and answer a few questions about your servers and users, or import a scenario file.
    </EmptyState>
    <ElPagination
      v-model:current-page="page"
      :total="found.length"
      :page-size="PAGE_SIZE"
      layout="prev, pager, next, total"
      hide-on-single-page
    />
    <DetailsDialog v-if="editing" :entry="editing" @close="editing = undefined" />
  </div>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}
</style>
