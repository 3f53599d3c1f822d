<script setup lang="ts">
import { CircleCloseFilled, InfoFilled, WarningFilled } from '@element-plus/icons-vue';

const { tone = 'info' } = defineProps<{ tone?: 'info' | 'warning' | 'error' }>();
const ICONS = { info: InfoFilled, warning: WarningFilled, error: CircleCloseFilled };
</script>

<template>
  <div class="notice" :class="tone" :role="tone === 'error' ? 'alert' : 'status'">
    <component :is="ICONS[tone]" class="icon" aria-hidden="true" />
    <div class="words"><slot /></div>
    <slot name="action" />
  </div>
</template>

<style scoped>
.notice {
  --tone: var(--accent);
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 9px 14px;
  border: 1px solid color-mix(in srgb, var(--tone) 30%, var(--surface));
  border-radius: 8px;
  background: color-mix(in srgb, var(--tone) 8%, var(--surface));
}

.warning {
  --tone: var(--warn);
}

.error {
  --tone: var(--bad);
}

.icon {
  flex: none;
  width: 18px;
  color: var(--tone);
}

.words {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
