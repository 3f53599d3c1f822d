<script setup lang="ts">
import { provide, useTemplateRef, watch } from 'vue';
import { RouterView, useRoute } from 'vue-router';
import AppSidebar from './AppSidebar.vue';
import { listenForCommands } from './commands';
import { useLibrary } from './library';
import { SHOWN_TERMS } from './terms';

const route = useRoute();
const library = useLibrary();
const main = useTemplateRef('main');
listenForCommands();
provide(SHOWN_TERMS, () => (route.params.id && route.name !== 'edit' && library.open?.scenario) || {});

// A new screen starts at its top, and the next Tab goes into it.
watch(
  () => route.path,
  () => {
    main.value?.scrollTo(0, 0);
    main.value?.focus();
  },
);
</script>

<template>
  <div class="shell">
    <AppSidebar />
    <main ref="main" tabindex="-1">
      <RouterView v-if="!route.params.id" :key="route.path" />
      <RouterView v-else-if="library.open" :key="route.path + library.openId" :entry="library.open" />
    </main>
  </div>
</template>

<style scoped>
.shell {
  display: grid;
  grid-template-columns: 204px minmax(0, 1fr);
  height: 100vh;
}

main {
  position: relative;
  overflow-y: auto;
  outline: none;
  scrollbar-gutter: stable;
}
</style>
