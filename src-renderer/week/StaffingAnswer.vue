<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { staffedIn } from '../../src-shared/results/by-interval';
import { canonicalJson } from '../../src-shared/scenario/inputs';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { periodsOf, withStaffing } from '../../src-shared/scenario/schedule';
import { describeStaffing, type NamedStaffing } from '../../src-shared/words/plan';
import { useLibrary } from '../app/library';
import { showDone } from '../app/messages';
import MethodChip from '../components/MethodChip.vue';

/** What a staffing comes to, and the button that makes it the scenario's. `scenario` is in the result's time unit. */
const { entry, staffing, scenario, shrinkage } = defineProps<{
  entry: ScenarioEntry;
  staffing: NamedStaffing;
  scenario: Scenario;
  shrinkage: number;
  canSave: boolean;
}>();
const words = computed(() => describeStaffing(staffing, scenario, shrinkage));
const staffed = computed(() => staffedIn(staffing.result.byInterval));
const isSaved = computed(() => canonicalJson(staffed.value) === canonicalJson(staffedIn(periodsOf(entry.scenario))));

async function save(): Promise<void> {
  await useLibrary().save(entry.id, withStaffing(entry.scenario, staffed.value));
  showDone('The other screens now use this staffing.');
}
</script>

<template>
  <section class="card lead stack tight" aria-label="Answer">
    <h2>{{ words.lead }}</h2>
    <p>{{ words.rest.join(' ') }}</p>
    <div class="row" style="flex-wrap: nowrap">
      <MethodChip :result="staffing.result" />
      <p class="muted small" style="flex: 1">{{ words.method }}</p>
      <ElButton type="primary" :disabled="isSaved || !canSave" @click="save">
        {{ isSaved ? 'In use on every screen' : 'Save in the scenario' }}
      </ElButton>
    </div>
  </section>
</template>
