<script setup lang="ts">
import { ElInput } from 'element-plus';
import { ref, useId, watch } from 'vue';
import { LIMITS } from '../../src-shared/limits';
import type { Scenario } from '../../src-shared/scenario/scenario';

const scenario = defineModel<Scenario>({ required: true });
defineEmits<{ submit: [] }>();
const id = useId();
const tagText = ref(scenario.value.tags?.join(', ') ?? '');
const change = (changes: Partial<Scenario>): void => void (scenario.value = { ...scenario.value, ...changes });
const toTags = (text: string): string[] => [
  ...new Set(
    text
      .split(',')
      .map((tag) => tag.trim().replace(/^#/, ''))
      .filter(Boolean),
  ),
];
// The tags may also change from outside, when a draft is discarded.
watch(
  () => scenario.value.tags ?? [],
  (tags) => tags.join() === toTags(tagText.value).join() || (tagText.value = tags.join(', ')),
);
</script>

<template>
  <div class="stack" style="gap: 12px">
    <div class="control">
      <label :for="`${id}-name`">Name</label>
      <ElInput
        :id="`${id}-name`"
        :model-value="scenario.name"
        :maxlength="LIMITS.nameLength"
        @update:model-value="change({ name: $event })"
        @keyup.enter="$emit('submit')"
      />
    </div>
    <div class="control">
      <label :for="`${id}-notes`">Notes</label>
      <ElInput
        :id="`${id}-notes`"
        :model-value="scenario.notes ?? ''"
        type="textarea"
        :rows="3"
        :maxlength="LIMITS.notesLength"
        @update:model-value="change({ notes: $event })"
      />
    </div>
    <div class="control">
      <label :for="`${id}-tags`">Tags, separated by commas</label>
      <ElInput
        :id="`${id}-tags`"
        v-model="tagText"
        @update:model-value="change({ tags: toTags($event) })"
        @keyup.enter="$emit('submit')"
      />
    </div>
  </div>
</template>
