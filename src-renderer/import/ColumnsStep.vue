<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import {
  LIST_ROLES,
  type ColumnRoles,
  type LogOptions,
  type LogReading,
  type LogShape,
  type Marks,
} from '../../src-shared/logs/reading';
import { describeRowTest, VISIT_OFFER } from '../../src-shared/words/row';
import NoticeBox from '../components/NoticeBox.vue';
import PickList from '../components/PickList.vue';
import RowAccount from './RowAccount.vue';
import RowFilters from './RowFilters.vue';
import { useImport } from './store';

type Role = keyof ColumnRoles;

const NONE = '\0';
const SHAPES = [
  { value: 'visits', label: 'Visits' },
  { value: 'counts', label: 'Arrivals per interval' },
  { value: 'gaps', label: 'Gaps between arrivals' },
  { value: 'durations', label: 'Durations only' },
] as const;
const UNITS = [
  { value: 'ms', label: 'milliseconds' },
  { value: 's', label: 'seconds' },
  { value: 'min', label: 'minutes' },
  { value: 'h', label: 'hours' },
  { value: 'd', label: 'days' },
] as const;
const UNIT_LABELS = { unit: 'Numbers are in', waitUnit: 'Waits are in' };
const ORDERS = [
  { value: 'day-first', label: 'Day first' },
  { value: 'month-first', label: 'Month first' },
  { value: 'year-first', label: 'Year first' },
] as const;
const MARKS = [
  { value: '.', label: 'Point (1.5)' },
  { value: ',', label: 'Comma (1,5)' },
] as const;
const ROLE_LABELS: Record<Role, string> = {
  time: 'Start',
  end: 'End',
  duration: 'Duration',
  user: 'User',
  wait: 'Wait',
  visit: 'Visit id',
  count: 'Arrivals',
  answered: 'Answered',
  abandoned: 'Hung up',
  gaps: 'Gaps',
};
const REPORT_LABELS: Partial<Record<Role, string>> = { duration: 'Mean handling time', wait: 'Mean wait' };
const MARK_LABELS: Record<Marks, string> = { startWhen: 'Event', endWhen: 'Event', hungUp: 'Hung up' };
const ROLES_OF: Record<LogShape, Role[]> = {
  visits: ['time', 'duration', 'end', 'user', 'wait', 'visit'],
  counts: ['time', 'count', 'answered', 'abandoned', 'duration', 'wait'],
  gaps: ['gaps'],
  durations: ['duration'],
};

const { reading } = defineProps<{ reading: LogReading }>();
const log = useImport();
const options = computed(() => log.selection.options);
const columns = computed(() => [
  { value: NONE, label: '(none)' },
  ...reading.preview.columns.map((name) => ({ value: name, label: name })),
]);
const columnsOf = (role: Role): string[] => [reading.roles[role] ?? []].flat();
const roleLabel = (role: Role): string => (reading.shape === 'counts' && REPORT_LABELS[role]) || ROLE_LABELS[role];
function labelOf(column: string): string | undefined {
  const role = (Object.keys(ROLE_LABELS) as Role[]).find((each) => columnsOf(each).includes(column));
  if (role) return roleLabel(role);
  return Object.entries(MARK_LABELS).find(([option]) =>
    options.value[option as Marks]?.some((mark) => mark.column === column),
  )?.[1];
}
const asks = (option: string): boolean => reading.question?.option === option;
const shownMarks = computed(() =>
  (Object.keys(MARK_LABELS) as Marks[]).filter(
    (option) =>
      options.value[option]?.length ||
      (option === 'hungUp' ? (reading.shape ?? 'visits') === 'visits' : options.value.visit),
  ),
);
const visitOffer = computed(() => reading.warnings.find((text) => text.endsWith(VISIT_OFFER)));
const otherWarnings = computed(() => reading.warnings.filter((text) => text !== visitOffer.value));
/** What the file seems to say of a line, and the user has not yet decided on. */
const lineOffer = computed(() => {
  const wait = options.value.wait === undefined ? reading.suggestedWait : null;
  const hungUp = options.value.hungUp === undefined && reading.shape === 'visits' ? reading.suggestedHungUp : [];
  const changes: LogOptions = { ...(wait && { wait }), ...(hungUp.length > 0 && { hungUp }) };
  const guesses = [
    ...(wait ? [`"${wait}" seems to give the waits.`] : []),
    ...(hungUp.length ? [`Users seem to have hung up where ${hungUp.map(describeRowTest).join(' or ')}.`] : []),
  ];
  return ROLES_OF[reading.shape ?? 'gaps'].includes('wait') && guesses.length
    ? { changes, text: guesses.join(' ') }
    : null;
});
/** The columns in use come first, so that a wide file shows them without scrolling. */
const shownColumns = computed(() =>
  reading.preview.columns
    .map((name, index) => ({ name, index, role: labelOf(name) }))
    .sort((a, b) => Number(!a.role) - Number(!b.role)),
);

