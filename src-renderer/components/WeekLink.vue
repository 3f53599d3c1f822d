<script setup lang="ts">
import { RouterLink } from 'vue-router';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import type { ScreenName } from '../../src-shared/contract/screens';
import { worded } from '../../src-shared/words/trade';

const SCREEN: ScreenName = 'capacity';

defineProps<{ entry: ScenarioEntry }>();
</script>

<template>
  <RouterLink :to="{ name: SCREEN, params: { id: entry.id } }">{{
    worded('Plan the servers for each interval', entry.scenario)
  }}</RouterLink>
</template>

<style scoped>
a {
  color: var(--accent);
  white-space: nowrap;
}
</style>
