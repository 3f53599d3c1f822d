<script setup lang="ts">
import { computed } from 'vue';
import ChoiceTiles from './ChoiceTiles.vue';
import FieldBox from './FieldBox.vue';
import type { Part } from './plain-fields';
import type { Box } from './read-draft';
import type { Wizard } from './use-draft';

const WORDS: Record<Part, { question: string; yes: string; no: string }> = {
  returns: {
    question: 'Do users come back?',
    yes: 'See whether to keep servers free for them.',
    no: 'Count all alike, and find how many servers you need.',
  },
  money: {
    question: 'Do you want to count money?',
    yes: 'Find what earns the most.',
    no: 'Plan by the targets alone.',
  },
};

const { part, wizard } = defineProps<{ part: Part; boxes: Box[]; wizard: Wizard }>();
const options = computed(() => [
  { value: true, label: 'Yes', note: wizard.say(WORDS[part].yes) },
  { value: false, label: 'No, skip this', note: wizard.say(WORDS[part].no) },
]);
</script>

<template>
  <section class="card stack">
    <ChoiceTiles
      :model-value="wizard.reading.value.parts[part]"
      :label="wizard.say(WORDS[part].question)"
      :options
      :columns="2"
      @update:model-value="wizard.change({ parts: { ...wizard.draft.value.parts, [part]: $event } })"
    />
    <FieldBox v-for="box in boxes" :key="box.id" :box :wizard />
  </section>
</template>