function assign(role: Role, column = NONE, place = 0): Promise<void> {
  const names = Object.assign(columnsOf(role), { [place]: column }).filter((name) => name !== NONE);
  const value = LIST_ROLES.some((each) => each === role) ? names : names[0];
  return log.setOptions({
    [role]: names.length ? value : null,
    // A duration or a wait would otherwise speak for a log of visits.
    ...(reading.shape === 'counts' && { shape: reading.shape }),
    // The unit belonged to the old column, and a chosen end must not lose to a detected duration.
    ...((role === 'duration' || role === 'gaps') && { unit: undefined }),
    ...(role === 'wait' && { waitUnit: undefined }),
    ...(role === 'end' && names.length && { duration: null }),
    ...(role === 'visit' && !names.length && { startWhen: undefined, endWhen: undefined }),
  });
}
</script>

<template>
  <NoticeBox v-if="reading.question" tone="warning">{{ reading.question.message }}</NoticeBox>
  <NoticeBox v-if="visitOffer" tone="warning">
    {{ visitOffer.replace(VISIT_OFFER, '') }}
    <template #action
      ><ElButton type="primary" @click="log.setOptions({ ...reading.suggestedVisit })"
        >Join the rows</ElButton
      ></template
    >
  </NoticeBox>
  <section class="card stack" style="gap: 12px" aria-label="Columns">
    <div class="row fields">
      <PickList
        v-if="reading.preview.sheets.length > 1"
        :model-value="reading.preview.sheet ?? undefined"
        label="Sheet"
        :options="reading.preview.sheets.map((name) => ({ value: name, label: name }))"
        width="152px"
        @update:model-value="log.select({ options: { sheet: $event } })"
      />
      <PickList
        :model-value="reading.shape ?? undefined"
        label="The file holds"
        :options="SHAPES"
        placeholder="Choose"
        width="184px"
        @update:model-value="log.select({ options: { sheet: options.sheet, where: options.where, shape: $event } })"
      />
      <template v-for="role in ROLES_OF[reading.shape ?? 'visits']" :key="role">
        <PickList
          :model-value="columnsOf(role)[0] ?? NONE"
          :label="roleLabel(role)"
          :options="columns"
          width="136px"
          filterable
          @update:model-value="assign(role, $event)"
        />
        <PickList
          v-if="(role === 'time' || role === 'end') && columnsOf(role).length"
          :model-value="columnsOf(role)[1] ?? NONE"
          :label="`${ROLE_LABELS[role]}: time, if apart`"
          :options="columns"
          width="136px"
          filterable
          @update:model-value="assign(role, $event, 1)"
        />
      </template>
      <template v-for="(label, option) in UNIT_LABELS" :key="option">
        <PickList
          v-if="reading[option] || asks(option)"
          :model-value="reading[option] ?? undefined"
          :label
          :options="UNITS"
          placeholder="Choose"
          width="136px"
          @update:model-value="log.setOptions({ [option]: $event })"
        />
      </template>
      <PickList
        v-if="reading.dateOrder || asks('dateOrder')"
        :model-value="reading.dateOrder ?? undefined"
        label="Dates"
        :options="ORDERS"
        placeholder="Choose"
        width="136px"
        @update:model-value="log.setOptions({ dateOrder: $event })"
      />
      <PickList
        v-if="options.decimalMark || asks('decimalMark')"
        :model-value="options.decimalMark"
        label="Decimal mark"
        :options="MARKS"
        placeholder="Choose"
        width="136px"
        @update:model-value="log.setOptions({ decimalMark: $event })"
      />
    </div>
    <NoticeBox v-if="reading.suggestedUser && reading.shape === 'visits' && options.user === undefined">
      "{{ reading.suggestedUser }}" seems to identify users. With it, Holdback can tell first visits from returns. No
      identifier is saved.
      <template #action><ElButton @click="assign('user', reading.suggestedUser)">Use it</ElButton></template>
    </NoticeBox>
    <NoticeBox v-if="lineOffer">
      {{ lineOffer.text }}
      <template #action><ElButton @click="log.setOptions(lineOffer.changes)">Include waiting</ElButton></template>
    </NoticeBox>
    <div class="row fields">
      <RowFilters
        purpose="where"
        :preview="reading.preview"
        :model-value="options.where ?? []"
        @update:model-value="log.setOptions({ where: $event })"
      />
      <RowFilters
        v-for="option in shownMarks"
        :key="option"
        :purpose="option"
        :preview="reading.preview"
        :model-value="options[option] ?? []"
        @update:model-value="log.setOptions({ [option]: $event })"
      />
    </div>
    <div class="scrolling" tabindex="0" role="group" aria-label="The first rows">
      <table class="data small preview">
        <thead>
          <tr>
            <th scope="col">Line</th>
            <th v-for="{ name, role } in shownColumns" :key="name" scope="col" :class="{ used: role }">
              <strong v-if="role">{{ role }}<br /></strong>{{ name }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ line, cells }, place) in reading.preview.rows.slice(0, 5)" :key="place">
            <th scope="row" class="muted">{{ line }}</th>
            <td v-for="{ index, role } in shownColumns" :key="index" :class="{ used: role }">{{ cells[index] }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <p class="muted small">{{ reading.preview.format }}. The columns in use are shown first.</p>
  </section>
  <RowAccount v-if="!reading.question" :reading="{ ...reading, warnings: otherWarnings }" />
</template>

<style scoped>
.preview th,
.preview td {
  max-width: 200px;
  padding-block: 3px;
  overflow: hidden;
  text-align: left;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.preview .used,
.preview thead .used {
  background: var(--accent-wash);
}

strong {
  color: var(--accent);
}
</style>
