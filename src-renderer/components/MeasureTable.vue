<script setup lang="ts">
import { measureHelp, measureLabel, measuresFor, type MeasureKey } from '../../src-shared/results/measures';
import type { PolicyResult } from '../../src-shared/results/results';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { formatResult } from '../../src-shared/words/result';

defineProps<{
  columns: { title: string; solution: PolicyResult }[];
  scenario: Scenario;
  keys?: readonly MeasureKey[];
}>();
</script>

<template>
  <table class="data">
    <thead>
      <tr>
        <th scope="col">Measure</th>
        <th v-for="({ title }, column) in columns" :key="column" scope="col">{{ title }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="key in measuresFor(scenario, keys)" :key>
        <th scope="row">
          {{ measureLabel(key, scenario) }}
          <p class="muted small">{{ measureHelp(key, scenario) }}</p>
        </th>
        <td v-for="({ solution }, column) in columns" :key="column">{{ formatResult(key, solution, scenario) }}</td>
      </tr>
    </tbody>
  </table>
</template>
