<script setup lang="ts">
import { RouterLink } from 'vue-router';
import { useLibrary } from '../app/library';

const library = useLibrary();
</script>

<template>
  <div class="screen">
    <h1>Library</h1>
    <h2 v-for="{ id, scenario } in library.entries" :key="id" class="card">
      <RouterLink :to="{ name: 'thresholds', params: { id } }">{{ scenario.name }}</RouterLink>
    </h2>
  </div>
</template>
