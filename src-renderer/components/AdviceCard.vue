<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { weakestMethod } from '../../src-shared/results/engines';
import { hasMoney, hasReturns } from '../../src-shared/scenario/parts';
import { plural } from '../../src-shared/words/format';
import { adviceOf, describeSearch, explainAdvice, headlineOf } from '../../src-shared/words/recommendation';
import { describeAccuracy } from '../../src-shared/words/result';
import { staffingOf } from '../../src-shared/words/sizing';
import { longRunNote } from '../../src-shared/words/wait';
import { describeWorstInterval } from '../../src-shared/words/worst-interval';
import { adopt, isAdopted, planWith } from '../app/adopt';
import { useCertificate } from '../app/bound';
import type { Decision } from '../app/recommendation';
import { useSay } from '../app/terms';
import MethodChip from './MethodChip.vue';
import OverloadCard from './OverloadCard.vue';
import SizingStatus from './SizingStatus.vue';
import WeekLink from './WeekLink.vue';

/** The recommendation, as every screen states it. `brief` leaves the reasons to the Overview. */
const { entry, rule, sizing } = defineProps<{
  entry: ScenarioEntry;
  rule: Decision<'optimise'>;
  sizing: Decision<'size'>;
  brief?: boolean;
}>();
const say = useSay();
const { result: optimum, scenario, isFinal, isOutOfDate } = rule;
const advice = computed(() => {
  const sized = isOutOfDate.value || sizing.isOutOfDate.value ? undefined : sizing.result.value;
  return (
    optimum.value &&
    adviceOf({ ...headlineOf(optimum.value), staffing: sized && staffingOf(sized, scenario.value) }, scenario.value)
  );
});
const leastSure = computed(() => {
  const sized =
    advice.value?.change && sizing.result.value?.tried.find(({ servers }) => servers === advice.value?.change?.servers);
  const results = [optimum.value?.recommended ?? [], sized?.recommended ?? []].flat();
  return results.find(({ method }) => method === weakestMethod(results));
});
const isSearched = computed(() => hasReturns(scenario.value));
const showsDetails = ref(false);
const certificate = useCertificate(
  () => entry,
  () =>
    showsDetails.value && isFinal.value && isSearched.value && hasMoney(scenario.value) && !scenario.value.schedule
      ? optimum.value
      : undefined,
);
</script>

<template>
  <OverloadCard v-if="rule.overload.value" :entry :reason="rule.overload.value" :sizing :brief />
  <section
    v-else-if="optimum && advice"
    class="card stack tight lead"
    :class="{ 'out-of-date': isOutOfDate }"
    aria-label="Recommendation"
  >
    <h2>{{ advice.lead }}</h2>
    <p v-if="advice.rest.length" class="rule">{{ advice.rest.join(' ') }}</p>
    <p v-if="scenario.schedule && !brief">
      {{ describeWorstInterval(optimum.recommended, scenario) }} <WeekLink :entry />
    </p>
    <div class="row">
      <ElButton
        v-if="advice.change"
        type="primary"
        :disabled="!sizing.isFinal.value"
        @click="planWith(entry, advice.change)"
      >
        {{ say(`Plan with ${plural(advice.change.servers, 'server')}`) }}
      </ElButton>
      <ElButton
        v-if="!isAdopted(entry, optimum.recommended.thresholds)"
        :type="advice.change ? 'default' : 'primary'"
        :disabled="!isFinal"
        @click="adopt(entry, optimum.recommended.thresholds)"
      >
        {{ advice.change ? `Adopt the policy for ${scenario.servers}` : 'Adopt this policy' }}
      </ElButton>
      <span v-else-if="isSearched" class="chip">{{
        advice.change ? `Policy for ${scenario.servers} in use` : 'Policy in use'
      }}</span>
      <MethodChip v-if="leastSure" :result="leastSure" />
      <span v-if="isSearched && isFinal && !optimum.exhaustive" class="chip">Best found</span>
      <slot />
    </div>
    <SizingStatus :sizing />
    <p v-for="paragraph in brief ? [] : explainAdvice(optimum, scenario)" :key="paragraph" class="muted">
      {{ paragraph }}
    </p>
    <p v-if="!brief" class="muted small">{{ say(longRunNote(scenario)) }}</p>
    <details v-if="!brief" class="details" @toggle="showsDetails = true">
      <summary>Details</summary>
      <p v-if="isSearched">{{ say(`${describeSearch(optimum)} ${certificate}`) }}</p>
      <p>{{ say(describeAccuracy(optimum.recommended)) }}</p>
    </details>
  </section>
</template>

<style scoped>
.rule {
  font-weight: 550;
}
</style>
