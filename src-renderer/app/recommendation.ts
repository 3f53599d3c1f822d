import { computed, watch, type ComputedRef } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { inputsOf } from '../../src-shared/scenario/inputs';
import { canBeSized } from '../../src-shared/words/sizing';
import { isCurrentFor, useAnalysis, type Analysis } from './analysis';
import { methodFor, reserveFor } from './settings';

export interface Decision<Kind extends 'optimise' | 'size'> extends Analysis<Kind> {
  compute(): Promise<void>;
  /** Why there is no answer, where today's servers are overloaded. That is then no `failure`. */
  overload: ComputedRef<string | undefined>;
}

/** A saved scenario is valid, so a refusal that names one of these is of its load. */
const OVERLOAD_PATHS = ['newUsers.waiting', 'newUsers.redial'];

/** The scenario's rule, or its number of servers. While it is wanted, it starts by itself whenever there is no current one. */
export function useDecision<Kind extends 'optimise' | 'size'>(
  entry: () => ScenarioEntry,
  kind: Kind,
  isWanted = (): boolean => true,
): Decision<Kind> {
  const analysis = useAnalysis(entry, kind);
  const { stored, job, start } = analysis;
  const compute = (): Promise<void> => start({ reserve: reserveFor(entry()) });
  /** All that the missing answer depends on. It stays the same after a cancel, which is therefore final. */
  function openQuestion(): string | null {
    const method = methodFor(entry().id);
    const isAnswered = stored.value && isCurrentFor(entry(), stored.value) && stored.value.method === method;
    if (stored.value === undefined || isAnswered || !isWanted()) return null;
    return [inputsOf(entry().scenario), reserveFor(entry()), method].join();
  }
  let asked: string | undefined;
  watch(openQuestion, async (question) => {
    if (!question) return;
    const isUnderWay = job.value?.request.reserve === reserveFor(entry()) && (asked ?? question) === question;
    asked = question;
    if (!isUnderWay) await compute();
  });
  const refusal = computed(() => analysis.failure.value?.problems.find(({ path }) => OVERLOAD_PATHS.includes(path)));
  return {
    ...analysis,
    compute,
    failure: computed(() => (refusal.value ? null : analysis.failure.value)),
    // Going back to inputs whose answer is stored starts no job, and so leaves the refusal standing.
    overload: computed(() => (analysis.isFinal.value ? undefined : refusal.value?.message)),
  };
}

/** The number of servers, worked out once the rule is there or cannot be, for a scenario that gives a reason to prefer one. */
export const useSizing = (entry: () => ScenarioEntry, rule: Decision<'optimise'>): Decision<'size'> =>
  useDecision(entry, 'size', () => (rule.isFinal.value || !!rule.overload.value) && canBeSized(entry().scenario));
