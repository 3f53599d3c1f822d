import type { ArrivalProcess } from '../laws/arrival-process';
import type { PhaseType } from '../laws/phase-type';
import type { Method } from '../results/engines';
import type { DayPart, Redial } from '../scenario/scenario';
import type { DateRange } from './dates';
import type { LogOptions, LogReading, PooledColumn } from './reading';
import type { TimeWindow } from './window';

/** What to take from a log. Times are in seconds throughout this file. */
export interface Selection {
  options: LogOptions;
  dates?: DateRange;
  window: TimeWindow | null;
  /** A visit within this time after the same user's last is a return. Null chooses one from the log's span. */
  horizon: number | null;
  /** Whether to fit a schedule too. `auto` does where the log shows a pattern. The default is `steady`. */
  demand?: (typeof DEMAND_CHOICES)[number];
  /** Of the schedule. The default is an hour, or the next length that the log allows. */
  intervalMinutes?: number;
  /** The log lacks those who found all these servers in use, so the real demand is to be estimated. */
  servedOnly?: { servers: number };
  /** Where the planner knows it. */
  giveUpProbability?: number;
}

export const DEMAND_CHOICES = ['steady', 'week', 'auto'] as const;

/** In log-likelihood per observation. Less changes no decision, however sure a long log makes it. */
export const LEAST_USEFUL_GAIN = 0.004;

export type FitMethod = 'em' | 'moments';

export interface FitSettings {
  method: FitMethod;
  /** Null tries several numbers of phases, and suggests one. */
  arrivalPhases: number | null;
  servicePhases: number | null;
  /** For the cost of solving. Null takes the number that the log suggests. */
  servers: number | null;
}

export interface Returns {
  horizon: number;
  firstVisits: number;
  returnVisits: number;
  returnProbabilityNew: number;
  returnProbabilityReturning: number;
  /** Null where nobody was seen to return. */
  retryRate: number | null;
}

/** Calls that follow the same user's hang-up. They are neither first visits nor returns after service. */
export interface Redials {
  /** A new user's call this soon after hanging up is a redial. A returning user's has the horizon of returns. */
  horizon: number;
  byNewUsers: number;
  byReturningUsers: number;
  /** Null where no new user was seen to redial. */
  redial: Redial | null;
  /** The share of returning users who hung up and stayed away. Null where none hung up. */
  giveUpProbability: number | null;
}

/** What a log says of its line. A figure is null where it needs waits, or marked hang-ups, that are not there. */
export interface WaitingFit {
  observed: {
    /** After a wait above 0. Without a wait column, all of them. */
    hangUps: number | null;
    /** With a wait of 0, and with an unknown one. */
    hangUpsBeforeLine: number | null;
    hangUpsWithoutWait: number | null;
    /** Of those who were served, as in a result. Waits of 0 count. */
    meanWait: number | null;
    meanWaitOfAll: number | null;
  };
  patience: number | null;
  redials: Redials | null;
}

/** What an interval report says beyond its arrivals, each null where it has no such column. */
export interface ReportSummary {
  answered: number | null;
  abandoned: number | null;
  /** The mean over `count` users. A report shows no spread, so the law is taken as exponential. */
  handling: { count: number; mean: number } | null;
}

/** Users in each interval of the cycle, on average. */
export interface Profile {
  /** Null where the interval was never observed. */
  observed: (number | null)[];
  fitted: number[];
}

/** What a scheduled scenario takes in place of the figures in `Returns`. */
export interface WeekReturns {
  /** Multiplies `retryRate` in each interval. Its mean is 1. */
  returns: number[];
  retryRate: number;
  returnProbabilityNew: number;
  returnProbabilityReturning: number;
}

export interface WeekSummary {
  intervalMinutes: number;
  cycle: 'day' | 'week';
  /** The dates that were left out, as 2024-03-13. */
  holidays: string[];
  visits: Profile;
  /** Multiplies the arrivals, which with a user column are first visits. Its mean is 1. */
  demand: number[];
  returning: WeekReturns | null;
}

/** The demand behind a log of served users. Rates are of first visits where a user column tells them apart. */
export interface ServedOnly {
  servers: number;
  observedRate: number;
  estimatedRate: number;
  shareTurnedAway: number;
}

