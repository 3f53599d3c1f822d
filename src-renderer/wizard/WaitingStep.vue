<script setup lang="ts">
import { ElCheckbox } from 'element-plus';
import { computed } from 'vue';
import PartChoice from './PartChoice.vue';
import { isWithin, type Box } from './read-draft';
import type { Wizard } from './use-draft';

const { boxes, wizard } = defineProps<{ boxes: Box[]; wizard: Wizard }>();
const parts = computed(() => wizard.reading.value.parts);
const within = (path: string): Box[] => boxes.filter(({ id }) => isWithin(id, path));

/** Their own answers start from those that they shared. */
function setApart(apart: boolean): void {
  if (apart)
    for (const box of within('newUsers.waiting')) {
      const id = box.id.replace('newUsers', 'returningUsers');
      const { texts } = wizard.draft.value;
      if (box.id in texts && !(id in texts)) wizard.type({ ...box, id }, box.text);
    }
  wizard.choose('apart', apart);
}
</script>

<template>
  <PartChoice part="line" :wizard :boxes="within('newUsers.waiting')">
    <div v-if="parts.returns">
      <p v-if="parts.returningLine" class="small">
        {{ wizard.say('Returning users are answered first, from a line of their own.') }}
      </p>
      <ElCheckbox :model-value="parts.apart" @update:model-value="setApart(Boolean($event))">{{
        wizard.say('Give returning users their own answers')
      }}</ElCheckbox>
    </div>
  </PartChoice>
  <PartChoice v-if="parts.apart" part="returningLine" :wizard :boxes="within('returningUsers.waiting')" />
  <PartChoice part="redials" :wizard :boxes="within('newUsers.redial')" />
</template>
