<script setup lang="ts">
import type { Scenario } from '../../src-shared/scenario/scenario';
import { describePlan } from '../../src-shared/words/result';
import { useOutlook } from '../app/outlook';

const { scenarios } = defineProps<{ scenarios: Scenario[] }>();
const outlook = useOutlook(() => scenarios);
</script>

<template>
  <span>{{ outlook ? describePlan(outlook.heatmap) : '…' }}</span>
</template>
