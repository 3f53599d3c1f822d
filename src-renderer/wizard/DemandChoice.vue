<script setup lang="ts">
import ChoiceTiles from './ChoiceTiles.vue';
import ClockCard from './ClockCard.vue';
import type { Wizard } from './use-draft';

const { wizard } = defineProps<{ wizard: Wizard }>();
const { reading, draft } = wizard;
const OPTIONS = [
  { value: false, label: 'Steady', note: 'One rate at all times.' },
  { value: true, label: 'It follows the clock', note: 'Plan a day or a week.' },
];
</script>

<template>
  <section class="card stack">
    <ChoiceTiles
      :model-value="reading.parts.clock"
      label="Is demand steady?"
      :options="OPTIONS"
      :columns="2"
      @update:model-value="wizard.choose('clock', Boolean($event))"
    />
    <ClockCard v-if="reading.clock" :reading="reading.clock" :wizard />
    <p v-else-if="draft.base.schedule" class="muted small">Saving drops all that this scenario says by interval.</p>
    <p
      v-for="id in Object.keys(reading.errors).filter((each) => /^schedule\.(?!total)/.test(each))"
      :key="id"
      class="bad small"
      role="alert"
    >
      {{ reading.errors[id] }}
    </p>
  </section>
</template>
