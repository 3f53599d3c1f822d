import type { Algorithm, Method, Origin } from './engines';
import type { AxisRange } from './grid';
import type { MeasureKey, Metrics } from './measures';
import type { Changes } from './parameters';

export interface Accuracy {
  /** An upper estimate of the probability outside `usersRange`, where the unbounded chain was cut. */
  neglectedProbability: number;
  /** The gap between `loss` as the sum of its causes and as one minus the share served. */
  lossGap: number;
  /** The least and the most users, in orbit and in service together, that were kept. */
  usersRange: [number, number];
  /** Of iteration: an estimate of the largest relative error of any measure, and the steps that it took. */
  estimatedError?: number;
  steps?: number;
  simulation?: SimulationAccuracy;
}

export interface SimulationAccuracy {
  seed: number;
  replications: number;
  events: number;
  /** Of each replication, in the scenario's time unit. The warm-up is part of the duration, and is not counted. */
  duration: number;
  warmUp: number;
  /** Half the width of the profit's 95 % interval, over the profit. */
  precision: number;
  stoppedBy: 'precision' | 'time limit' | 'fixed length';
  /** False if the run was short beside the system's slowest change. The intervals may then miss. */
  isLongEnough: boolean;
}

/** 95 % intervals. */
export type Intervals = Partial<Record<MeasureKey, [number, number] | null>>;

export interface PolicyResult extends Origin {
  thresholds: number[];
  metrics: Metrics;
  accuracy: Accuracy;
  /** The rest are present only in a simulated result. */
  intervals?: Intervals;
  /** Measures that are 0 only because the run never saw such an event. Their intervals give an upper bound. */
  unobserved?: MeasureKey[];
  /** The profit as each replication has it, for paired comparisons. */
  profitSamples?: number[];
  /** In a sweep whose profits have an error: its profit cannot be told from the best cell's. */
  tiedWithBest?: boolean;
}

/** `probabilities[k]` is the probability of the value `first + k`, or of the `step` values from `first + k·step`. */
export interface Distribution {
  first: number;
  step?: number;
  probabilities: number[];
}

/** A row for each number of busy servers, the first with all that are lower, and a column for every `orbitStep` likely orbit sizes. */
export interface JointDistribution {
  firstOrbit: number;
  orbitStep: number;
  firstBusy: number;
  probabilities: number[][];
}

/** One interval of a schedule. A share is null where there is nothing to take it of, as in a closed interval. */
export interface IntervalResult {
  /** Such as "Mon 08:30". */
  start: string;
  servers: number;
  /** By the schedule, apart from any thresholds. */
  reserved: number;
  metrics: Metrics;
  intervals?: Intervals;
}

export interface PlannedInterval extends IntervalResult {
  /** False only for a miss that is beyond the simulation's noise. */
  meetsTargets: boolean;
}

/** What one staffing delivers. */
export interface StaffedCycle extends PolicyResult {
  serverHours: number;
  meetsTargets: boolean;
  byInterval: PlannedInterval[];
}

/** The servers for each interval. It is the best found, by a search on the estimate. */
export interface StaffingPlan extends StaffedCycle {
  exhaustive: false;
  /** Each interval staffed on its own by Erlang's formula, as the usual tools do. Null without a target that those take. */
  erlang: StaffedCycle | null;
  seconds: number;
}

export interface Solution extends PolicyResult {
  /** Only with a schedule. */
  byInterval?: IntervalResult[];
  distributions: { orbit: Distribution; busy: Distribution; joint: JointDistribution; wait?: WaitCurve };
}

/** `shares[k]` is the share of all tries whose service starts within k × `step`. Only where there is a line. */
export interface WaitCurve {
  step: number;
  shares: number[];
}

export interface Sweep extends Origin {
  /** False if only a coarse grid and the cells around its best were solved. */
  complete: boolean;
  cells: PolicyResult[];
  /** Where the sweep is not complete, an estimate for each of the other cells. */
  estimates?: PolicyResult[];
  /** The most profitable of `cells`. A policy outside the grid may earn more. */
  best: PolicyResult;
  /** The worst of each figure over the cells. */
  accuracy: Accuracy;
  seconds: number;
}

export interface Optimum {
  /** Of the three solutions. The search, and with it `ladder` and `frontier`, may have used a cheaper one. */
  method: Method;
  searchedBy: Algorithm;
  /** The most profitable policy that meets the targets or, where none does, the one that comes nearest. */
  best: Solution;
  /** The advice: the simplest rule that meets the targets and earns about as much as `best`. */
  recommended: Solution;
  noReservation: Solution;
  /** Where `recommended` needs a count of the users due to return: the best rule that needs none, which may miss a target. */
  withoutCount: PolicyResult | null;
  meetsTargets: boolean;
  /** Whether every policy was tried. If not, `best` is only the best that was found. */
  exhaustive: boolean;
  policiesTried: number;
  /** Entry k is the best policy with at most k servers reserved. */
  ladder: PolicyResult[];
  /** Of the policies that were tried, those that no other beats on both losses. */
  frontier: PolicyResult[];
  seconds: number;
}

