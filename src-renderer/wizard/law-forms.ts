import { refuse } from '../../src-shared/errors';
import { arrivalMoments, type ArrivalProcess } from '../../src-shared/laws/arrival-process';
import { sum } from '../../src-shared/laws/matrix';
import {
  coxian,
  erlang,
  hyperexponential,
  phaseTypeFromMoments,
  phaseTypeMoments,
  type PhaseType,
} from '../../src-shared/laws/phase-type';
import { LIMITS } from '../../src-shared/limits';
import type { ArrivalsInput, ServiceInput } from '../../src-shared/scenario/scenario';
import type { Field } from './field';

/** One way to describe a law by a few numbers. `fields` starts them from the present law, and `build` gets them in order. */
export interface LawForm<Law, Input> {
  label: string;
  fields(law: Law): Field[];
  build(values: number[][]): Input;
}

/** The moments of a law built from short figures come back with rounding errors, which must not show. */
const tidy = (value: number): number => Number(Number(value.toFixed(12)).toPrecision(11));
const SCV = { kind: 'number', min: 1 / LIMITS.phases, max: 1e6 } as const;

const rate = (id: string, label: string, help: string, value: number): Field => ({
  id,
  label,
  help,
  kind: 'rate',
  above: 0,
  initial: [value],
});
const duration = (id: string, label: string, help: string, ...initial: number[]): Field => ({
  id,
  label,
  help,
  kind: 'duration',
  above: 0,
  initial,
});

export const WHO_COUNTS = 'Count those who are lost today, but not their repeated tries: Holdback adds those.';

const arrivalRate = (law: ArrivalProcess): Field => ({
  ...rate('rate', 'New users', `First visits in the period that you plan for. ${WHO_COUNTS}`, arrivalMoments(law).rate),
  term: 'λ',
});
/** The field of the arrival rate, for a planner who knows only the sum of first and return visits. */
export const asTotal = (field: Field, visitsEach: number): Field => ({
  ...field,
  label: 'All visits',
  help: `First and return visits in the period that you plan for. ${WHO_COUNTS}`,
  term: undefined,
  initial: Number.isFinite(visitsEach) ? [field.initial[0] * visitsEach] : [],
});
const meanService = (law: PhaseType): Field =>
  duration(
    'mean',
    'Mean service time',
    'How long one visit takes up a server. You can type 3.5, 3,5 or 3:30.',
    phaseTypeMoments(law).mean,
  );

export const ARRIVAL_FORMS: Record<string, LawForm<ArrivalProcess, ArrivalsInput>> = {
  plain: {
    label: 'Plain figures',
    fields: (law) => [
      arrivalRate(law),
      {
        id: 'scv',
        label: 'Burstiness',
        help: '1 is purely at random, 2 to 5 comes in waves, and below 1 is steadier.',
        term: 'variance ÷ mean² of the gaps',
        ...SCV,
        initial: [tidy(arrivalMoments(law).scv)],
      },
      {
        id: 'correlation',
        label: 'Correlation',
        help: '0 if a rush says nothing of what follows; about 0.1 to 0.3 if busy spells last. Keep 0 if unsure.',
        term: 'lag-1 autocorrelation',
        kind: 'number',
        min: -0.999,
        max: 0.999,
        initial: [tidy(arrivalMoments(law).correlation)],
      },
    ],
    build: ([[perUnit], [scv], [correlation]]) => ({ rate: perUnit, scv, correlation }),
  },
  poisson: { label: 'Poisson', fields: (law) => [arrivalRate(law)], build: ([[perUnit]]) => ({ rate: perUnit }) },
  mmpp: {
    label: 'Busy and quiet spells (MMPP)',
    fields(law) {
      const mean = arrivalMoments(law).rate;
      return [
        rate('busy', 'New users in a busy spell', 'Within a spell they come purely at random.', 1.5 * mean),
        { ...rate('quiet', 'New users in a quiet spell', 'It may be 0.', 0.5 * mean), above: undefined, min: 0 },
        duration('busyFor', 'Mean length of a busy spell', 'Busy and quiet spells alternate.', 20 / mean),
        duration('quietFor', 'Mean length of a quiet spell', 'The lengths vary at random.', 20 / mean),
      ];
    },
    build: ([[busy], [quiet], [busyFor], [quietFor]]) => ({
      D0: [
        [-busy - 1 / busyFor, 1 / busyFor],
        [1 / quietFor, -quiet - 1 / quietFor],
      ],
      D1: [
        [busy, 0],
        [0, quiet],
      ],
    }),
  },
};

const shares = (label: string, help: string, initial: number[]): Field => ({
  id: 'shares',
  label,
  help,
  kind: 'percent',
  isList: true,
  min: 0,
  max: 1,
  initial,
});

export const SERVICE_FORMS: Record<string, LawForm<PhaseType, ServiceInput>> = {
  plain: {
    label: 'Plain figures',
    fields: (law) => [
      meanService(law),
      {
        id: 'scv',
        label: 'Variability',
        help: '1 is the textbook spread; 0.5 if visits are much alike; 2 or more if a few are very long. Keep 1 if unsure.',
        term: 'variance ÷ mean²',
        ...SCV,
        initial: [tidy(phaseTypeMoments(law).scv)],
      },
    ],
    build: ([[mean], [scv]]) => ({ mean, scv }),
  },
  exponential: { label: 'Exponential', fields: (law) => [meanService(law)], build: ([[mean]]) => ({ mean }) },
  erlang: {
    label: 'Erlang',
    fields: (law) => [
      meanService(law),
      {
        id: 'phases',
        label: 'Phases',
        help: 'Equal stages, one after another. More make the time more regular.',
        kind: 'count',
        min: 1,
        max: LIMITS.phases,
        initial: [2],
      },
    ],
    build: ([[mean], [phases]]) => erlang(phases, mean),
  },
  hyperexponential: {
    label: 'Hyperexponential',
    fields(law) {
      const { mean, scv } = phaseTypeMoments(law);
      const { initial, S } = phaseTypeFromMoments({ mean, scv: scv > 1.01 ? scv : 2 });
      return [
        shares('Share of each kind of visit', 'Separated by semicolons, and summing to 100 %.', initial),
        {
          ...duration('means', 'Mean time of each kind', 'In the same order.', -1 / S[0][0], -1 / S[1][1]),
          isList: true,
        },
      ];
    },
    build([probabilities, means]) {
      if (means.length !== probabilities.length)
        refuse('means', `Give ${probabilities.length} means, one for each share.`);
      if (Math.abs(sum(probabilities) - 1) > 1e-4)
        refuse('shares', `These sum to ${tidy(100 * sum(probabilities))} %. Make them sum to 100 %.`);
      return hyperexponential(probabilities, means);
    },
  },
  coxian: {
    label: 'Coxian',
    fields(law) {
      const { mean } = phaseTypeMoments(law);
      return [
        {
          ...duration(
            'means',
            'Mean time of each stage',
            'Separated by semicolons. Every visit starts with the first.',
            mean / 2,
            mean,
          ),
          isList: true,
        },
        shares('Share who go on after each stage', 'One fewer than there are stages.', [0.5]),
      ];
    },
    build([means, continuations]) {
      if (continuations.length !== means.length - 1)
        refuse('shares', `Give one fewer than the ${means.length} stages.`);
      return coxian(
        means.map((mean) => 1 / mean),
        continuations,
      );
    },
  },
};
