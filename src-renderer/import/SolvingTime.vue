<script setup lang="ts">
import { formatRoughTime } from '../../src-shared/format';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { useEstimate } from '../app/estimate';

const { scenarios } = defineProps<{ scenarios: Scenario[] }>();
const estimate = useEstimate(() => scenarios);
</script>

<template>
  <span>{{ estimate ? (estimate.cost ? formatRoughTime(estimate.cost.heatmapSeconds) : 'too large') : '…' }}</span>
</template>
