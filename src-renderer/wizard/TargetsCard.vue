<script setup lang="ts">
import { computed } from 'vue';
import { describeServiceTarget } from '../../src-shared/scenario/describe';
import FieldBox from './FieldBox.vue';
import type { Box } from './read-draft';
import type { Wizard } from './use-draft';

const { boxes, wizard } = defineProps<{ boxes: Box[]; wizard: Wizard }>();
const ofLoss = computed(() => boxes.filter(({ id }) => id.startsWith('targets.maxLoss')));
const ofWaiting = computed(() => boxes.filter((box) => !ofLoss.value.includes(box)));
const target = computed(() => {
  const { checked } = wizard.reading.value;
  return checked && describeServiceTarget(checked.scenario);
});
</script>

<template>
  <section v-if="ofWaiting.length" class="card stack">
    <div class="row" style="justify-content: space-between">
      <h2>{{ wizard.say('How soon should users be answered?') }}</h2>
      <span v-if="target" class="chip">{{ target }}</span>
    </div>
    <FieldBox v-for="box in ofWaiting" :key="box.id" :box :wizard />
  </section>
  <section class="card stack">
    <h2>{{ wizard.say('How many users can you afford to lose?') }}</h2>
    <FieldBox v-for="box in ofLoss" :key="box.id" :box :wizard />
  </section>
</template>