export interface LogSummary {
  reading: LogReading;
  /** The first and last time, as the log's clock showed them. */
  span: [number, number] | null;
  /** The whole log, whatever dates are chosen: its arrivals in spans of seven days, of which the last ends on `to`. */
  byWeek: (Required<DateRange> & { counts: number[] }) | null;
  /** Where demand grows or falls within the chosen dates: their last stable stretch, and its level over that before it. */
  suggestedDates: Required<DateRange> | null;
  growth: number | null;
  pooled: PooledColumn | null;
  /** Arrivals per hour by weekday (from Monday) and hour, over the chosen dates. Null where that hour was not observed. */
  profile: (number | null)[][] | null;
  /** The shortest span that the log tells apart. */
  tick: number | null;
  /** Whether demand differs between hours or days by far more than chance, and a week can be fitted. */
  hasPattern: boolean;
  week: WeekSummary | null;
  returns: Returns | null;
  waiting: WaitingFit | null;
  report: ReportSummary | null;
  /** About the most that were in use at once. */
  servers: number | null;
  /** The number in use that the log keeps reaching and never passes, if there is one. */
  ceiling: number | null;
  servedOnly: ServedOnly | null;
  /** The planner's own, from the selection. */
  giveUpProbability: number | null;
}

/** Heights at the points of `Abscissae`. A curve that does not apply is empty. */
export interface Curves {
  histogram: number[];
  tail: number[];
  /** At lags 1, 2, … */
  autocorrelation: number[];
  /** The variance over the mean of the arrivals in a span of time. */
  dispersion: number[];
}

export interface Abscissae {
  /** One more than the histogram has bars. Each bar holds its upper edge. */
  edges: number[];
  tail: number[];
  dispersion: number[];
}

export interface Statistics {
  /** Of gaps or of service times. */
  mean: number;
  /** Null where the data cannot show it: counts have no gaps, and service times no order. */
  scv: number | null;
  correlation: number | null;
}

export interface Candidate<Law> {
  phases: number;
  law: Law;
  /** Per observation. For counts it is approximate: see `fitCounts`. */
  logLikelihood: number;
  parameters: number;
  /** The time that fitting it took. */
  seconds: number;
  statistics: Statistics;
  curves: Curves;
}

export interface Observation {
  of: 'gaps' | 'counts' | 'durations';
  /** Arrivals or service times. `size` is the number of gaps, intervals or service times. */
  count: number;
  size: number;
  statistics: Statistics;
  abscissae: Abscissae;
  curves: Curves;
}

export interface LawFit<Law> {
  observed: Observation;
  /** By rising phases. The first is the baseline: Poisson or exponential. */
  candidates: Candidate<Law>[];
  /** Positions in `candidates`: the one that the data call for, and the one suggested once solving time is counted too. */
  bestByFit: number;
  suggested: number;
  /** The suggestion is the one whose servers come nearest to the log's replay. */
  isByReplay?: true;
}

/** `arrivals` and `service` describe all used rows. The other three exist where a user column tells visits apart. */
export interface LawFits {
  arrivals: LawFit<ArrivalProcess> | null;
  service: LawFit<PhaseType> | null;
  firstVisits: LawFit<ArrivalProcess> | null;
  newService: LawFit<PhaseType> | null;
  returningService: LawFit<PhaseType> | null;
}

export type LawName = keyof LawFits;
/** A position in each law's `candidates`. The default is the suggested one. */
export type Choice = Partial<Record<LawName, number>>;

/** The fewest servers that a fit asks for at each of `Overturn.losses`, and how they were found. */
export interface FitNeed {
  demand: 'steady' | 'week';
  arrivalPhases: number;
  servers: number[];
  method: Method;
}

/** A choice that the log's replay reversed. */
export interface Overturn {
  of: 'demand' | 'arrivalPhases';
  losses: number[];
  /** The fewest servers that the log itself needs at each loss. */
  replay: number[];
  dropped: FitNeed;
  taken: FitNeed;
}

export interface LogFit extends LogSummary {
  /** With a week, the arrivals are those in time stretched by its profile. */
  laws: LawFits;
  /** Empty unless a week is fitted and service times differ over the day. A part with one law has it for both classes. */
  parts: DayPart<LawFit<PhaseType>>[];
  method: FitMethod;
  /** What the scenario will record of its origin. */
  window: TimeWindow | null;
  filters: string[];
  /** Absent where the fit is the one that was offered. A change of demand comes before one of that fit's phases. */
  overturned?: Overturn[];
  /** The key of its visits in the library. Absent where they cannot be replayed, for lack of times or durations. */
  log?: string;
}
