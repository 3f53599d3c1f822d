<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { formatMeasure, formatValue, measureLabel, measuresFor } from '../../src-shared/results/measures';
import type { Solution } from '../../src-shared/results/results';
import { describeAccuracy } from '../../src-shared/words/result';
import { worded } from '../../src-shared/words/trade';
import { useAnalysis } from '../app/analysis';
import AnalysisStatus from '../components/AnalysisStatus.vue';

const { entry, exact } = defineProps<{ entry: ScenarioEntry; exact: Solution }>();
const { stored, job, failure, start } = useAnalysis(() => entry, 'check');
const simulated = computed(() =>
  stored.value?.isCurrent && stored.value.request.thresholds.join() === exact.thresholds.join()
    ? stored.value.result
    : undefined,
);
const rows = computed(() =>
  measuresFor(entry.scenario).flatMap((key) => {
    const [value, interval] = [exact.metrics[key] ?? null, simulated.value?.intervals?.[key]];
    if (value === null || !interval || key === 'arrivalRate') return [];
    const slack = 1e-9 * Math.abs(value);
    return [
      {
        key,
        value,
        interval: interval.map((end) => formatValue(key, end, entry.scenario)).join(' to '),
        isInside: interval[0] - slack <= value && value <= interval[1] + slack,
      },
    ];
  }),
);
</script>

<template>
  <section class="card stack tight" aria-label="Check by simulation">
    <div class="row spread" style="flex-wrap: nowrap">
      <div>
        <h2>A second opinion</h2>
        <p class="muted small">
          {{ worded('Plays the recommended rule out user by user, as a check on the exact figures.', entry.scenario) }}
        </p>
      </div>
      <ElButton v-if="!job && !simulated" @click="start({ thresholds: exact.thresholds })"
        >Check by simulation</ElButton
      >
    </div>
    <AnalysisStatus :job :failure :is-out-of-date="false" label="Simulating" />
    <template v-if="simulated">
      <p>
        {{ rows.filter(({ isInside }) => isInside).length }} of {{ rows.length }} exact values lie inside their
        simulated intervals. By chance, about one in twenty falls just outside, and related measures do so together.
      </p>
      <table class="data">
        <thead>
          <tr>
            <th v-for="title in ['Measure', 'Exact', 'Simulated 95 % interval', 'Inside']" :key="title" scope="col">
              {{ title }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ key, value, interval, isInside } in rows" :key>
            <th scope="row">{{ measureLabel(key, entry.scenario) }}</th>
            <td>{{ formatMeasure(key, value, entry.scenario) }}</td>
            <td>{{ interval }}</td>
            <td :class="isInside ? 'good' : 'bad'">{{ isInside ? 'Yes' : 'No' }}</td>
          </tr>
        </tbody>
      </table>
      <p class="muted small">{{ describeAccuracy(simulated) }}</p>
    </template>
  </section>
</template>
