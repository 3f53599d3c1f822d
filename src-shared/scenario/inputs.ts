import { scale } from '../laws/matrix';
import { SECONDS_IN, type TimeUnit } from '../time';
import type { Scenario, ServiceInput } from './scenario';

function withSortedFields(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export const canonicalJson = (value: unknown): string => JSON.stringify(value, withSortedFields);

/** All that a result depends on. A new name, note or adopted policy leaves results current. */
export function inputsOf({
  timeUnit,
  servers,
  arrivals,
  newUsers,
  returningUsers,
  economics,
  targets,
}: Scenario): string {
  return canonicalJson({ timeUnit, servers, arrivals, newUsers, returningUsers, economics, targets: targets ?? {} });
}

/** The same system, described in another time unit. */
export function inTimeUnit(scenario: Scenario, timeUnit: TimeUnit): Scenario {
  const factor = SECONDS_IN[timeUnit] / SECONDS_IN[scenario.timeUnit];
  const { arrivals, newUsers, returningUsers, economics } = scenario;
  const service = (law: ServiceInput): ServiceInput =>
    'mean' in law ? { ...law, mean: law.mean / factor } : { ...law, S: scale(law.S, factor) };
  return {
    ...scenario,
    timeUnit,
    arrivals:
      'rate' in arrivals
        ? { ...arrivals, rate: arrivals.rate * factor }
        : { D0: scale(arrivals.D0, factor), D1: scale(arrivals.D1, factor) },
    newUsers: { ...newUsers, service: service(newUsers.service) },
    returningUsers: {
      ...returningUsers,
      service: service(returningUsers.service),
      retryRate: returningUsers.retryRate * factor,
      impatienceRate: returningUsers.impatienceRate * factor,
    },
    economics: { ...economics, serverCost: economics.serverCost * factor },
  };
}
