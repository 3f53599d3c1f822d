<script setup lang="ts" generic="Value extends string | boolean">
import { useId } from 'vue';

defineProps<{ label: string; options: { value: Value; label: string; note: string }[]; columns: number }>();
const model = defineModel<Value>();
const name = useId();
</script>

<template>
  <h2 :id="name">{{ label }}</h2>
  <div
    class="tiles"
    role="radiogroup"
    :aria-labelledby="name"
    :style="{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }"
  >
    <label v-for="option in options" :key="option.label">
      <input v-model="model" type="radio" :name :value="option.value" />
      <span
        ><strong>{{ option.label }}</strong> <span class="small">{{ option.note }}</span></span
      >
    </label>
  </div>
</template>

<style scoped>
.tiles {
  display: grid;
  grid-auto-rows: 1fr;
  gap: 8px;
  margin-top: -6px;
}

label {
  display: flex;
  gap: 8px;
  padding: 7px 10px;
  border: 1px solid var(--el-border-color);
  border-radius: 8px;
  line-height: 1.35;
  cursor: pointer;
}

label:hover {
  background: var(--sunken);
}

label:has(:checked) {
  border-color: var(--accent);
  background: var(--accent-wash);
}

label:has(:focus-visible) {
  outline: 2px solid var(--accent);
  outline-offset: 1px;
}

input {
  flex: none;
  align-self: flex-start;
  margin: 3px 0 0;
  outline: none;
  accent-color: var(--accent);
}

strong {
  display: block;
  font-weight: 560;
}

label:not(:has(:checked)) .small {
  color: var(--muted);
}
</style>
