<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Job } from '../../src-shared/contract/api';
import type { Failure } from '../../src-shared/errors';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import NoticeBox from '../components/NoticeBox.vue';

defineProps<{ state?: string; job?: Job; failure: Failure | null }>();
defineEmits<{ again: [] }>();
</script>

<template>
  <AnalysisStatus
    :job
    :failure="failure?.kind === 'cancelled' ? null : failure"
    :is-out-of-date="state === 'out of date'"
    label="Finding each best policy"
    @again="$emit('again')"
  />
  <NoticeBox v-if="state === 'unfinished'">
    This was stopped before its end. What it had finished is kept.
    <template #action><ElButton @click="$emit('again')">Resume</ElButton></template>
  </NoticeBox>
</template>
