import { computed, onBeforeUnmount, shallowRef, type ComputedRef, type ShallowRef } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { canonicalJson } from '../../src-shared/scenario/inputs';
import type { ArrivalsInput, Scenario, ServiceInput } from '../../src-shared/scenario/scenario';
import { inTimeUnit } from '../../src-shared/scenario/time-unit';
import type { TimeUnit } from '../../src-shared/time';
import { worded } from '../../src-shared/words/trade';
import { decimalMark, saveSetting, settings } from '../app/settings';
import { rateOf, withRate, type Clock } from './clock';
import { draftSetting, lawAt, newDraft, setLaw, type Draft, type LawPath } from './draft';
import { loadWarnings, type Warnings } from './load-warnings';
import type { Choice } from './parts';
import type { Step } from './plain-fields';
import { TOTAL } from './read-clock';
import { readDraft, type Box, type Reading } from './read-draft';

export interface Wizard {
  draft: ShallowRef<Draft>;
  reading: ComputedRef<Reading>;
  warnings: ComputedRef<Warnings>;
  isChanged: ShallowRef<boolean>;
  /** Our own text in the trade's nouns. */
  say(text: string): string;
  change(changes: Partial<Draft>): void;
  choose(choice: Choice, isOn: boolean): void;
  goTo(step: Step): void;
  type(box: Box, text: string, unit?: TimeUnit): void;
  /** Switches to another form, starting from `law` or else from the law as it stands. */
  setForm(path: LawPath, form: string, law?: ArrivalsInput | ServiceInput): void;
  setClock(clock: Clock): void;
  setTimeUnit(timeUnit: TimeUnit): void;
  discard(): Promise<void>;
}

const SAVE_DELAY_MS = 150;

const without = <T>(record: Record<string, T>, prefix: string): Record<string, T> =>
  Object.fromEntries(Object.entries(record).filter(([id]) => !id.startsWith(prefix)));

/** The wizard's state. Every change is saved in the library a moment later. */
export function useDraft(entry: ScenarioEntry | undefined): Wizard {
  const setting = draftSetting(entry?.id ?? null);
  const fresh = (): Draft => ({ ...newDraft(entry?.scenario), startedFrom: entry && JSON.stringify(entry.scenario) });
  const saved = settings[setting] as Draft | undefined;
  const draft = shallowRef(saved ? rebased(saved) : fresh());
  const isChanged = shallowRef(Boolean(saved));
  const reading = computed(() => readDraft(draft.value, decimalMark));
  let timer: ReturnType<typeof setTimeout> | undefined;

  /** The scenario may have been renamed, or given another policy or target, while the draft lay unfinished. */
  function rebased(old: Draft): Draft {
    if (!entry || !old.startedFrom) return old;
    const [before, now] = [JSON.parse(old.startedFrom) as Scenario, entry.scenario].map((each) =>
      inTimeUnit(each, old.base.timeUnit),
    );
    const newer = Object.entries(now).filter(
      ([key, value]) => canonicalJson(value) !== canonicalJson(before[key as keyof Scenario]),
    );
    return { ...old, base: { ...old.base, ...Object.fromEntries(newer) }, startedFrom: JSON.stringify(entry.scenario) };
  }

  function flush(): void {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    void saveSetting(setting, draft.value);
  }

  function change(changes: Partial<Draft>): void {
    draft.value = { ...draft.value, ...changes };
    isChanged.value = true;
    timer ??= setTimeout(flush, SAVE_DELAY_MS);
  }

  /** A saved schedule is in multiples of the saved rate, which a new law of arrivals must therefore keep. */
  function keepRate(base: Scenario): void {
    if (base.schedule && reading.value.clock)
      base.arrivals = withRate(base.arrivals, rateOf(draft.value.base.arrivals));
  }

  onBeforeUnmount(flush);
  return {
    draft,
    reading,
    warnings: computed(() => loadWarnings(draft.value, reading.value)),
    say: (text) => worded(text, draft.value.base),
    isChanged,
    change,
    choose: (choice, isOn) => change({ parts: { ...draft.value.parts, [choice]: isOn } }),
    goTo: (step) => (isChanged.value ? change({ step }) : void (draft.value = { ...draft.value, step })),
    type: ({ id, unit: shown }, text, unit = shown) =>
      change({ texts: { ...draft.value.texts, [id]: text }, units: { ...draft.value.units, [id]: unit } }),
    setForm(path, form, law) {
      const { texts, units, forms, matrices } = draft.value;
      const base = structuredClone(draft.value.base);
      const isValid = !Object.keys(reading.value.errors).some((id) => id.startsWith(path));
      setLaw(base, path, law ?? lawAt(isValid ? reading.value.partial : base, path));
      keepRate(base);
      change({
        base,
        texts: without(texts, path),
        units: without(units, path),
        forms: { ...forms, [path]: form },
        matrices: without(matrices, path),
      });
    },
    setClock: (clock) => change({ clock, texts: without(draft.value.texts, TOTAL) }),
    // Typed boxes carry their own units. Matrices do not, so they move into the base, which is converted.
    setTimeUnit(timeUnit) {
      const base = structuredClone(draft.value.base);
      for (const path of Object.keys(draft.value.matrices) as LawPath[])
        setLaw(base, path, lawAt(reading.value.partial, path));
      keepRate(base);
      change({ base: inTimeUnit(base, timeUnit), matrices: {} });
    },
    async discard() {
      clearTimeout(timer);
      timer = undefined;
      draft.value = { ...fresh(), step: entry ? draft.value.step : 'Servers' };
      isChanged.value = false;
      await saveSetting(setting, null);
    },
  };
}
