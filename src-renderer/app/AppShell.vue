<script setup lang="ts">
import { computed } from 'vue';
import { RouterLink, RouterView, useRoute } from 'vue-router';
import { useLibrary } from './library';

const route = useRoute();
const library = useLibrary();
const entry = computed(() => library.entries.find(({ id }) => id === Number(route.params.id)));
</script>

<template>
  <nav class="screen" style="padding-bottom: 0"><RouterLink to="/">Library</RouterLink></nav>
  <main><RouterView :key="route.path" v-bind="entry ? { entry } : {}" /></main>
</template>
