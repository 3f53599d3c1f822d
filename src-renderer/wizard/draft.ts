import { SCENARIO_FORMAT, type Scenario } from '../../src-shared/scenario/scenario';
import type { TimeUnit } from '../../src-shared/time';
import type { Step } from './plain-fields';

export const LAWS = ['arrivals', 'newUsers.service', 'returningUsers.service'] as const;
export type LawPath = (typeof LAWS)[number];

/** An unfinished scenario, exactly as typed, so that even a half-typed or wrong value survives a restart. */
export interface Draft {
  /** A valid scenario. Whatever has not been typed over keeps its value from here, to the last digit. */
  base: Scenario;
  step: Step;
  /** By field id. */
  texts: Record<string, string>;
  units: Record<string, TimeUnit>;
  /** A key of the law's forms, or "matrices", where the user has chosen one. */
  forms: Partial<Record<LawPath, string>>;
  /** The cells of D0 and D1, or of the initial vector and S, once one has been typed over. */
  matrices: Partial<Record<LawPath, string[][][]>>;
  /** The saved scenario when the draft began, as JSON. */
  startedFrom?: string;
}

export const draftSetting = (scenarioId: number | null): string => `draft.${scenarioId ?? 'new'}`;

const STARTING_POINT: Scenario = {
  format: SCENARIO_FORMAT,
  name: 'My scenario',
  timeUnit: 'hour',
  servers: 8,
  arrivals: { rate: 40, scv: 1, correlation: 0 },
  newUsers: { service: { mean: 0.1, scv: 1 }, returnProbability: 0.4 },
  returningUsers: {
    service: { mean: 0.1, scv: 1 },
    returnProbability: 0.5,
    retryRate: 2,
    giveUpProbability: 0.5,
    impatienceRate: 0,
  },
  thresholds: [],
  economics: { revenueNew: 10, revenueReturning: 25, penaltyNew: 2, penaltyReturning: 50, serverCost: 0 },
};

export function newDraft(base = STARTING_POINT): Draft {
  return { base: structuredClone(base), step: 'Servers', texts: {}, units: {}, forms: {}, matrices: {} };
}
