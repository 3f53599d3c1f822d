<script setup lang="ts">
import { ElInput } from 'element-plus';
import { computed, useId } from 'vue';
import { LIMITS } from '../../src-shared/limits';
import { TIME_UNITS } from '../../src-shared/time';
import { describeAssumed, describeSource } from '../../src-shared/words/fit';
import { capitalised } from '../../src-shared/words/format';
import { TRADE_NAMES, worded } from '../../src-shared/words/trade';
import NoticeBox from '../components/NoticeBox.vue';
import PickList from '../components/PickList.vue';
import ChoiceTiles from './ChoiceTiles.vue';
import FieldBox from './FieldBox.vue';
import { baseForTrade, LAWS } from './draft';
import { isWithin, type Box } from './read-draft';
import type { Wizard } from './use-draft';

const TRADE_OPTIONS = TRADE_NAMES.map((trade) => ({
  value: trade,
  label: capitalised(trade),
  note: worded('Servers, users', { trade }),
}));
const UNITS = TIME_UNITS.map((value) => ({ value, label: `per ${value}` }));

const { wizard } = defineProps<{ boxes: Box[]; wizard: Wizard }>();
const { draft, reading } = wizard;
const id = useId();
const source = computed(() => reading.value.partial.source);
/** A law with an error cannot be converted to another unit. */
const canConvert = computed(
  () => !Object.keys(reading.value.errors).some((each) => LAWS.some((path) => isWithin(each, path))),
);
</script>

<template>
  <section class="card stack">
    <ChoiceTiles
      :model-value="draft.base.trade"
      label="What do you run?"
      :options="TRADE_OPTIONS"
      :columns="3"
      @update:model-value="wizard.change({ base: baseForTrade(draft, $event ?? 'other') })"
    />
    <FieldBox v-for="box in boxes" :key="box.id" :box :wizard />
    <div class="pair" style="gap: 4px 16px">
      <div class="control">
        <label :for="id">Currency</label>
        <ElInput
          :id
          :model-value="draft.base.currency ?? ''"
          :maxlength="LIMITS.currencyLength"
          placeholder="such as €, $ or CHF"
          @update:model-value="wizard.change({ base: { ...draft.base, currency: $event.trim() || undefined } })"
        />
      </div>
      <PickList
        v-if="canConvert"
        :model-value="draft.base.timeUnit"
        label="Show rates and profit"
        :options="UNITS"
        width="auto"
        @update:model-value="wizard.setTimeUnit($event ?? 'hour')"
      />
      <p v-else class="muted small" style="align-self: end">
        Rates stay per {{ draft.base.timeUnit }} until the errors are mended.
      </p>
    </div>
  </section>
  <NoticeBox v-if="source" class="small">
    {{ describeSource(source) }}
    <template v-if="source.assumed.length"
      >The log could not give {{ wizard.say(describeAssumed(source.assumed)) }}: the marked fields hold
      placeholders.</template
    >
  </NoticeBox>
</template>
