import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { toFailure, type Failure } from '../../src-shared/errors';
import { LIMITS } from '../../src-shared/limits';
import type { Choice, FitSettings, LogFit, LogSummary, Selection } from '../../src-shared/logs/fits';
import type { LogOptions } from '../../src-shared/logs/reading';
import { scenarioFromFit } from '../../src-shared/scenario/from-fit';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { upload } from '../app/files';
import { jobKey, useJobs } from '../app/jobs';
import { call } from '../app/transport';
import { isSameLog, keepImport, keptImport, type KeptImport } from './kept-import';

export const IMPORT_STEPS = ['Columns', 'Period', 'Fit', 'Check'] as const;

/** The log that is being imported. It outlives the screen, so that a fit goes on while the user looks elsewhere. */
export const useImport = defineStore('import', () => {
  const file = shallowRef<{ name: string; uploadId: number }>();
  const step = ref<(typeof IMPORT_STEPS)[number]>('Columns');
  const selection = shallowRef<Selection>({ options: {}, window: null, horizon: null });
  const settings = shallowRef<FitSettings>({ method: 'em', arrivalPhases: null, servicePhases: null, servers: null });
  const summary = shallowRef<LogSummary>();
  const fit = shallowRef<LogFit>();
  const choice = shallowRef<Choice>({});
  /** The planner's own mean service time in seconds, for a log that has none. */
  const handlingTime = ref<number | null>(null);
  const failure = shallowRef<Failure>();
  const isReading = ref(false);
  const job = computed(() => useJobs().running.get(jobKey(0, 'fit')));
  /** Rises with each change, so that the answer to an earlier question is dropped. */
  let version = 0;
  /** The choices from before a reload, while they wait for their file. */
  const waiting = shallowRef(keptImport());

  async function latest<T>(ask: () => Promise<T>, use: (answer: T) => void): Promise<void> {
    const asked = ++version;
    if (job.value) void call('job.cancel', { jobId: job.value.id });
    fit.value = failure.value = undefined;
    try {
      const answer = await ask();
      if (asked === version) use(answer);
    } catch (error) {
      if (asked === version) failure.value = toFailure(error);
    }
    if (asked === version) isReading.value = false;
  }

  function select(changes: Partial<Selection>): Promise<void> {
    const uploadId = file.value?.uploadId ?? 0;
    // Other columns or rows may have another ceiling, or no durations to find it by.
    selection.value = { ...selection.value, ...(changes.options && { servedOnly: undefined }), ...changes };
    isReading.value = true;
    return latest(
      () => call('log.inspect', { uploadId, selection: selection.value }),
      (answer) => (summary.value = answer),
    );
  }

  async function open(chosen: File): Promise<void> {
    file.value = summary.value = undefined;
    step.value = 'Columns';
    handlingTime.value = null;
    selection.value = { ...selection.value, servedOnly: undefined, giveUpProbability: undefined };
    settings.value = { ...settings.value, servers: null };
    isReading.value = true;
    await latest(
      () => upload(chosen, LIMITS.uploadBytes),
      (uploadId) => (file.value = { name: chosen.name, uploadId }),
    );
    if (!file.value) return;
    const kept = waiting.value;
    waiting.value = undefined;
    if (kept?.file.name === chosen.name && (await resume(kept))) return;
    selection.value = { options: {}, window: null, horizon: null, demand: 'auto' };
    await select({});
  }

  /** Applies kept choices to the open file. False if it cannot be read with them. */
  async function resume(kept: KeptImport): Promise<boolean> {
    await select((selection.value = kept.selection));
    if (!summary.value) return false;
    [step.value, settings.value, handlingTime.value] = [kept.step, kept.settings, kept.handlingTime];
    return true;
  }

  async function reopen(kept: KeptImport): Promise<void> {
    const held = (file.value = kept.file);
    const isBack = await resume(kept);
    if (file.value !== held) return;
    if (isBack && isSameLog(kept, summary.value)) return void (waiting.value = undefined);
    file.value = summary.value = undefined;
    const message = `${held.name} is no longer open. Choose it again, and your choices will be kept.`;
    failure.value = { kind: 'cancelled', message, problems: [] };
  }

  if (waiting.value) void reopen(waiting.value);
  // Only choices that the log was read with are kept, so that a reload never returns to a refusal.
  watch([waiting, summary, step, settings, handlingTime, isReading], () => {
    if (waiting.value || !file.value || !summary.value || failure.value || isReading.value) return;
    const choices = { step: step.value, selection: selection.value, settings: settings.value };
    keepImport({ file: file.value, ...choices, handlingTime: handlingTime.value }, summary.value);
  });

  function runFit(changes: Partial<FitSettings> = {}): Promise<void> {
    settings.value = { ...settings.value, ...changes };
    choice.value = {};
    const request = { uploadId: file.value?.uploadId ?? 0, selection: selection.value, settings: settings.value };
    return latest(
      () => call('log.fit', request),
      (answer) => (summary.value = fit.value = answer),
    );
  }

  /** The scenario of the current fit, with these choices in place of the planner's. */
  function scenarioWith(changes: Choice = {}): Scenario | undefined {
    const [chosen, name] = [{ ...choice.value, ...changes }, file.value?.name ?? ''];
    return fit.value && scenarioFromFit(fit.value, chosen, name, settings.value.servers, handlingTime.value);
  }

  const setOptions = (changes: LogOptions): Promise<void> =>
    select({ options: { ...selection.value.options, ...changes } });

  return {
    file,
    step,
    selection,
    settings,
    summary,
    fit,
    choice,
    handlingTime,
    scenarioWith,
    failure,
    isReading,
    job,
    open,
    select,
    setOptions,
    runFit,
  };
});
