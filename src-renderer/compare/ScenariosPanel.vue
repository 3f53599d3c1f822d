<script setup lang="ts">
import { Switch } from '@element-plus/icons-vue';
import { ElButton, ElSelectV2 } from 'element-plus';
import { computed, ref, watch } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { policyRows, stacked } from '../../src-shared/export/csv';
import { axisValues, pairGrid } from '../../src-shared/results/grid';
import { keyMeasures } from '../../src-shared/results/measures';
import { checkScenario } from '../../src-shared/scenario/check';
import { describeInputs } from '../../src-shared/scenario/describe';
import { inputsOf } from '../../src-shared/scenario/inputs';
import { hasReturns, speaksOfWaiting } from '../../src-shared/scenario/parts';
import { inTimeUnit } from '../../src-shared/scenario/time-unit';
import { adviceOf, headlineOf } from '../../src-shared/words/recommendation';
import { worded } from '../../src-shared/words/trade';
import { inTimeWords } from '../../src-shared/words/wait';
import { useAnalysis } from '../app/analysis';
import { saveCsv } from '../app/files';
import { useLibrary } from '../app/library';
import { reserveFor } from '../app/settings';
import { call } from '../app/transport';
import AnalysisStatus from '../components/AnalysisStatus.vue';
import EmptyState from '../components/EmptyState.vue';
import MeasureTable from '../components/MeasureTable.vue';
import MethodChip from '../components/MethodChip.vue';
import { cellsOf } from '../thresholds/policy-heatmap';
import HeatmapPair from './HeatmapPair.vue';

const { entry } = defineProps<{ entry: ScenarioEntry }>();
const library = useLibrary();
const { stored, job, failure, start, result, scenario, isFinal } = useAnalysis(() => entry, 'contrast');
const otherId = ref<number>();
watch(
  stored,
  () => (otherId.value ??= library.active.find(({ id }) => id === (job.value ?? stored.value)?.request.otherId)?.id),
);

const options = computed(() =>
  library.active.filter(({ id }) => id !== entry.id).map(({ id, scenario }) => ({ value: id, label: scenario.name })),
);
const other = computed(() => library.active.find(({ id }) => id === otherId.value));
const both = computed(() =>
  other.value ? [entry.scenario, inTimeUnit(other.value.scenario, entry.scenario.timeUnit)] : [],
);
const inputs = computed(() => {
  const [own = [], theirs = []] = both.value.map((side) =>
    describeInputs(checkScenario({ ...side, trade: entry.scenario.trade })),
  );
  // The two may differ in their nouns, and in which inputs they have.
  return [...new Set([...own, ...theirs].map(({ label }) => label))].map((label) => {
    const pair = [own, theirs].map((rows) => rows.find((row) => row.label === label));
    return {
      label: worded(label, entry.scenario),
      texts: pair.map((row) => row?.text ?? 'none'),
      differs: pair[0]?.identity !== pair[1]?.identity,
    };
  });
});
const request = computed(() => {
  const latest = (job.value ?? stored.value)?.request;
  return latest?.otherId === otherId.value ? latest : undefined;
});
const isOutOfDate = computed(
  () =>
    !job.value &&
    !!request.value &&
    !!other.value &&
    !(
      isFinal.value &&
      request.value.otherReserve === reserveFor(other.value) &&
      inputsOf(request.value.other) === inputsOf(other.value.scenario)
    ),
);
const optima = computed(() => (request.value && (!job.value || job.value.preview) ? result.value?.optima : undefined));
const sides = computed(() =>
  both.value.map((side, part) => ({
    title: side.name,
    cells: cellsOf(job.value, result.value?.sweeps[part], part),
    scenario: { ...side, timeUnit: scenario.value.timeUnit },
  })),
);

/** The rows name this scenario's wait, so a service level for another must say so. */
const otherTitle = computed(() => {
  const [own, theirs] = both.value.map(inTimeWords);
  return own === theirs || !speaksOfWaiting(entry.scenario) ? 'Other scenario' : `Other scenario (answered ${theirs})`;
});

async function compute(): Promise<void> {
  if (!other.value) return;
  const { id, scenario: theirs } = other.value;
  const { range } = await call('scenario.estimate', { scenarios: both.value });
  const grid = pairGrid(axisValues(range), Math.min(entry.scenario.servers, theirs.servers));
  const [reserve, otherReserve] = [entry, other.value].map(reserveFor);
  await start({ reserve, grid, otherId: id, other: theirs, otherReserve });
}

function exportBest(): Promise<void> {
  const bests = (optima.value ?? []).map(({ recommended }) => recommended);
  const longest = Math.max(...bests.map(({ thresholds }) => thresholds.length));
  const tables = bests.map((best, side) => policyRows(both.value[side], [best], longest));
  return saveCsv(`${entry.scenario.name} compared`, stacked(tables));
}
</script>

<template>
  <div class="row fields">
    <div class="control" style="width: 460px">
      <label for="other-scenario">Other scenario</label>
      <ElSelectV2
        id="other-scenario"
        v-model="otherId"
        :options
        filterable
        placeholder="Choose a scenario"
        aria-label="Other scenario"
      />
    </div>
    <ElButton type="primary" :disabled="!other" @click="compute">Compare scenarios</ElButton>
    <ElButton v-if="optima" :disabled="isOutOfDate || !isFinal" style="margin-left: auto" @click="exportBest"
      >Export CSV</ElButton
    >
  </div>
  <AnalysisStatus :job :failure :is-out-of-date label="Solving both scenarios" @again="compute" />
  <div v-if="request && other" class="stack" :class="{ 'out-of-date': isOutOfDate }">
    <template v-if="optima">
      <div class="pair">
        <section v-for="(optimum, side) in optima" :key="side" class="card stack tight">
          <h2 style="overflow-wrap: anywhere">{{ both[side].name }}</h2>
          <p>{{ adviceOf(headlineOf(optimum), sides[side].scenario).lead }}</p>
          <p class="row"><MethodChip :result="optimum.recommended" /></p>
        </section>
      </div>
      <section class="card" aria-label="Each under its recommended rule">
        <MeasureTable
          :columns="
            optima.map(({ recommended }, side) => ({
              title: side ? otherTitle : 'This scenario',
              solution: recommended,
            }))
          "
          :scenario
          :keys="[...keyMeasures(scenario), 'abandonShare', 'meanBusy']"
        />
      </section>
    </template>
    <HeatmapPair v-if="both.every((side) => hasReturns(side))" :grid="request.grid" :sides />
  </div>
  <section v-if="other" class="card stack tight">
    <h2>Inputs</h2>
    <table class="data">
      <thead>
        <tr>
          <th scope="col">Input</th>
          <th scope="col">This scenario</th>
          <th scope="col">Other scenario</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ label, texts, differs } in inputs" :key="label" :class="differs ? 'differs' : 'muted'">
          <th scope="row">{{ label }} <span v-if="differs" class="chip">differs</span></th>
          <td v-for="(text, side) in texts" :key="side">{{ text }}</td>
        </tr>
      </tbody>
    </table>
  </section>
  <EmptyState v-else :icon="Switch" title="Put two scenarios side by side">
    Choose another scenario to see which inputs differ, and how the best policies and heatmaps compare. To try a change,
    duplicate this scenario in the library and edit the copy.
  </EmptyState>
</template>

<style scoped>
.differs td {
  color: var(--accent);
  font-weight: 620;
}

.chip {
  margin-left: 6px;
  background: var(--accent-wash);
  color: var(--accent);
}
</style>
