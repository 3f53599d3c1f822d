import { LIMITS } from '../../src-shared/limits';
import type { Redial, Scenario } from '../../src-shared/scenario/scenario';
import { exampleWaiting } from './example-figures';
import type { PlainField } from './plain-fields';

const listed = (value: number | undefined): number[] => (value === undefined ? [] : [value]);

function lineFields(users: 'newUsers' | 'returningUsers', base: Scenario): PlainField[] {
  const isNew = users === 'newUsers';
  const field = (key: 'patience' | 'places', label: string): Omit<PlainField, 'help' | 'kind'> => ({
    id: `${users}.waiting.${key}`,
    step: 'Waiting',
    label: isNew ? label : `${label}, returning users`,
    needs: isNew ? ['line'] : ['apart', 'returningLine'],
    blank: 'no limit',
    initial: listed(base[users].waiting?.[key]),
    write: (scenario, [value]) => (scenario[users].waiting = { ...scenario[users].waiting, [key]: value }),
  });
  return [
    {
      ...field('patience', 'Mean patience'),
      help: 'How long a user would wait before giving up. Leave it blank if they wait for as long as it takes.',
      term: '1/θ of Erlang A',
      kind: 'duration',
      usual: exampleWaiting(base).waiting.patience,
      above: 0,
    },
    {
      ...field('places', 'Places in the line'),
      help: 'Whoever finds them all taken is turned away.',
      kind: 'count',
      min: 0,
      max: LIMITS.places,
    },
  ];
}

/** The fields of the lines and of redials. */
export function waitingFields(base: Scenario): PlainField[] {
  const redial = (key: keyof Redial): Omit<PlainField, 'label' | 'help' | 'kind'> => ({
    id: `newUsers.redial.${key}`,
    step: 'Waiting',
    needs: ['redials'],
    initial: listed(base.newUsers.redial?.[key]),
    write: ({ newUsers }, [value]) => newUsers.redial && (newUsers.redial[key] = value),
  });
  return [
    ...lineFields('newUsers', base),
    ...lineFields('returningUsers', base),
    {
      ...redial('probability'),
      label: 'Share who try again',
      help: 'After each failed try. The others are lost.',
      term: 'retrial probability',
      kind: 'percent',
      min: 0,
      max: 1,
    },
    {
      ...redial('delay'),
      label: 'Mean time until they try again',
      help: 'From the failed try to the next.',
      kind: 'duration',
      above: 0,
    },
  ];
}
