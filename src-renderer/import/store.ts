import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { toFailure, type Failure } from '../../src-shared/errors';
import { LIMITS } from '../../src-shared/limits';
import type { Choice, FitSettings, LogFit, LogSummary, Selection } from '../../src-shared/logs/fits';
import type { LogOptions } from '../../src-shared/logs/reading';
import { scenarioFromFit } from '../../src-shared/scenario/from-fit';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { upload } from '../app/files';
import { jobKey, useJobs } from '../app/jobs';
import { call } from '../app/transport';

export const IMPORT_STEPS = ['Columns', 'Period', 'Fit'] as const;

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
    selection.value = { ...selection.value, ...changes };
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
    settings.value = { ...settings.value, servers: null };
    isReading.value = true;
    await latest(
      () => upload(chosen, LIMITS.uploadBytes),
      (uploadId) => (file.value = { name: chosen.name, uploadId }),
    );
    if (file.value)
      await select({ options: {}, window: null, horizon: null, demand: 'auto', intervalMinutes: undefined });
  }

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
