<script setup lang="ts">
import { Guide } from '@element-plus/icons-vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { filledUp } from '../../src-shared/results/best';
import { methodOf } from '../../src-shared/results/engines';
import { isOverloaded, measuresFor } from '../../src-shared/results/measures';
import type { PolicyResult } from '../../src-shared/results/results';
import { hasMoney } from '../../src-shared/scenario/parts';
import { describeDrawbacks, ladderSteps } from '../../src-shared/words/recommendation';
import { describeMethods, summaryCells, summaryHead } from '../../src-shared/words/result';
import { describeServers } from '../../src-shared/words/whole-cycle';
import { adopt, isAdopted } from '../app/adopt';
import { useDecision, useSizing } from '../app/recommendation';
import { useSay } from '../app/terms';
import ChartCard from '../charts/ChartCard.vue';
import AdviceCard from '../components/AdviceCard.vue';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import DataTable from '../components/DataTable.vue';
import EmptyState from '../components/EmptyState.vue';
import ScreenHeader from '../components/ScreenHeader.vue';
import SolvingOptions from '../components/SolvingOptions.vue';
import TargetInputs from '../components/TargetInputs.vue';
import { describeTimeShares } from '../overview/charts';
import { canDrawRule, drawRule, drawTradeOff, RULE_COLUMNS, ruleRows } from './charts';
import { exportRuleCard, ruleNote } from './rule-card';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const rule = useDecision(() => entry, 'optimise');
const sizing = useSizing(() => entry, rule);
const { stored, job, failure, compute, result: optimum, scenario, isOutOfDate, isFinal, overload } = rule;
const say = useSay();
/** The best policy for each number held back, with the recommended rule and the one that needs no count. */
const choices = computed(() => {
  if (!optimum.value) return [];
  const { recommended, withoutCount, best, noReservation } = optimum.value;
  const notes = (policy: PolicyResult): string[] =>
    Object.entries({
      Recommended: recommended,
      'Most profitable': hasMoney(scenario.value) ? best : null,
      'Needs no count': withoutCount,
    })
      .filter(([, named]) => named?.thresholds.join() === policy.thresholds.join())
      .map(([note]) => `${note}.`);
  const steps = ladderSteps(optimum.value).map(({ policy }) => policy);
  return filledUp([noReservation, withoutCount ?? [], best, recommended].flat(), steps)
    .filter(({ metrics }) => !isOverloaded(metrics))
    .sort((a, b) => a.thresholds.length - b.thresholds.length)
    .map((policy) => ({
      thresholds: policy.thresholds,
      cells: [
        ...summaryCells(policy, scenario.value, 6),
        [...notes(policy), describeDrawbacks(policy, noReservation, scenario.value)].join(' '),
      ],
    }));
});
</script>

<template>
  <div class="screen">
    <ScreenHeader title="Policy" :subtitle="entry.scenario.name">
      <SolvingOptions :entry />
      <ElButton :disabled="!isFinal" @click="optimum && exportRuleCard(entry.scenario, optimum.recommended)"
        >Export rule card</ElButton
      >
    </ScreenHeader>
    <div class="row fields">
      <TargetInputs :entry />
    </div>
    <AnalysisStatus v-if="!overload" :job :failure :is-out-of-date label="Finding the best policy" @again="compute" />
    <AdviceCard v-if="overload" :entry :rule :sizing />
    <div v-else-if="optimum" class="stack" :class="{ 'out-of-date': isOutOfDate }">
      <AdviceCard :entry :rule :sizing />
      <section class="card stack tight" aria-label="The rule">
        <h2>The rule for {{ describeServers(scenario) }}</h2>
        <DataTable
          :columns="RULE_COLUMNS.map(say)"
          :rows="
            ruleRows(
              optimum.recommended.thresholds,
              optimum.recommended.distributions.busy.probabilities.length - 1,
              scenario,
            ).map((row) => row.map(say))
          "
        />
        <p class="muted small">{{ say(`${ruleNote(scenario)} ${describeTimeShares(optimum.recommended)}`) }}</p>
      </section>
      <ChartCard
        v-if="canDrawRule(scenario)"
        title="The rule as a picture"
        note="The stronger the colour, the more of the time the system is there."
        :caption="entry.scenario.name"
        :drawing="drawRule(optimum.recommended, scenario)"
        height="280px"
      />
      <section class="card stack tight" aria-label="Simpler rules">
        <h2>What other rules would give</h2>
        <p class="muted small">
          A simpler rule is easier to follow, and may do nearly as well.
          {{ say('In brackets: the users due to return at which each further server is held back.') }}
          {{ describeMethods(optimum.ladder) }}
        </p>
        <DataTable
          :columns="[...summaryHead(scenario), 'Note']"
          :rows="choices.map(({ cells }) => cells)"
          last-column="Use"
        >
          <template #last="{ row }">
            <span v-if="isAdopted(entry, choices[row].thresholds)" class="chip">In use</span>
            <ElButton
              v-else
              size="small"
              :disabled="!isFinal"
              :aria-label="`Adopt ${choices[row].cells[0]}`"
              @click="adopt(entry, choices[row].thresholds)"
              >Adopt</ElButton
            >
          </template>
        </DataTable>
      </section>
      <ChartCard
        v-if="optimum.frontier.length > 2 && measuresFor(scenario).includes('lossNew')"
        title="The trade-off between the two losses"
        :note="`Each dot is a policy that no other that was ${methodOf(optimum.searchedBy) === 'simulate' ? 'simulated' : 'tried'} beats on both.`"
        :caption="entry.scenario.name"
        :drawing="drawTradeOff(optimum, scenario)"
        height="280px"
      />
    </div>
    <EmptyState v-else-if="stored === null" :icon="Guide" :title="job ? 'Trying policies' : 'No policy yet'">
      The best policy appears here as a rule that staff can follow, with what simpler rules would earn.
      <template #action><ElButton v-if="!job" type="primary" @click="compute">Find the best policy</ElButton></template>
    </EmptyState>
  </div>
</template>
