<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration } from '../../src-shared/input/typed-numbers';
import type { LawFit, LawName, Statistics } from '../../src-shared/logs/fits';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { baselineName, describeFit, describeSuggestion, LAW_TITLES, misfit } from '../../src-shared/words/fit';
import { formatNumber, formatPercent, plural } from '../../src-shared/words/format';
import ChartCard from '../charts/ChartCard.vue';
import SolvingTime from './SolvingTime.vue';
import { diagnostics } from './charts';

const { fit } = defineProps<{ name: LawName; fit: LawFit<unknown>; scenarioWith: (position: number) => Scenario[] }>();
const chosen = defineModel<number>({ required: true });
const isService = computed(() => fit.observed.of === 'durations');
const charts = computed(() => diagnostics(fit, chosen.value));

function figures({ mean, scv, correlation }: Statistics): string[] {
  const others = (isService.value ? [scv] : [scv, correlation]).map((value) =>
    value === null ? '' : formatNumber(Math.round(value * 1e3) / 1e3, 3),
  );
  return [formatDuration(mean, 'second'), ...others];
}
</script>

<template>
  <section class="card stack tight" :aria-label="LAW_TITLES[name]">
    <h2>{{ LAW_TITLES[name] }}</h2>
    <p>{{ describeFit(fit, chosen) }}</p>
    <div class="pair" style="gap: 10px">
      <ChartCard
        v-for="chart in charts.slice(0, 2)"
        :key="chart.title"
        v-bind="chart"
        :caption="LAW_TITLES[name]"
        height="190px"
      />
    </div>
    <details class="details">
      <summary>Details</summary>
      <div class="stack tight">
        <p v-if="describeSuggestion(fit)">{{ describeSuggestion(fit) }}</p>
        <table class="data small">
          <thead>
            <tr>
              <th scope="col">Description</th>
              <th
                v-for="title in isService ? ['Mean', 'Variability'] : ['Mean gap', 'Burstiness', 'Correlation']"
                :key="title"
                scope="col"
              >
                {{ title }}
              </th>
              <th scope="col">Off by</th>
              <th scope="col">Log-likelihood{{ fit.observed.of === 'counts' ? ' (approximate)' : '' }}</th>
              <th scope="col">Heatmap</th>
            </tr>
          </thead>
          <tbody>
            <tr>
              <th scope="row">The log ({{ formatNumber(fit.observed.count) }})</th>
              <td v-for="(text, column) in [...figures(fit.observed.statistics), '', '', '']" :key="column">
                {{ text }}
              </td>
            </tr>
            <tr v-for="(candidate, position) in fit.candidates" :key="position">
              <th scope="row">
                <label class="row" style="gap: 6px">
                  <input v-model="chosen" type="radio" :name :value="position" />
                  {{ position ? plural(candidate.phases, 'phase') : baselineName(fit) }}
                  <span v-if="position === fit.suggested" class="chip">suggested</span>
                </label>
              </th>
              <td v-for="(text, column) in figures(candidate.statistics)" :key="column">{{ text }}</td>
              <td>{{ formatPercent(misfit(fit, candidate), 2) }}</td>
              <td>{{ candidate.logLikelihood.toFixed(4) }}</td>
              <td><SolvingTime :scenarios="scenarioWith(position)" /></td>
            </tr>
          </tbody>
        </table>
        <div v-if="charts.length > 2" class="pair" style="gap: 10px">
          <ChartCard
            v-for="chart in charts.slice(2)"
            :key="chart.title"
            v-bind="chart"
            :caption="LAW_TITLES[name]"
            height="190px"
          />
        </div>
      </div>
    </details>
  </section>
</template>

<style scoped>
input {
  margin: 0;
  accent-color: var(--accent);
}
</style>
