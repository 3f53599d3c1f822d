<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { ref } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { useLibrary } from '../app/library';
import DetailsForm from '../components/DetailsForm.vue';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const emit = defineEmits<{ close: [] }>();
const library = useLibrary();
const scenario = ref(entry.scenario);

async function save(): Promise<void> {
  await library.save(entry.id, { ...scenario.value, name: scenario.value.name.trim() || entry.scenario.name });
  emit('close');
}
</script>

<template>
  <ElDialog model-value title="Name, notes and tags" width="520px" :close-on-click-modal="false" @close="emit('close')">
    <DetailsForm v-model="scenario" @submit="save" />
    <template #footer>
      <div class="row" style="justify-content: flex-end">
        <ElButton @click="emit('close')">Cancel</ElButton>
        <ElButton type="primary" @click="save">Save</ElButton>
      </div>
    </template>
  </ElDialog>
</template>
