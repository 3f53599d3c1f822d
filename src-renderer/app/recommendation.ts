import { computed, watch, type ComputedRef } from 'vue';
import { ANALYSES, type AnalysisRequest } from '../../src-shared/contract/analyses';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { canonicalJson, inputsOf } from '../../src-shared/scenario/inputs';
import { canBeSized } from '../../src-shared/words/sizing';
import { useAnalysis, type Analysis } from './analysis';
import { methodFor, reserveFor } from './settings';

type DecisionKind = 'optimise' | 'size' | 'plan' | 'staffing' | 'replay';

export interface Decision<Kind extends DecisionKind> extends Analysis<Kind> {
  compute(): Promise<void>;
  /** Why there is no answer, where today's servers are overloaded. That is then no `failure`. */
  overload: ComputedRef<string | undefined>;
}

/** A saved scenario is valid, so a refusal that names one of these is of its load. */
const OVERLOAD_PATHS = ['newUsers.waiting', 'newUsers.redial'];

/** The scenario's rule, its number of servers, a staffing or its check against the log. While it is wanted, it starts by itself whenever there is no current one. */
export function useDecision<Kind extends DecisionKind>(
  entry: () => ScenarioEntry,
  kind: Kind,
  isWanted = (): boolean => true,
  request = (): AnalysisRequest<Kind> => ({ reserve: reserveFor(entry()) }) as AnalysisRequest<Kind>,
): Decision<Kind> {
  const isAsked = (other: unknown): boolean => canonicalJson(other) === canonicalJson(request());
  const analysis = useAnalysis(entry, kind, isAsked);
  const { stored, job, start } = analysis;
  const compute = (): Promise<void> => start(request());
  /** All that the missing answer depends on. It stays the same after a cancel, which is therefore final. */
  function openQuestion(): string | null {
    const method = methodFor(entry().id);
    const isStored = stored.value?.isCurrent && isAsked(stored.value.request) && stored.value.method === method;
    // A job for another request would replace the stored answer.
    const isAnswered = isStored && (!job.value || isAsked(job.value.request));
    if (stored.value === undefined || isAnswered || !isWanted()) return null;
    return [inputsOf(entry().scenario, ANALYSES[kind].basis), canonicalJson(request()), method].join();
  }
  let asked: string | undefined;
  watch(openQuestion, async (question) => {
    if (!question) return;
    const isUnderWay = isAsked(job.value?.request) && (asked ?? question) === question;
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
