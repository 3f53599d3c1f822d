<script setup lang="ts">
import { ElButton, ElCheckbox } from 'element-plus';
import { computed } from 'vue';
import { minuteOf } from '../../src-shared/scenario/schedule';
import { DAY, DAY_NAMES } from '../../src-shared/time';
import PickList from '../components/PickList.vue';
import { patternOf, withPattern, type Clock } from './clock';
import { ALL_DAY, secondsOpen, SHAPES, type Hours, type Shape } from './opening-hours';

const clock = defineModel<Clock>({ required: true });
const pattern = computed(() => patternOf(clock.value));
const hours = computed(() => pattern.value.hours);
const open = computed(() => hours.value.filter(({ isOpen }) => isOpen));
const shapes = (Object.keys(SHAPES) as Shape[]).map((value) => ({ value, label: SHAPES[value].label }));
const ENDS = { from: 'opens', to: 'closes' } as const;

const nameOf = (day: number): string => (hours.value.length > 1 ? DAY_NAMES[day] : 'Every day');
const change = (changes: Partial<Clock['pattern']>): void =>
  void (clock.value = withPattern(clock.value, { ...pattern.value, ...changes }));
const changeDay = (day: number, changes: Partial<Hours>): void =>
  change({ hours: hours.value.with(day, { ...hours.value[day], ...changes }) });

function setTime(day: number, end: keyof typeof ENDS, { target }: Event): void {
  const { value } = target as HTMLInputElement;
  if (value) changeDay(day, { [end]: value });
}

function noteOn(each: Hours): string {
  if (secondsOpen(each) === DAY) return '24 hours';
  return each.to !== '00:00' && minuteOf(each.to) < minuteOf(each.from) ? 'overnight' : '';
}
</script>

<template>
  <p v-if="!clock.pattern" class="muted small">
    A change here replaces the figures in the grid, and keeps their total.
  </p>
  <div class="row fields">
    <PickList
      :model-value="clock.pattern?.shape"
      label="Shape"
      placeholder="As in the grid"
      :options="shapes"
      width="140px"
      @update:model-value="change({ shape: $event })"
    />
    <ElButton @click="change({ hours: hours.map(() => ALL_DAY) })">Always open</ElButton>
    <ElButton v-if="open.length > 1" @click="change({ hours: hours.map(({ isOpen }) => ({ ...open[0], isOpen })) })"
      >Copy the first day</ElButton
    >
  </div>
  <div>
    <div v-for="(each, day) in hours" :key="day" class="row day">
      <ElCheckbox
        :model-value="each.isOpen"
        :disabled="each.isOpen && open.length === 1"
        @update:model-value="changeDay(day, { isOpen: Boolean($event) })"
        >{{ nameOf(day) }}</ElCheckbox
      >
      <template v-if="each.isOpen">
        <template v-for="(verb, end) in ENDS" :key="end">
          <span v-if="end === 'to'" class="muted small">to</span>
          <input
            type="time"
            :value="each[end]"
            :aria-label="`${nameOf(day)} ${verb}`"
            @change="setTime(day, end, $event)"
          />
        </template>
        <span class="muted small">{{ noteOn(each) }}</span>
      </template>
      <span v-else class="muted small">Closed</span>
    </div>
  </div>
</template>

<style scoped>
.day {
  flex-wrap: nowrap;
}

.el-checkbox {
  width: 108px;
  height: 30px;
  margin: 0;
}

input {
  height: 26px;
  padding: 0 6px;
  border: 1px solid var(--el-border-color);
  border-radius: 6px;
  background: none;
  color: inherit;
}
</style>
