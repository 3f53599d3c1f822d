<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Job } from '../../src-shared/contract/api';
import type { Failure } from '../../src-shared/errors';
import JobProgress from './JobProgress.vue';
import NoticeBox from './NoticeBox.vue';

defineProps<{ job?: Job; failure: Failure | null; isOutOfDate: boolean; label: string }>();
defineEmits<{ again: [] }>();
</script>

<template>
  <JobProgress v-if="job" :job :label class="card" style="padding-block: 8px" />
  <NoticeBox v-else-if="failure?.kind === 'cancelled' && !isOutOfDate">The calculation was cancelled.</NoticeBox>
  <NoticeBox v-else-if="failure && failure.kind !== 'cancelled'" tone="error">{{ failure.message }}</NoticeBox>
  <NoticeBox v-if="isOutOfDate" tone="warning">
    <strong>Out of date.</strong> The figures below were worked out before the inputs, the options or the solver
    changed.
    <template #action><ElButton v-if="!job" @click="$emit('again')">Compute again</ElButton></template>
  </NoticeBox>
</template>
