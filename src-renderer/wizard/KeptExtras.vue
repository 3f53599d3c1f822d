<script setup lang="ts">
import { ElCheckbox } from 'element-plus';
import { computed } from 'vue';
import { plural } from '../../src-shared/words/format';
import NoticeBox from '../components/NoticeBox.vue';
import { EXTRAS, type Extra } from './clock';
import type { Wizard } from './use-draft';

/** What the saved schedule holds beside demand, which the wizard keeps but does not edit. */
const { wizard } = defineProps<{ wizard: Wizard }>();
const saved = computed(() => wizard.draft.value.base.schedule);
const dropped = computed(() => wizard.draft.value.dropped ?? []);
const extras = computed(() => (Object.keys(EXTRAS) as Extra[]).filter((name) => saved.value?.[name]));
const warning = computed(() => {
  const now = wizard.reading.value.partial.schedule;
  if (!now || !extras.value.some((name) => now[name])) return '';
  const isRecut =
    now.intervalMinutes !== saved.value?.intervalMinutes || now.demand.length !== saved.value.demand.length;
  const unstaffed = now.demand.filter((demand, i) => demand && now.servers?.[i] === 0).length;
  return [
    isRecut && 'What is kept has been cut to the new intervals.',
    isRecut && (now.servers ?? now.reserved) && 'Each has the most servers of those that it covers.',
    unstaffed && `${plural(unstaffed, 'open interval has', 'open intervals have')} no servers.`,
  ]
    .filter(Boolean)
    .join(' ');
});

function keep(name: Extra, isKept: boolean): void {
  wizard.change({ dropped: isKept ? dropped.value.filter((each) => each !== name) : [...dropped.value, name] });
}
</script>

<template>
  <div v-if="extras.length" role="group" aria-label="Also in this scenario">
    <h3>Also in this scenario</h3>
    <div v-for="name in extras" :key="name">
      <ElCheckbox :model-value="!dropped.includes(name)" @update:model-value="keep(name, Boolean($event))">{{
        wizard.say(`Keep ${EXTRAS[name]}`)
      }}</ElCheckbox>
    </div>
    <NoticeBox v-if="warning" tone="warning" class="small">{{ wizard.say(warning) }}</NoticeBox>
  </div>
</template>
