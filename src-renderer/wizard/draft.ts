import {
  SCENARIO_FORMAT,
  type ArrivalsInput,
  type Model,
  type Scenario,
  type ServiceInput,
} from '../../src-shared/scenario/scenario';
import { inTimeUnit } from '../../src-shared/scenario/time-unit';
import type { TimeUnit } from '../../src-shared/time';
import type { Trade } from '../../src-shared/words/trade';
import type { Clock, Extra } from './clock';
import { exampleFigures } from './example-figures';
import type { Choice } from './parts';
import type { Step } from './plain-fields';

export const LAWS = ['arrivals', 'newUsers.service', 'returningUsers.service'] as const;
export type LawPath = (typeof LAWS)[number];
export const LAW_STEPS: Record<LawPath, Step> = {
  arrivals: 'Arrivals',
  'newUsers.service': 'Service',
  'returningUsers.service': 'Returning users',
};

/** An unfinished scenario, exactly as typed, so that even a half-typed or wrong value survives a restart. */
export interface Draft {
  /** A valid scenario. Whatever has not been typed over keeps its value from here, to the last digit. */
  base: Scenario;
  /** Whether the figures in `base` are a trade's examples, and not saved or fitted ones. */
  isExample?: boolean;
  /** Where the planner has said whether to include a part. */
  parts?: Partial<Record<Choice, boolean>>;
  step: Step;
  /** By field id. */
  texts: Record<string, string>;
  units: Record<string, TimeUnit>;
  /** A key of the law's forms, or "matrices", where the user has chosen one. */
  forms: Partial<Record<LawPath, string>>;
  /** The cells of D0 and D1, or of the initial vector and S, once one has been typed over. */
  matrices: Partial<Record<LawPath, string[][][]>>;
  /** Demand by interval, once it has been changed. */
  clock?: Clock;
  /** What the planner has taken out of the saved schedule. */
  dropped?: Extra[];
  /** The saved scenario when the draft began, as JSON. */
  startedFrom?: string;
}

export const draftSetting = (scenarioId: number | null): string => `draft.${scenarioId ?? 'new'}`;

/** Starts from a saved or fitted scenario, or else from example figures. */
export function newDraft(base?: Scenario): Draft {
  return {
    base: base
      ? structuredClone(base)
      : { format: SCENARIO_FORMAT, name: 'My scenario', ...exampleFigures(), thresholds: [] },
    isExample: !base,
    step: 'Servers',
    texts: {},
    units: {},
    forms: {},
    matrices: {},
  };
}

export function lawAt<System extends Model | Scenario>(
  system: System,
  path: LawPath,
): System['arrivals'] | System['newUsers']['service'] {
  return path === 'arrivals'
    ? system.arrivals
    : system[path === 'newUsers.service' ? 'newUsers' : 'returningUsers'].service;
}

export function setLaw(scenario: Scenario, path: LawPath, law: ArrivalsInput | ServiceInput): void {
  if (path === 'arrivals') scenario.arrivals = law as ArrivalsInput;
  else scenario[path === 'newUsers.service' ? 'newUsers' : 'returningUsers'].service = law as ServiceInput;
}

/** The ids of the fields and laws that the planner has changed. */
export const editedIds = ({ texts, forms, matrices, clock }: Draft): string[] =>
  Object.keys({ ...texts, ...forms, ...matrices, ...(clock && { 'arrivals.clock': clock }) });

/** The base under another trade. Only example figures give way to the new trade's. */
export function baseForTrade({ base, isExample, forms, matrices }: Draft, trade: Trade): Scenario {
  if (!isExample) return { ...base, trade };
  // Not every trade has these, so the last one's must not linger.
  const common = { ...base };
  delete common.answerWithin;
  delete common.targets;
  const example = { ...common, ...exampleFigures(trade), trade };
  // A unit that the planner chose stays. So does that of typed matrices, whose cells carry none of their own.
  const keepsUnit = base.timeUnit !== exampleFigures(base.trade).timeUnit || Object.keys(matrices).length > 0;
  const next = keepsUnit ? inTimeUnit(example, base.timeUnit) : example;
  // Choosing a form moves what was typed or imported into the base.
  for (const path of LAWS) if (forms[path]) setLaw(next, path, lawAt(inTimeUnit(base, next.timeUnit), path));
  return next;
}
