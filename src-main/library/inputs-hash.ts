import { createHash } from 'node:crypto';
import type { Scenario } from '../../src-shared/scenario/scenario';

function withSortedFields(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export const canonicalJson = (value: unknown): string => JSON.stringify(value, withSortedFields);

/** Covers all that a result depends on. A new name, note or adopted policy leaves results current. */
export function inputsHash({
  timeUnit,
  servers,
  arrivals,
  newUsers,
  returningUsers,
  economics,
  targets,
}: Scenario): string {
  const inputs = { timeUnit, servers, arrivals, newUsers, returningUsers, economics, targets: targets ?? {} };
  return createHash('sha256').update(canonicalJson(inputs)).digest('hex');
}
