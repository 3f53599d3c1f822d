<script setup lang="ts">
import { Download } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed, useTemplateRef } from 'vue';
import { saveFile } from '../app/files';
import { useSay } from '../app/terms';
import ChartCanvas from './ChartCanvas.vue';
import { reworded, type Drawing } from './drawing';
import { pictureBytes, toPicture } from './picture';

const {
  title,
  drawing,
  caption,
  isOwnTitle,
  height = '230px',
} = defineProps<{
  title: string;
  /** The title is the planner's text, such as a name, and stays as it is. */
  isOwnTitle?: boolean;
  drawing: Drawing;
  /** One sentence on how to read it. It is also the chart's text alternative. */
  note?: string;
  /** A second line for the exported picture, such as the scenario's name. */
  caption?: string;
  height?: string;
}>();
defineEmits<{ pick: [index: number, dataset: number] }>();
const card = useTemplateRef('card');
const say = useSay();
const heading = computed(() => (isOwnTitle ? title : say(title)));

function savePicture(): Promise<void> {
  const isTall = (card.value?.clientHeight ?? 0) > 350;
  const picture = toPicture(
    reworded(drawing, say),
    860,
    isTall ? 600 : 400,
    caption ? [heading.value, caption] : [heading.value],
  );
  return saveFile(heading.value, 'png', pictureBytes(picture));
}
</script>

<template>
  <section ref="card" class="card stack tight">
    <div class="head">
      <h2>{{ heading }}</h2>
      <slot name="tools" />
      <ElButton text size="small" :icon="Download" :aria-label="`Save as PNG: ${heading}`" @click="savePicture"
        >PNG</ElButton
      >
      <p v-if="note" class="muted small">{{ say(note) }}</p>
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
