<script setup lang="ts">
import { RouterLink } from 'vue-router';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { worded } from '../../src-shared/words/trade';

defineProps<{ entry: ScenarioEntry }>();
</script>

<template>
  <RouterLink :to="{ name: 'week', params: { id: entry.id } }">{{
    worded('Plan the servers for each interval', entry.scenario)
  }}</RouterLink>
</template>

<style scoped>
a {
  white-space: nowrap;
}
</style>
