import { LIMITS } from '../../src-shared/limits';
import type { Economics, Scenario, Targets } from '../../src-shared/scenario/scenario';
import type { Field } from './field';

export const STEPS = ['Servers', 'Arrivals', 'Service', 'Returning users', 'Money and targets', 'Review'] as const;
export type Step = (typeof STEPS)[number];

/** A field that sets one value of the scenario. Its id is that value's path. */
export interface PlainField extends Field {
  step: Step;
  write(scenario: Scenario, values: number[]): void;
}

const SHARE = { kind: 'percent', min: 0, max: 1 } as const;

function delay(
  key: 'retryRate' | 'impatienceRate',
  { returningUsers }: Scenario,
  label: string,
  help: string,
): PlainField {
  return {
    id: `returningUsers.${key}`,
    step: 'Returning users',
    label,
    help,
    kind: 'duration',
    above: 0,
    blank: 'never',
    initial: returningUsers[key] > 0 ? [1 / returningUsers[key]] : [],
    write: (scenario, [mean]) => (scenario.returningUsers[key] = mean ? 1 / mean : 0),
  };
}

function money(key: keyof Economics, { economics }: Scenario, label: string, help: string): PlainField {
  return {
    id: `economics.${key}`,
    step: 'Money and targets',
    label,
    help,
    kind: key === 'serverCost' ? 'rate' : 'number',
    initial: [economics[key]],
    write: (scenario, [amount]) => (scenario.economics[key] = amount),
  };
}

function target(key: keyof Targets, { targets }: Scenario, label: string, help: string): PlainField {
  return {
    id: `targets.${key}`,
    step: 'Money and targets',
    label,
    help,
    ...SHARE,
    blank: 'no target',
    initial: targets?.[key] === undefined ? [] : [targets[key]],
    write: (scenario, [most]) => (scenario.targets = { ...scenario.targets, [key]: most }),
  };
}

export function plainFields(base: Scenario): PlainField[] {
  return [
    {
      id: 'servers',
      step: 'Servers',
      label: 'Number of servers',
      help: 'Agents, chargers, vehicles or licences: anything that serves one user at a time (N in the paper).',
      kind: 'count',
      min: 1,
      max: LIMITS.servers,
      initial: [base.servers],
      write: (scenario, [servers]) => (scenario.servers = servers),
    },
    {
      id: 'newUsers.returnProbability',
      step: 'Returning users',
      label: 'New users who come back',
      help: 'The share who mean to return after their first visit (1 − p1).',
      ...SHARE,
      initial: [base.newUsers.returnProbability],
      write: (scenario, [share]) => (scenario.newUsers.returnProbability = share),
    },
    {
      id: 'returningUsers.returnProbability',
      step: 'Returning users',
      label: 'Returning users who come back again',
      help: 'The share who mean to return once more after a return visit (1 − p2).',
      ...SHARE,
      initial: [base.returningUsers.returnProbability],
      write: (scenario, [share]) => (scenario.returningUsers.returnProbability = share),
    },
    delay(
      'retryRate',
      base,
      'Mean time until they come back',
      'From the end of a visit, or from a failed try, to the next try (1/α).',
    ),
    {
      id: 'returningUsers.giveUpProbability',
      step: 'Returning users',
      label: 'Give up when all servers are busy',
      help: 'The share who leave for good. The others try again later (q).',
      ...SHARE,
      initial: [base.returningUsers.giveUpProbability],
      write: (scenario, [share]) => (scenario.returningUsers.giveUpProbability = share),
    },
    delay(
      'impatienceRate',
      base,
      'Mean time until they drift away',
      'Between tries, a user may lose interest (1/γ). Leave it blank if nobody does.',
    ),
    money('revenueNew', base, 'Revenue per first visit', 'What serving a new user earns. Use one currency throughout.'),
    money('revenueReturning', base, 'Revenue per return visit', 'What serving a returning user earns.'),
    money(
      'penaltyNew',
      base,
      'Penalty per new user turned away',
      'The harm beyond the missed revenue, such as goodwill.',
    ),
    money(
      'penaltyReturning',
      base,
      'Penalty per returning user lost',
      'The same for one who gives up or drifts away. Missed visits are counted already.',
    ),
    money('serverCost', base, 'Cost of one server', 'Wages, lease or licence fee, whether it is busy or not.'),
    target(
      'maxLossNew',
      base,
      'Most new users to turn away',
      'Optional. The recommended policy stays within it if any can.',
    ),
    target(
      'maxLossReturning',
      base,
      'Most returning users to lose',
      'Optional. It counts both giving up and drifting away.',
    ),
    {
      id: 'thresholds',
      step: 'Review',
      label: 'Policy in use today',
      help: 'Optional. The numbers of users due to return at which you hold one more server back, such as 8; 14.',
      kind: 'count',
      isList: true,
      min: 0,
      max: LIMITS.threshold,
      blank: 'none held back',
      initial: base.thresholds,
      write: (scenario, thresholds) => (scenario.thresholds = thresholds),
    },
  ];
}
