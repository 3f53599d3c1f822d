import type { ScenarioEntry } from '../../src-shared/contract/api';
import { useLibrary } from './library';
import { showDone } from './messages';

export const isAdopted = ({ scenario }: ScenarioEntry, thresholds: number[]): boolean =>
  scenario.thresholds.join() === thresholds.join();

/** Makes this the scenario's policy: the one that its file carries, and that the Overview shows as in use. */
export async function adopt({ id, scenario }: ScenarioEntry, thresholds: number[]): Promise<void> {
  await useLibrary().save(id, { ...scenario, thresholds });
  showDone('This is now the policy in use.');
}
