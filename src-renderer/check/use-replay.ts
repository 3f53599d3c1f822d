import { computed, type WritableComputedRef } from 'vue';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import { replayRequestFor, type ReplayRequest } from '../../src-shared/logs/replay';
import { canonicalJson } from '../../src-shared/scenario/inputs';
import { useDecision, type Decision } from '../app/recommendation';
import { saveSetting, settings } from '../app/settings';

/** A saved scenario's check. A target typed for it is remembered until the scenario's own target or policy changes. */
export function useReplay(
  entry: () => ScenarioEntry,
  isWanted = (): boolean => true,
): { request: WritableComputedRef<ReplayRequest>; replay: Decision<'replay'> } {
  const name = `replay.${entry().id}`;
  const usual = computed(() => replayRequestFor(entry().scenario));
  const request = computed({
    get(): ReplayRequest {
      const typed = settings[name] as { request: ReplayRequest; insteadOf: string } | undefined;
      return typed?.insteadOf === canonicalJson(usual.value) ? typed.request : usual.value;
    },
    set: (request) => void saveSetting(name, { request, insteadOf: canonicalJson(usual.value) }),
  });
  const hasLog = (): boolean => !!entry().scenario.source?.log;
  const replay = useDecision(
    entry,
    'replay',
    () => hasLog() && isWanted(),
    () => request.value,
  );
  return { request, replay };
}
