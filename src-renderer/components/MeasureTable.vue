<script setup lang="ts">
import { formatMeasure, MEASURE_KEYS, MEASURES, type MeasureKey, type Metrics } from '../../src-shared/measures';
import type { TimeUnit } from '../../src-shared/scenario/scenario';

const { keys = MEASURE_KEYS } = defineProps<{
  columns: { title: string; metrics: Metrics }[];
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
        <td v-for="({ metrics }, column) in columns" :key="column">{{ formatMeasure(key, metrics[key], timeUnit) }}</td>
      </tr>
    </tbody>
  </table>
</template>
