<script setup lang="ts">
import { Guide } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { methodOf } from '../../src-shared/results/engines';
import { formatThresholds } from '../../src-shared/words/format';
import { describeRecommendation, describeSearch, headlineOf, ladderSteps } from '../../src-shared/words/recommendation';
import { formatResult } from '../../src-shared/words/result';
import { adopt, isAdopted } from '../app/adopt';
import { useCertificate } from '../app/bound';
import { useRecommendation } from '../app/recommendation';
import ChartCard from '../charts/ChartCard.vue';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import CountInput from '../components/CountInput.vue';
import DataTable from '../components/DataTable.vue';
import EmptyState from '../components/EmptyState.vue';
import MethodChip from '../components/MethodChip.vue';
import MethodPicker from '../components/MethodPicker.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import TargetInputs from '../components/TargetInputs.vue';
import { drawRule, drawTradeOff, RULE_COLUMNS, ruleRows } from './charts';
import { exportRuleCard, RULE_NOTE } from './rule-card';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const { stored, job, failure, reserve, compute, isOutOfDate } = useRecommendation(() => entry);
const optimum = computed(() => stored.value?.result);
const certificate = useCertificate(
  () => entry,
  () => (isOutOfDate.value ? undefined : optimum.value),
);
const timeUnit = computed(() => stored.value?.timeUnit ?? entry.scenario.timeUnit);
const steps = computed(() => (optimum.value ? ladderSteps(optimum.value) : []));
const ladderRows = computed(() =>
  steps.value.map(({ reserve: most, policy, gain }) => [
    most,
    formatThresholds(policy.thresholds),
    formatResult('profit', policy, undefined, 6),
    gain,
    formatResult('lossNew', policy, undefined, 3),
    formatResult('lossReturning', policy, undefined, 3),
  ]),
);
</script>

<template>
  <div class="screen">
    <ScreenHeader title="Policy" :subtitle="entry.scenario.name">
      <MethodPicker :scenario-id="entry.id" @change="compute" />
      <ElButton :disabled="!optimum || isOutOfDate" @click="optimum && exportRuleCard(entry.scenario, optimum.best)"
        >Export rule card</ElButton
      >
    </ScreenHeader>
    <div class="row fields">
      <CountInput v-model="reserve" label="Hold back at most" :min="1" :max="entry.scenario.servers" width="120px" />
      <TargetInputs :entry :ids="['targets.maxLossNew', 'targets.maxLossReturning']" @saved="compute" />
    </div>
    <AnalysisStatus :job :failure :is-out-of-date label="Finding the best policy" @again="compute" />
    <div v-if="optimum" class="stack" :class="{ 'out-of-date': isOutOfDate }">
      <section class="card stack tight lead" aria-label="Recommendation">
        <h2>{{ describeRecommendation(headlineOf(optimum), timeUnit) }}</h2>
        <p>{{ describeSearch(optimum) }} {{ certificate }}</p>
        <DataTable
          :columns="RULE_COLUMNS"
          :rows="ruleRows(optimum.best.thresholds, optimum.best.distributions.busy.probabilities.length - 1)"
        />
        <p class="muted small">{{ RULE_NOTE }}</p>
        <p class="row"><MethodChip :result="optimum.best" /></p>
      </section>
      <ChartCard
        title="The rule as a picture"
        note="The stronger the colour, the more of the time the system is there."
        :caption="entry.scenario.name"
        :drawing="drawRule(optimum.best)"
        height="280px"
      />
      <section class="card stack tight" aria-label="Simpler rules">
        <h2>What each further server held back adds</h2>
        <p class="muted small">A simpler rule is easier to follow, and may earn nearly as much.</p>
        <DataTable
          :columns="['At most', 'Thresholds', `Profit per ${timeUnit}`, 'Gain', 'New turned away', 'Returning lost']"
          :rows="ladderRows"
          last-column="Use"
        >
          <template #last="{ row }">
            <span v-if="isAdopted(entry, steps[row].policy.thresholds)" class="chip">In use</span>
            <ElButton
              v-else
              size="small"
              :disabled="isOutOfDate"
              :aria-label="`Adopt ${ladderRows[row][1]}`"
              @click="adopt(entry, steps[row].policy.thresholds)"
              >Adopt</ElButton
            >
          </template>
        </DataTable>
      </section>
      <ChartCard
        v-if="optimum.frontier.length"
        title="The trade-off between the two losses"
        :note="`Each dot is a policy that no other that was ${methodOf(optimum.searchedBy) === 'simulate' ? 'simulated' : 'tried'} beats on both.`"
        :caption="entry.scenario.name"
        :drawing="drawTradeOff(optimum, entry.scenario.targets)"
        height="280px"
      />
    </div>
    <EmptyState v-else-if="stored === null" :icon="Guide" :title="job ? 'Trying policies' : 'No policy yet'">
      The best policy appears here as a rule that staff can follow, with what simpler rules would earn.
      <template #action><ElButton v-if="!job" type="primary" @click="compute">Find the best policy</ElButton></template>
    </EmptyState>
  </div>
</template>
