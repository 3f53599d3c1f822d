<script setup lang="ts">
import { computed } from 'vue';
import ChoiceTiles from './ChoiceTiles.vue';
import FieldBox from './FieldBox.vue';
import type { Box } from './read-draft';
import type { Wizard } from './use-draft';

type Tile = [label: string, note: string];
interface Words {
  question: string;
  yes: Tile;
  no: Tile;
}
type Asked = 'returns' | 'money' | 'line' | 'returningLine' | 'redials';

const LINE: Omit<Words, 'question'> = {
  yes: ['They wait', 'They join a line.'],
  no: ['They leave', 'Nobody queues.'],
};
const WORDS: Record<Asked, Words> = {
  returns: {
    question: 'Do users come back?',
    yes: ['Yes', 'See whether to keep servers free for them.'],
    no: ['No, skip this', 'Count all alike, and find how many servers you need.'],
  },
  money: {
    question: 'Do you want to count money?',
    yes: ['Yes', 'Find what earns the most.'],
    no: ['No, skip this', 'Plan by the targets alone.'],
  },
  line: { question: 'What do users do when all servers are busy?', ...LINE },
  returningLine: { question: 'What do returning users do?', ...LINE },
  redials: {
    question: 'Do new users try again if they are not served?',
    yes: ['Some try again', 'That adds to the load.'],
    no: ['They are lost', 'Each tries only once.'],
  },
};

const { part, wizard } = defineProps<{ part: Asked; boxes: Box[]; wizard: Wizard }>();
const question = computed(() => {
  const { question: text } = WORDS[part];
  return wizard.say(part === 'line' && wizard.reading.value.parts.apart ? text.replace('users', 'new users') : text);
});
const options = computed(() =>
  [WORDS[part].yes, WORDS[part].no].map(([label, note], index) => ({ value: !index, label, note: wizard.say(note) })),
);
</script>

<template>
  <section class="card stack">
    <ChoiceTiles
      :model-value="wizard.reading.value.parts[part]"
      :label="question"
      :options
      :columns="2"
      @update:model-value="wizard.choose(part, Boolean($event))"
    />
    <FieldBox v-for="box in boxes" :key="box.id" :box :wizard />
    <slot />
  </section>
</template>
