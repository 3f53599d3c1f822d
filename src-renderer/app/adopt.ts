import type { ScenarioEntry, Staffing } from '../../src-shared/contract/api';
import { withFixedServers } from '../../src-shared/scenario/schedule';
import { plural } from '../../src-shared/words/format';
import { worded } from '../../src-shared/words/trade';
import { useLibrary } from './library';
import { showDone } from './messages';

export const isAdopted = ({ scenario }: ScenarioEntry, thresholds: number[]): boolean =>
  scenario.thresholds.join() === thresholds.join();

/** Makes this the scenario's policy: the one that its file carries, and that the Overview shows as in use. */
export async function adopt({ id, scenario }: ScenarioEntry, thresholds: number[]): Promise<void> {
  await useLibrary().save(id, { ...scenario, thresholds });
  showDone('This is now the policy in use.');
}

export async function planWith({ id, scenario }: ScenarioEntry, { servers, thresholds }: Staffing): Promise<void> {
  await useLibrary().save(id, { ...withFixedServers(scenario, servers), thresholds });
  showDone(worded(`The scenario now has ${plural(servers, 'server')}.`, scenario));
}
