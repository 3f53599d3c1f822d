<script setup lang="ts">
import { Download } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { useTemplateRef } from 'vue';
import { saveFile } from '../app/files';
import ChartCanvas from './ChartCanvas.vue';
import type { Drawing } from './drawing';
import { pictureBytes, toPicture } from './picture';

const {
  title,
  drawing,
  caption,
  height = '230px',
} = defineProps<{
  title: string;
  drawing: Drawing;
  /** One sentence on how to read it. It is also the chart's text alternative. */
  note?: string;
  /** A second line for the exported picture, such as the scenario's name. */
  caption?: string;
  height?: string;
}>();
defineEmits<{ pick: [index: number, dataset: number] }>();
const card = useTemplateRef('card');

function savePicture(): Promise<void> {
  const isTall = (card.value?.clientHeight ?? 0) > 350;
  const picture = toPicture(drawing, 860, isTall ? 600 : 400, caption ? [title, caption] : [title]);
  return saveFile(title, 'png', pictureBytes(picture));
}
</script>

<template>
  <section ref="card" class="card stack tight">
    <div class="head">
      <h2>{{ title }}</h2>
      <slot name="tools" />
      <ElButton text size="small" :icon="Download" :aria-label="`Save as PNG: ${title}`" @click="savePicture"
        >PNG</ElButton
      >
      <p v-if="note" class="muted small">{{ note }}</p>
    </div>
    <slot>
      <ChartCanvas
        :drawing
        :label="`${title}. ${note ?? ''}`"
        :height
        @pick="(index, dataset) => $emit('pick', index, dataset)"
      />
    </slot>
  </section>
</template>

<style scoped>
section {
  justify-content: space-between;
}

.head {
  display: flex;
  flex-wrap: wrap;
  align-items: flex-start;
  gap: 0 8px;
}

p {
  width: 100%;
}

.head > :first-child {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}
</style>
