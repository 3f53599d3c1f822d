import { watch } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { inputsOf } from '../../src-shared/scenario/inputs';
import { canBeSized } from '../../src-shared/words/sizing';
import { isCurrentFor, useAnalysis, type Analysis } from './analysis';
import { methodFor, reserveFor } from './settings';

export interface Decision<Kind extends 'optimise' | 'size'> extends Analysis<Kind> {
  compute(): Promise<void>;
}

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
  return { ...analysis, compute };
}

/** The number of servers, worked out once the rule is there, for a scenario that gives a reason to prefer one. */
export const useSizing = (entry: () => ScenarioEntry, rule: Decision<'optimise'>): Decision<'size'> =>
  useDecision(entry, 'size', () => rule.isFinal.value && canBeSized(entry().scenario));
