<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, watch } from 'vue';
import { range } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import type { Choice } from '../../src-shared/logs/fits';
import { usedLaws } from '../../src-shared/scenario/from-fit';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { BEYOND_PATTERN_NOTE, describeAssumed, describeWeek } from '../../src-shared/words/fit';
import { plural } from '../../src-shared/words/format';
import OverturnNotice from '../check/OverturnNotice.vue';
import CountInput from '../components/CountInput.vue';
import JobProgress from '../components/JobProgress.vue';
import NoticeBox from '../components/NoticeBox.vue';
import PickList from '../components/PickList.vue';
import DayParts from './DayParts.vue';
import HandlingTime from './HandlingTime.vue';
import LawFitCard from './LawFitCard.vue';
import ServedOnly from './ServedOnly.vue';
import WaitingSummary from './WaitingSummary.vue';
import { useImport } from './store';

const METHODS = [
  { value: 'em', label: 'Maximum likelihood' },
  { value: 'moments', label: 'Quick: match moments' },
] as const;
const phaseOptions = (most: number): { value: number; label: string }[] =>
  range(most + 1).map((value) => ({ value, label: value ? plural(value, 'phase') : 'Suggest' }));

const log = useImport();
const scenarioWith = (changes: Choice): Scenario[] => [log.scenarioWith(changes) ?? []].flat();
// The parts of the day take the place of the whole day's service laws.
const shownLaws = computed(() =>
  (log.fit ? usedLaws(log.fit.laws) : []).filter(
    (name) => !log.fit?.parts.length || log.fit.laws[name]?.observed.of !== 'durations',
  ),
);
const assumed = computed(() => scenarioWith({})[0]?.source?.assumed ?? []);
// A change to the window may still be on its way when this step opens.
watch(
  () => log.isReading,
  (isReading) => isReading || log.fit || log.job || log.failure || log.runFit(),
  { immediate: true },
);
</script>

<template>
  <ServedOnly
    v-if="log.summary && !log.job && (log.summary.ceiling || log.selection.servedOnly)"
    :summary="log.summary"
  />
  <ElButton v-if="!log.fit && !log.job" type="primary" style="align-self: flex-start" @click="log.runFit()"
    >Fit again</ElButton
  >
  <JobProgress v-if="log.job" :job="log.job" label="Fitting" class="card" />
  <template v-if="log.fit">
    <OverturnNotice :fit="log.fit" />
    <HandlingTime
      v-if="!log.fit.laws.service && !log.fit.laws.newService"
      v-model="log.handlingTime"
      :reported="log.fit.report?.handling"
    />
    <NoticeBox v-if="log.fit.week" class="small">{{ describeWeek(log.fit.week) }} {{ BEYOND_PATTERN_NOTE }}</NoticeBox>
    <template v-for="name in shownLaws" :key="name">
      <LawFitCard
        v-if="log.fit.laws[name]"
        :model-value="log.choice[name] ?? log.fit.laws[name].suggested"
        :name
        :fit="log.fit.laws[name]"
        :scenario-with="(position) => scenarioWith({ [name]: position })"
        @update:model-value="log.choice = { ...log.choice, [name]: $event }"
      />
    </template>
    <DayParts v-if="log.fit.parts.length" :fit="log.fit" />
    <WaitingSummary v-if="log.fit.waiting" :waiting="log.fit.waiting" />
    <NoticeBox>A log like this cannot give {{ describeAssumed(assumed) }}. The wizard will ask you for them.</NoticeBox>
  </template>
  <details class="details">
    <summary>Details of the method</summary>
    <div class="stack tight">
      <div class="row fields">
        <PickList
          :model-value="log.settings.method"
          label="Method"
          :options="METHODS"
          @update:model-value="log.runFit({ method: $event })"
        />
        <PickList
          :model-value="log.settings.arrivalPhases ?? 0"
          label="Arrival phases"
          :options="phaseOptions(LIMITS.fittedPhases.arrivals)"
          width="124px"
          @update:model-value="log.runFit({ arrivalPhases: $event || null })"
        />
        <PickList
          :model-value="log.settings.servicePhases ?? 0"
          label="Service phases"
          :options="phaseOptions(LIMITS.fittedPhases.service)"
          width="124px"
          @update:model-value="log.runFit({ servicePhases: $event || null })"
        />
        <CountInput
          :model-value="log.settings.servers ?? log.summary?.servers ?? 6"
          label="Your servers"
          :min="1"
          :max="LIMITS.servers"
          @update:model-value="log.runFit({ servers: $event })"
        />
      </div>
      <p class="muted small">
        A phase is a hidden state, such as a busy spell or a long kind of visit. More phases follow the log more
        closely, and take longer to solve.<template v-if="log.settings.method === 'em'">
          Each fit is the best found from several starts.</template
        >
      </p>
    </div>
  </details>
</template>
