import { shallowReactive } from 'vue';
import { DEFAULT_RESERVE, usualReserve } from '../../src-shared/contract/analyses';
import type { ScenarioEntry } from '../../src-shared/contract/api';
import type { MethodChoice } from '../../src-shared/results/engines';
import { hasReturns } from '../../src-shared/scenario/parts';
import { call } from './transport';

/** Kept in the library, not in the browser's storage, which a new port would lose. */
export const settings = shallowReactive<Record<string, unknown>>({});

export async function loadSettings(): Promise<void> {
  const saved = await call('settings.all', null);
  for (const name of Object.keys({ ...settings, ...saved })) settings[name] = saved[name];
}

export async function saveSetting(name: string, value: unknown): Promise<void> {
  settings[name] = value;
  await call('settings.set', { name, value });
}

/** The host names the region's mark. Where it cannot, the display language is the best guess. */
const regionalSample = document.documentElement.dataset.decimalMark || (0.5).toLocaleString();
export const decimalMark = regionalSample.includes(',') ? ',' : '.';

export const methodFor = (scenarioId: number): MethodChoice =>
  (settings[`method.${scenarioId}`] as MethodChoice | undefined) ?? 'auto';
export const setMethodFor = (scenarioId: number, method: MethodChoice): Promise<void> =>
  saveSetting(`method.${scenarioId}`, method === 'auto' ? null : method);

/** The most servers that a rule may hold back: one setting for all of a scenario's screens. */
export const reserveFor = ({ id, scenario }: ScenarioEntry): number =>
  hasReturns(scenario)
    ? ((settings[`reserve.${id}`] as number | undefined) ?? Math.max(DEFAULT_RESERVE, usualReserve(scenario.servers)))
    : 0;
export const setReserveFor = ({ id }: ScenarioEntry, reserve: number): Promise<void> =>
  saveSetting(`reserve.${id}`, reserve);

export const shrinkageFor = (scenarioId: number): number =>
  (settings[`shrinkage.${scenarioId}`] as number | undefined) ?? 0;
export const setShrinkageFor = (scenarioId: number, shrinkage: number): Promise<void> =>
  saveSetting(`shrinkage.${scenarioId}`, shrinkage || null);
