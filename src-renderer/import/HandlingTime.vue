<script setup lang="ts">
import { ElInput } from 'element-plus';
import { ref } from 'vue';
import { toFailure } from '../../src-shared/errors';
import { parseTypedDuration } from '../../src-shared/input/typed-numbers';
import type { ReportSummary } from '../../src-shared/logs/fits';
import { MINUTE } from '../../src-shared/time';
import { describeHandling } from '../../src-shared/words/row';
import { decimalMark } from '../app/settings';

const { reported } = defineProps<{ reported?: ReportSummary['handling'] }>();
/** In seconds, and null until a valid one is typed. */
const seconds = defineModel<number | null>({ required: true });
const typed = ref(seconds.value ? String(Number((seconds.value / MINUTE).toFixed(2))).replace('.', decimalMark) : '');
const error = ref('');

function apply(text: string): void {
  let value = 0;
  try {
    if (text.trim()) value = MINUTE * parseTypedDuration(text, 'minute', decimalMark);
    error.value = value > 0 || !text.trim() ? '' : 'Give a time above 0.';
  } catch (failure) {
    error.value = toFailure(failure).message;
  }
  seconds.value = value > 0 ? value : null;
}
</script>

<template>
  <section class="card stack tight" aria-label="Handling time">
    <p v-if="reported">{{ describeHandling(reported) }}</p>
    <div class="row">
      <label for="handling-time" style="font-weight: 560">{{
        reported ? 'To use your own instead, type it:' : 'This file has no durations. Your average handling time is'
      }}</label>
      <ElInput id="handling-time" v-model="typed" placeholder="m:ss" style="width: 80px" @input="apply" />
      <span>minutes</span>
    </div>
    <p v-if="error" class="bad small" role="alert">{{ error }}</p>
  </section>
</template>
