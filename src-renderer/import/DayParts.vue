<script setup lang="ts">
import { computed } from 'vue';
import type { LogFit } from '../../src-shared/logs/fits';
import { DAY_PARTS_TITLE, dayPartRows } from '../../src-shared/words/fit';
import DataTable from '../components/DataTable.vue';

const { fit } = defineProps<{ fit: LogFit }>();
const rows = computed(() => dayPartRows(fit));
</script>

<template>
  <section class="card stack tight" :aria-label="DAY_PARTS_TITLE">
    <h2>{{ DAY_PARTS_TITLE }}</h2>
    <p>How long a visit lasts depends on when it starts, so each part of the day has a fit of its own.</p>
    <DataTable :columns="rows[0]" :rows="rows.slice(1)" class="small" />
    <p class="muted small">
      Off by 10&nbsp;% means that the share of visits that outlast a given time differs from the log's by at most 10
      points. The check against the log shows whether that changes the number of servers.
    </p>
  </section>
</template>
