import type { Scenario } from './scenario';

function withSortedFields(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export const canonicalJson = (value: unknown): string => JSON.stringify(value, withSortedFields);

/**
 * What a result rests on. Every measure follows from the system. A decision rests on the system and on the targets. So does a
 * staffing, except that it brings its own servers for each interval.
 */
export type Basis = 'system' | 'decision' | 'staffing';

/** The narrowest basis that holds each field. One with none, such as a name or the adopted policy, leaves results current. */
const BASIS_OF: Record<keyof Scenario, Basis | null> = {
  timeUnit: 'system',
  servers: 'system',
  arrivals: 'system',
  newUsers: 'system',
  returningUsers: 'system',
  answerWithin: 'system',
  schedule: 'system',
  economics: 'system',
  targets: 'decision',
  format: null,
  name: null,
  trade: null,
  currency: null,
  thresholds: null,
  source: null,
  notes: null,
  tags: null,
};

/** Equal for two scenarios just when they agree on this basis. Libraries hold hashes of it, so an absent field must add nothing. */
export function inputsOf(scenario: Scenario, basis: Basis = 'decision'): string {
  if (basis === 'staffing') {
    const schedule = scenario.schedule && { ...scenario.schedule, servers: undefined, reserved: undefined };
    return inputsOf({ ...scenario, schedule });
  }
  const entries = Object.entries({ ...scenario, targets: scenario.targets ?? {} });
  const held = entries.filter(([key]) => ['system', basis].includes(BASIS_OF[key as keyof Scenario] ?? ''));
  return canonicalJson(Object.fromEntries(held));
}
