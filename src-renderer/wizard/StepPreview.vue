<script setup lang="ts">
import { ElSegmented } from 'element-plus';
import { computed, ref } from 'vue';
import { gapLaw } from '../../src-shared/laws/arrival-process';
import type { CheckedScenario } from '../../src-shared/scenario/scenario';
import { unblockedFigures } from '../../src-shared/scenario/unblocked';
import { formatNumber, formatPercent } from '../../src-shared/words/format';
import ChartCard from '../charts/ChartCard.vue';
import type { Step } from './plain-fields';
import { drawArrivalSample, drawAutocorrelation, drawDensity, drawVisits } from './previews';

const MOST_DRAWN_SERVERS = 120;
const ARRIVAL_VIEWS = ['Sample', 'Gaps', 'Correlation'];

const { checked } = defineProps<{ step: Step; checked: CheckedScenario }>();
const view = ref(ARRIVAL_VIEWS[0]);
const model = computed(() => checked.model);
const timeUnit = computed(() => checked.scenario.timeUnit);
const figures = computed(() => unblockedFigures(model.value));
const drawn = computed(() => Math.min(model.value.servers, MOST_DRAWN_SERVERS));
const amount = (value: number): string => (Number.isFinite(value) ? formatNumber(value, 3) : 'unbounded');
</script>

<template>
  <template v-if="step === 'Arrivals'">
    <ElSegmented
      v-model="view"
      :options="ARRIVAL_VIEWS"
      block
      aria-label="Preview"
      style="background: var(--surface)"
    />
    <ChartCard
      v-if="view === 'Sample'"
      title="How arrivals could look"
      note="A simulated sample."
      :drawing="drawArrivalSample(model.arrivals, timeUnit)"
      height="200px"
    />
    <ChartCard
      v-else-if="view === 'Gaps'"
      title="Gaps between arrivals"
      note="How likely each length is."
      :drawing="drawDensity(gapLaw(model.arrivals), 'Gap', timeUnit)"
      height="200px"
    />
    <ChartCard
      v-else
      title="Autocorrelation"
      note="How far one gap predicts later ones."
      :drawing="drawAutocorrelation(model.arrivals)"
      height="200px"
    />
  </template>
  <template v-else-if="step === 'Service'">
    <ChartCard
      title="First visits"
      :drawing="drawDensity(model.newUsers.service, 'Service time', timeUnit)"
      height="160px"
    />
    <ChartCard
      title="Return visits"
      :drawing="drawDensity(model.returningUsers.service, 'Service time', timeUnit)"
      height="160px"
    />
  </template>
  <ChartCard
    v-else-if="step === 'Returning users'"
    title="How often users come"
    :note="`${amount(1 + figures.visits)} visits each on average, if none is ever blocked.`"
    :drawing="drawVisits(model)"
    height="200px"
  />
  <section v-else-if="step === 'Money and targets'" class="card stack tight">
    <h2>If nobody were blocked</h2>
    <dl class="facts">
      <dt>Revenue from a new user, with returns</dt>
      <dd>{{ amount(figures.valueOfNewUser) }}</dd>
      <dt>Revenue per {{ timeUnit }}</dt>
      <dd>{{ amount(figures.revenue) }}</dd>
      <dt>Cost of all servers per {{ timeUnit }}</dt>
      <dd>{{ amount(model.economics.serverCost * model.servers) }}</dd>
    </dl>
    <p class="muted small">
      Holding servers back pays when losing a returning user costs much more than turning a new one away.
    </p>
  </section>
  <section v-else class="card stack tight">
    <h2>Load</h2>
    <div class="servers" aria-hidden="true">
      <span
        v-for="server in drawn"
        :key="server"
        :class="{ busy: server - 0.5 <= (figures.load * drawn) / model.servers }"
      />
    </div>
    <p v-if="Number.isFinite(figures.load)" class="muted small">
      Serving every visit would keep {{ amount(figures.load) }} of {{ formatNumber(model.servers) }} servers busy on
      average ({{ formatPercent(figures.load / model.servers, 2) }}).
    </p>
    <p v-else class="muted small">Users keep returning until they are blocked, so they fill any number of servers.</p>
  </section>
</template>

<style scoped>
.servers {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
}

.servers span {
  width: 20px;
  height: 20px;
  border: 1px solid var(--control-line);
  border-radius: 5px;
}

.servers .busy {
  border-color: var(--accent);
  background: var(--accent);
}
</style>
