<script setup lang="ts">
import { computed } from 'vue';
import type { LogFit } from '../../src-shared/logs/fits';
import { DAY_PARTS_TITLE, dayPartRows } from '../../src-shared/words/fit';

const { fit } = defineProps<{ fit: LogFit }>();
const rows = computed(() => dayPartRows(fit));
</script>

<template>
  <section class="card stack tight" :aria-label="DAY_PARTS_TITLE">
    <h2>{{ DAY_PARTS_TITLE }}</h2>
    <p>How long a visit lasts depends on when it starts, so each part of the day has a fit of its own.</p>
    <table class="data small">
      <thead>
        <tr>
          <th v-for="title in rows[0]" :key="title" scope="col">{{ title }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="[name, ...cells] in rows.slice(1)" :key="name">
          <th scope="row">{{ name }}</th>
          <td v-for="(text, column) in cells" :key="column">{{ text }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>
