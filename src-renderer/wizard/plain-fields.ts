import { LIMITS } from '../../src-shared/limits';
import { hasReturns, placesIn } from '../../src-shared/scenario/parts';
import type { Economics, Scenario, Targets } from '../../src-shared/scenario/scenario';
import { exampleWaiting } from './example-figures';
import { wordedField, type Field } from './field';
import type { Part } from './parts';
import { waitingFields } from './waiting-fields';

export const STEPS = [
  'Servers',
  'Arrivals',
  'Service',
  'Returning users',
  'Waiting',
  'Money and targets',
  'Review',
] as const;
export type Step = (typeof STEPS)[number];

/** A field that sets one value of the scenario. Its id is that value's path. */
export interface PlainField extends Field {
  step: Step;
  /** It is hidden unless all of these are in the scenario. */
  needs?: Part[];
  write(scenario: Scenario, values: number[]): void;
}

const SHARE = { kind: 'percent', min: 0, max: 1 } as const;

function delay(
  key: 'retryRate' | 'impatienceRate',
  { returningUsers }: Scenario,
  label: string,
  help: string,
  term: string,
): PlainField {
  return {
    id: `returningUsers.${key}`,
    step: 'Returning users',
    label,
    help,
    term,
    needs: ['returns'],
    kind: 'duration',
    above: 0,
    blank: 'never',
    initial: returningUsers[key] > 0 ? [1 / returningUsers[key]] : [],
    write: (scenario, [mean]) => (scenario.returningUsers[key] = mean ? 1 / mean : 0),
  };
}

function money(key: keyof Economics, { economics, currency }: Scenario, label: string, help: string): PlainField {
  return {
    id: `economics.${key}`,
    step: 'Money and targets',
    label,
    help,
    currency,
    needs: key.endsWith('Returning') ? ['money', 'returns'] : ['money'],
    kind: key.endsWith('Cost') ? 'rate' : 'number',
    initial: [economics[key] ?? 0],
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
    needs: key === 'maxLossReturning' ? ['returns'] : [],
    blank: 'no target',
    initial: targets?.[key] === undefined ? [] : [targets[key]],
    write: (scenario, [most]) => (scenario.targets = { ...scenario.targets, [key]: most }),
  };
}

export function plainFields(base: Scenario): PlainField[] {
  const usualWait = base.answerWithin || exampleWaiting(base).answerWithin;
  const fields: PlainField[] = [
    {
      id: 'servers',
      step: 'Servers',
      label: 'Number of servers',
      help: base.schedule?.servers
        ? 'This scenario has servers for each interval. This number counts once you drop those under “Arrivals”.'
        : 'Each serves one user at a time. A guess will do: Capacity finds the number that you need.',
      term: 'N',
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
      help: 'The share who mean to return after their first visit.',
      term: '1 − p1',
      needs: ['returns'],
      ...SHARE,
      initial: [base.newUsers.returnProbability],
      write: (scenario, [share]) => (scenario.newUsers.returnProbability = share),
    },
    {
      id: 'returningUsers.returnProbability',
      step: 'Returning users',
      label: 'Returning users who come back again',
      help: 'The share who mean to return once more after a return visit.',
      term: '1 − p2',
      needs: ['returns'],
      ...SHARE,
      initial: [base.returningUsers.returnProbability],
      write: (scenario, [share]) => (scenario.returningUsers.returnProbability = share),
    },
    delay(
      'retryRate',
      base,
      'Mean time until they come back',
      'From the end of a visit, or from a failed try, to the next try.',
      '1/α',
    ),
    {
      id: 'returningUsers.giveUpProbability',
      step: 'Returning users',
      label: 'Give up when all servers are busy',
      help: `The share who leave for good${placesIn(base.returningUsers.waiting) ? ' after waiting in vain, or finding the line full' : ''}. The others try again later.`,
      term: 'q',
      needs: ['returns'],
      ...SHARE,
      initial: [base.returningUsers.giveUpProbability],
      write: (scenario, [share]) => (scenario.returningUsers.giveUpProbability = share),
    },
    delay(
      'impatienceRate',
      base,
      'Mean time until they drift away',
      'Between tries, a user may lose interest. Leave it blank if nobody does.',
      '1/γ',
    ),
    ...waitingFields(base),
    money('revenueNew', base, `Revenue per ${hasReturns(base) ? 'first ' : ''}visit`, 'What serving a new user earns.'),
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
      'The same for one who gives up or drifts away. Their later revenue is counted already.',
    ),
    money('serverCost', base, 'Cost of one server', 'What it costs to have, whether it is busy or not.'),
    {
      ...money(
        'waitingCost',
        base,
        'Cost of one user waiting',
        'What time in the line costs you, such as phone charges or goodwill.',
      ),
      needs: ['money', 'waitTargets'],
    },
    {
      ...target(
        'minServiceLevel',
        base,
        'Share to answer in time',
        'Optional: the service level. Whoever leaves unserved is a miss.',
      ),
      needs: ['waitTargets'],
    },
    {
      id: 'answerWithin',
      step: 'Money and targets',
      label: 'Answer within',
      help: 'The longest wait that still counts as in time.',
      needs: ['waitTargets'],
      kind: 'duration',
      min: 0,
      usual: usualWait,
      blank: 'at once',
      initial: base.answerWithin ? [base.answerWithin] : [],
      write: (scenario, [wait]) => (scenario.answerWithin = wait),
    },
    {
      ...target(
        'maxMeanWait',
        base,
        'Longest mean wait',
        'Optional. Over all who are served, with or without a wait: the average speed of answer.',
      ),
      needs: ['waitTargets'],
      kind: 'duration',
      usual: usualWait,
      max: undefined,
    },
    target(
      'maxLossNew',
      base,
      'Most new users to lose',
      'Optional. Capacity finds the fewest servers that stay within it.',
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
      needs: ['returns'],
      kind: 'count',
      isList: true,
      min: 0,
      max: LIMITS.threshold,
      blank: 'none held back',
      initial: base.thresholds,
      write: (scenario, thresholds) => (scenario.thresholds = thresholds),
    },
  ];
  return fields.map((field) => wordedField(field, base));
}
