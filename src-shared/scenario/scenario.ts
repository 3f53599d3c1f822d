import type { ArrivalProcess } from '../laws/arrival-process';
import type { PhaseType } from '../laws/phase-type';
import type { TimeUnit } from '../time';
import type { Trade } from '../words/trade';
import type { Cycle } from './schedule';

export const SCENARIO_FORMAT = 1;

export interface ShortService {
  mean: number;
  scv?: number;
}
export interface ShortArrivals {
  rate: number;
  scv?: number;
  correlation?: number;
}
export type ServiceInput = PhaseType | ShortService;
export type ArrivalsInput = ArrivalProcess | ShortArrivals;

export interface Economics {
  revenueNew: number;
  revenueReturning: number;
  penaltyNew: number;
  penaltyReturning: number;
  serverCost: number;
  /** Per waiting user and time unit. */
  waitingCost?: number;
}

export interface Targets {
  maxLossNew?: number;
  maxLossReturning?: number;
  minServiceLevel?: number;
  maxMeanWait?: number;
}

/** A first-come line. Without `patience`, a mean time, nobody hangs up. Without `places` there is room for all. */
export interface Waiting {
  patience?: number;
  places?: number;
}

/** A new user who fails tries again with this probability, after a delay of this mean. */
export interface Redial {
  probability: number;
  delay: number;
}

/** The laws of the services that start in one part of the day, from `from` ("18:00") until the next part. */
export interface DayPart<Service> {
  from: string;
  newUsers: Service;
  /** The default is the scenario's own law. */
  returningUsers?: Service;
}

/** A repeating day from midnight, or week from Monday 00:00. Each list has one entry an interval. */
export interface Schedule<Service = ServiceInput> {
  intervalMinutes: number;
  /** How many times as fast the arrival process runs. At 0 the system is closed. */
  demand: number[];
  /** The same for the tries of returning users. */
  returns?: number[];
  servers?: number[];
  /** Held back on top of what the thresholds reserve. */
  reserved?: number[];
  service?: DayPart<Service>[];
}

/** Where a fitted scenario came from. It holds nothing about any user. */
export interface Source {
  file: string;
  rows: number;
  method: 'em' | 'moments';
  window?: string;
  filters?: string[];
  horizonSeconds?: number;
  /** The key under which the library keeps the log's visits. */
  log?: string;
  /** The paths of the inputs that the log could not give, and that still hold placeholders. */
  assumed: string[];
}

interface System<Arrivals, Service> {
  servers: number;
  arrivals: Arrivals;
  newUsers: { service: Service; returnProbability: number; waiting?: Waiting; redial?: Redial };
  returningUsers: {
    service: Service;
    returnProbability: number;
    retryRate: number;
    giveUpProbability: number;
    impatienceRate: number;
    waiting?: Waiting;
  };
  /** The wait that still counts as in time. */
  answerWithin?: number;
  schedule?: Schedule<Service>;
  economics: Economics;
}

/** A scenario with nothing left out. Short forms stay as they were typed. */
export interface Scenario extends System<ArrivalsInput, ServiceInput> {
  format: typeof SCENARIO_FORMAT;
  name: string;
  timeUnit: TimeUnit;
  /** These two change the wording, and no result. */
  trade?: Trade;
  currency?: string;
  thresholds: number[];
  targets?: Targets;
  source?: Source;
  notes?: string;
  tags?: string[];
}

/** What a file must hold. Checking fills in the rest. */
export interface ScenarioFile extends Omit<Scenario, 'servers' | 'newUsers' | 'returningUsers' | 'economics'> {
  servers?: number;
  newUsers: { service: ServiceInput; returnProbability?: number; waiting?: Waiting; redial?: Redial };
  returningUsers?: Scenario['returningUsers'];
  economics?: Partial<Economics>;
}

/** What the solver works on: a checked system with every law as matrices. */
export interface Model extends System<ArrivalProcess, PhaseType> {
  schedule?: Cycle;
}

export interface CheckedScenario {
  scenario: Scenario;
  model: Model;
  /** The rounding errors that were repaired in `model`, and the missing figures that were assumed, in words. */
  corrections: string[];
}
