<script setup lang="ts">
import { MEASURE_KEYS, MEASURES, type MeasureKey } from '../../src-shared/results/measures';
import type { PolicyResult } from '../../src-shared/results/results';
import type { TimeUnit } from '../../src-shared/time';
import { formatResult } from '../../src-shared/words/result';

const { keys = MEASURE_KEYS } = defineProps<{
  columns: { title: string; solution: PolicyResult }[];
  timeUnit: TimeUnit;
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
      <tr v-for="key in keys" :key>
        <th scope="row">
          {{ MEASURES[key].label }}
          <p class="muted small">{{ MEASURES[key].help }} In the paper: {{ MEASURES[key].symbol }}.</p>
        </th>
        <td v-for="({ solution }, column) in columns" :key="column">{{ formatResult(key, solution, timeUnit) }}</td>
      </tr>
    </tbody>
  </table>
</template>
