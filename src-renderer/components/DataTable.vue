<script setup lang="ts">
/** Rows of text, each headed by its first cell. `lastColumn` heads a further one that the `last` slot fills. */
defineProps<{ columns: string[]; rows: string[][]; lastColumn?: string }>();
</script>

<template>
  <table class="data">
    <thead>
      <tr>
        <th v-for="(title, column) in columns.concat(lastColumn ?? [])" :key="column" scope="col">{{ title }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="([first, ...rest], row) in rows" :key="row">
        <th scope="row">{{ first }}</th>
        <td v-for="(cell, column) in rest" :key="column" :class="{ wraps: cell.length > 24 }">{{ cell }}</td>
        <td v-if="lastColumn"><slot name="last" :row /></td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
td.wraps {
  white-space: normal;
}
</style>
