import type { Cause } from '../../src-shared/logs/replay';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { withFixedServers } from '../../src-shared/scenario/schedule';
import { useImport } from '../import/store';

/** The causes that another fit can cure, with their buttons. */
export const REFITS = { pattern: 'Fit the whole week', growth: 'Choose the dates' } satisfies Partial<
  Record<Cause, string>
>;
export type Refit = keyof typeof REFITS;

/** Sets the open import to cure this cause. The week is then fitted and checked without another click. */
export function refit(cause: Refit): void {
  const log = useImport();
  log.step = cause === 'pattern' ? 'Check' : 'Period';
  if (cause === 'pattern') void log.select({ demand: 'week', window: null });
}

/** The scenario with the log's number of servers, which is then no placeholder. */
export function withLogServers(scenario: Scenario, servers: number): Scenario {
  const { source } = scenario;
  return {
    ...withFixedServers(scenario, servers),
    // A rule must leave a server open to new users.
    thresholds: scenario.thresholds.slice(0, servers - 1),
    ...(source && { source: { ...source, assumed: source.assumed.filter((path) => path !== 'servers') } }),
  };
}