export interface Assumption {
  arrivals: 'map' | 'poisson';
  service: 'phase-type' | 'exponential';
  /** The schedule's demand is spread evenly over its open intervals. */
  demand?: 'steady';
}

/** The scenario as it is comes first. */
const ASSUMPTIONS: readonly Assumption[] = [
  { arrivals: 'map', service: 'phase-type' },
  { arrivals: 'map', service: 'exponential' },
  { arrivals: 'poisson', service: 'phase-type' },
  { arrivals: 'poisson', service: 'exponential' },
];

export const assumptionsFor = ({ schedule }: { schedule?: unknown }): readonly Assumption[] =>
  schedule ? [...ASSUMPTIONS, { arrivals: 'map', service: 'phase-type', demand: 'steady' }] : ASSUMPTIONS;

export interface ComparisonRow extends Assumption {
  /** The policy that the assumption leads to, what it promises, and what it gives in the scenario as it is. */
  thresholds: number[];
  forecastProfit: number;
  realProfit: number;
  forecastMetrics: Metrics;
  realMetrics: Metrics;
  /** 95 % intervals, where the profit is simulated. */
  forecastInterval: [number, number] | null;
  realInterval: [number, number] | null;
  /** Of the difference between `realProfit` and the first row's. */
  costUncertainty: number;
  method: Method;
  searchedBy: Algorithm;
  exhaustive: boolean;
}

export interface Comparison {
  /** With each assumption's most profitable policy, and with the one that it would recommend. */
  rows: ComparisonRow[];
  recommended: ComparisonRow[];
  /** The scenario has Poisson arrivals and exponential service already, so that all rows are of one model. */
  isTextbook: boolean;
  /** One for each row, where a grid was asked for. */
  sweeps: Sweep[];
  seconds: number;
}

/** Two scenarios, each with its own best policy, both in the first one's time unit. */
export interface Contrast {
  optima: Optimum[];
  sweeps: Sweep[];
}

/** Rough figures from before solving. */
export interface Outlook {
  statesPerLevel: number;
  meanOrbit: number;
  /** For a heatmap. It holds `likelyAdvice`, which is the estimate's recommendation. */
  range: AxisRange;
  likelyAdvice: number[];
  /** The method that Holdback would choose, and its time on two cores. */
  policy: { algorithm: Algorithm; seconds: number };
  heatmap: { algorithm: Algorithm; seconds: number };
}

/** The most that any rule for admitting new users could earn, or why that is not known. */
export type Bound = { upperBound: number; reason: null } | { upperBound: null; reason: string };

/** The most profitable policy of a variant of the scenario, with the recommended one. */
export interface VariantResult extends PolicyResult {
  recommended: PolicyResult;
  /** Where `recommended` needs a count, and a rule that needs none meets the targets too: the best such. */
  withoutCount?: PolicyResult;
  meetsTargets: boolean;
  profitWithoutReservation: number;
  exhaustive: boolean;
}

export interface Capacity extends VariantResult {
  servers: number;
}

export interface ErlangC {
  servers: number;
  serviceLevel: number;
  meanWait: number;
}

export interface Sizing {
  /** The answer: `fewest` or, without targets, `mostProfitable`. `best` is its entry in `tried`. */
  servers: number | null;
  best: Capacity | null;
  /** By rising servers. */
  tried: Capacity[];
  /** Null without targets, or where no number of servers meets them; `obstacle` then says why. */
  fewest: number | null;
  /** Of those that meet the targets. Null without a server cost. */
  mostProfitable: number | null;
  obstacle: string | null;
  /** What the usual calculator says: Erlang C, on the same total load and the targets for waiting. Null without such targets. */
  erlangC: ErlangC | null;
  /** The most demand, as a multiple of today's, at which the present servers meet the targets, to within 1 %. */
  demandFactor: number | null;
  /** Whether that search ended at its limit, so that the true factor lies further out. */
  demandFactorIsLimit: boolean;
  seconds: number;
}

/** One cell of a what-if map, or one end of a tornado's bar. `best` is null where that variant has no steady state. */
export interface WhatIfPoint {
  /** Its position in the list of changes. */
  index: number;
  changes: Changes;
  best: VariantResult | null;
}

export interface WhatIf {
  points: WhatIfPoint[];
  seconds: number;
}
