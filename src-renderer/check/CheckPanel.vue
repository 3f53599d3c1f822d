<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { Job } from '../../src-shared/contract/api';
import type { Failure } from '../../src-shared/errors';
import { overrulesScenario, type ReplayCheck, type ReplayRequest } from '../../src-shared/logs/replay';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { hasOwnStaffing } from '../../src-shared/scenario/schedule';
import { plural } from '../../src-shared/words/format';
import { describeCauses, describeReplay, describeReplayMethod, verdictOf } from '../../src-shared/words/replay';
import { worded } from '../../src-shared/words/trade';
import ChartCard from '../charts/ChartCard.vue';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import ReplayTarget from './ReplayTarget.vue';
import { drawAgainstServers, drawInUse } from './charts';
import { REFITS, type Refit } from './remedies';

/** A scenario beside its log, saved or not. `isStale` marks a check of earlier inputs. */
const { scenario, check, job, isStale } = defineProps<{
  scenario: Scenario;
  check?: ReplayCheck;
  job?: Job;
  failure: Failure | null;
  isStale: boolean;
  /** The log's number can be taken even if the scenario has it, since that leads on to the wizard. */
  isImport?: boolean;
}>();
defineEmits<{ again: []; refit: [cause: Refit]; useServers: [servers: number] }>();
const request = defineModel<ReplayRequest>('request', { required: true });
const refits = computed(() => (check?.causes ?? []).filter((cause): cause is Refit => cause in REFITS));
const isInUse = computed(() => check?.needed.replay === scenario.servers && !hasOwnStaffing(scenario));
const charts = computed(() => check && { servers: drawAgainstServers(check), inUse: drawInUse(check) });
// The ceiling's warning comes first of these, and belongs with the verdict.
const findings = computed(() => (check ? describeReplay(check, scenario) : []));
const warnings = computed(() => (check?.ceiling ? 1 : 0));
</script>

<template>
  <section v-if="check" class="card lead stack tight" :class="{ 'out-of-date': isStale }" aria-label="Verdict">
    <div class="verdict">
      <h2>{{ verdictOf(check, scenario) }}</h2>
      <span v-if="check.method !== 'exact'" class="chip" :class="{ estimate: check.method === 'estimate' }">{{
        check.method === 'estimate' ? 'Quick estimate' : 'Simulated'
      }}</span>
    </div>
    <p v-if="warnings || overrulesScenario(check)">
      {{ [...findings.slice(0, warnings), ...describeCauses(check, scenario)].join(' ') }}
    </p>
    <div v-if="overrulesScenario(check)" class="row">
      <ElButton v-for="cause in refits" :key="cause" :disabled="isStale" @click="$emit('refit', cause)">{{
        REFITS[cause]
      }}</ElButton>
      <ElButton
        v-if="check.needed.replay"
        :disabled="isStale || (isInUse && !isImport)"
        @click="$emit('useServers', check.needed.replay)"
        >{{
          worded(
            `${isInUse && !isImport ? 'The scenario has' : 'Use'} the log's ${plural(check.needed.replay, 'server')}`,
            scenario,
          )
        }}</ElButton
      >
    </div>
  </section>
  <AnalysisStatus :job :failure :is-out-of-date="false" label="Replaying the log" />
  <ElButton v-if="failure?.kind === 'cancelled'" style="align-self: start" @click="$emit('again')"
    >Check again</ElButton
  >
  <ReplayTarget v-if="!check && failure" v-model="request" :scenario />
  <div v-if="check && charts" class="stack" :class="{ 'out-of-date': isStale }">
    <ChartCard
      :title="check.measure === 'loss' ? 'Loss against servers' : 'Service level against servers'"
      :caption="scenario.name"
      :drawing="charts.servers"
    >
      <template #tools><ReplayTarget v-model="request" :scenario /></template>
    </ChartCard>
    <ChartCard
      title="Servers in use by hour"
      note="With nobody turned away."
      :caption="scenario.name"
      :drawing="charts.inUse"
      height="200px"
    />
    <section class="card stack tight">
      <h2>Other findings</h2>
      <p v-for="finding in findings.slice(warnings)" :key="finding">{{ finding }}</p>
      <details class="details">
        <summary>Details</summary>
        <p>{{ describeReplayMethod(check) }}</p>
      </details>
    </section>
  </div>
</template>

<style scoped>
.verdict {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: 16px;
}

.verdict > .chip {
  flex: none;
}

.row > .el-button {
  margin: 0;
}
</style>
