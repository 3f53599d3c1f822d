<script setup lang="ts">
import { ElSegmented } from 'element-plus';
import { computed, ref } from 'vue';
import { gapLaw } from '../../src-shared/laws/arrival-process';
import { meanOf } from '../../src-shared/laws/matrix';
import { hasMoney, hasReturns } from '../../src-shared/scenario/parts';
import { peakLoad } from '../../src-shared/scenario/peak-load';
import type { CheckedScenario } from '../../src-shared/scenario/scenario';
import { mostServers, periodsOf } from '../../src-shared/scenario/schedule';
import { unblockedFigures } from '../../src-shared/scenario/unblocked';
import { formatNumber, formatPercent, plural } from '../../src-shared/words/format';
import { withCurrency, worded } from '../../src-shared/words/trade';
import ChartCard from '../charts/ChartCard.vue';
import type { Clock } from './clock';
import type { Step } from './plain-fields';
import { drawArrivalSample, drawAutocorrelation, drawDemand, drawDensity, drawVisits } from './previews';

const MOST_DRAWN_SERVERS = 120;
const ARRIVAL_VIEWS = ['Sample', 'Gaps', 'Correlation'];

const { checked } = defineProps<{ step: Step; checked: CheckedScenario; clock?: Clock }>();
const view = ref(ARRIVAL_VIEWS[0]);
const model = computed(() => checked.model);
const timeUnit = computed(() => checked.scenario.timeUnit);
const figures = computed(() => unblockedFigures(model.value));
const load = computed(() => peakLoad(model.value));
const servers = computed(() => mostServers(model.value));
const meanServers = computed(() => meanOf(periodsOf(model.value).map((period) => period.servers)));
const drawn = computed(() => Math.min(servers.value, MOST_DRAWN_SERVERS));
const returns = computed(() => hasReturns(checked.scenario));
const say = (text: string): string => worded(text, checked.scenario);
const money = (value: number): string =>
  Number.isFinite(value) ? withCurrency(formatNumber(value, 3), checked.scenario) : 'no limit';
</script>

<template>
  <ChartCard
    v-if="step === 'Arrivals' && clock"
    :title="say('Users by interval')"
    :drawing="drawDemand(clock)"
    height="200px"
  />
  <template v-else-if="step === 'Arrivals'">
    <ElSegmented
      v-model="view"
      :options="ARRIVAL_VIEWS"
      block
      aria-label="Preview"
      style="background: var(--surface)"
    />
    <ChartCard
      v-if="view === 'Sample'"
      :title="say('How new users could arrive')"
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
      title="Do busy spells last?"
      note="How far one gap predicts later ones."
      :drawing="drawAutocorrelation(model.arrivals)"
      height="200px"
    />
  </template>
  <ChartCard
    v-else-if="step === 'Service'"
    :title="say(returns ? 'How long first visits take' : 'How long visits take')"
    :drawing="drawDensity(model.newUsers.service, 'Service time', timeUnit)"
    height="200px"
  />
  <template v-else-if="step === 'Returning users' && returns">
    <ChartCard
      :title="say('How often users come')"
      :note="
        say(
          Number.isFinite(figures.visits)
            ? `${formatNumber(1 + figures.visits, 3)} visits each, if none is turned away.`
            : 'They keep coming until they are turned away.',
        )
      "
      :drawing="drawVisits(model, checked.scenario)"
      height="180px"
    />
    <ChartCard
      :title="say('How long return visits take')"
      :drawing="drawDensity(model.returningUsers.service, 'Service time', timeUnit)"
      height="180px"
    />
  </template>
  <section v-else-if="step === 'Money and targets' && hasMoney(model)" class="card stack tight">
    <h2>If nobody were turned away</h2>
    <dl class="facts">
      <template v-if="returns">
        <dt>{{ say('Revenue from a new user, with returns') }}</dt>
        <dd>{{ money(figures.valueOfNewUser) }}</dd>
      </template>
      <dt>Revenue per {{ timeUnit }}</dt>
      <dd>{{ money(figures.revenue) }}</dd>
      <dt>{{ say(`Cost of all servers per ${timeUnit}`) }}</dt>
      <dd>{{ money(model.economics.serverCost * meanServers) }}</dd>
    </dl>
    <p v-if="returns" class="muted small">
      {{ say('Holding servers back pays when losing a returning user costs much more than turning a new one away.') }}
    </p>
  </section>
  <section v-else class="card stack tight">
    <h2>How busy it would be</h2>
    <div class="servers" aria-hidden="true">
      <span v-for="server in drawn" :key="server" :class="{ busy: server - 0.5 <= (load * drawn) / servers }" />
    </div>
    <p class="muted small">
      {{
        say(
          Number.isFinite(load)
            ? `Serving every user would keep ${formatNumber(load, 3)} of ${plural(servers, 'server')} busy ${model.schedule ? 'at the peak' : 'on average'} (${formatPercent(load / servers, 2)}).`
            : 'Users keep returning until they are turned away, so they fill any number of servers.',
        )
      }}
    </p>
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
