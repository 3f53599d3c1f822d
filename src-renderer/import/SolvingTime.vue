<script setup lang="ts">
import { describePlan } from '../../src-shared/results/methods';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { useEstimate } from '../app/estimate';

const { scenarios } = defineProps<{ scenarios: Scenario[] }>();
const estimate = useEstimate(() => scenarios);
</script>

<template>
  <span>{{ estimate ? describePlan(estimate.heatmap) : '…' }}</span>
</template>
