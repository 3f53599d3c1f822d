<script setup lang="ts">
import type { Component } from 'vue';
import { useSay } from '../app/terms';

defineProps<{ icon: Component; title: string }>();
const say = useSay();
</script>

<template>
  <div class="card empty">
    <component :is="icon" class="icon" aria-hidden="true" />
    <h2>{{ say(title) }}</h2>
    <p class="muted"><slot /></p>
    <div class="row"><slot name="action" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 8px;
  padding: 56px 24px;
  text-align: center;
}

.icon {
  width: 56px;
  margin-bottom: 6px;
  padding: 13px;
  border-radius: 14px;
  background: var(--accent-wash);
  color: var(--accent);
}

p {
  max-width: 500px;
  margin-bottom: 8px;
}
</style>
