<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { plural } from '../../src-shared/words/format';
import { describeSizing, staffingOf } from '../../src-shared/words/sizing';
import { describeServers } from '../../src-shared/words/whole-cycle';
import { planWith } from '../app/adopt';
import type { Decision } from '../app/recommendation';
import { useSay } from '../app/terms';
import SizingStatus from './SizingStatus.vue';

/** In place of the recommendation, where today's servers cannot keep up. `brief` leaves the sizing to the screen. */
const { entry, sizing } = defineProps<{
  entry: ScenarioEntry;
  reason: string;
  sizing: Decision<'size'>;
  brief?: boolean;
}>();
const say = useSay();
const router = useRouter();
const sized = computed(() => (sizing.isOutOfDate.value ? undefined : sizing.result.value));
const staffing = computed(() => sized.value && staffingOf(sized.value, entry.scenario));
const open = (name: string): Promise<unknown> => router.push({ name, params: { id: entry.id } });
</script>

<template>
  <section class="card stack tight lead" aria-label="Recommendation">
    <h2>{{ describeServers(entry.scenario) }} cannot keep up.</h2>
    <p v-if="sized && !brief" style="font-weight: 550">{{ describeSizing(sized, entry.scenario).join(' ') }}</p>
    <p class="muted">{{ say(reason) }}</p>
    <div class="row">
      <ElButton v-if="staffing" type="primary" :disabled="!sizing.isFinal.value" @click="planWith(entry, staffing)">
        {{ say(`Plan with ${plural(staffing.servers, 'server')}`) }}
      </ElButton>
      <ElButton v-else-if="!brief && !sizing.job.value" type="primary" @click="open('capacity')">{{
        say('How many servers?')
      }}</ElButton>
      <ElButton @click="open('edit')">Check the inputs</ElButton>
    </div>
    <SizingStatus :sizing />
  </section>
</template>
