import type { ReplayCheck, ReplayRequest } from '../logs/replay';
import type { MethodChoice } from '../results/engines';
import type { Grid } from '../results/grid';
import type { ParameterAxis } from '../results/parameters';
import type {
  Bound,
  Comparison,
  Contrast,
  Optimum,
  PolicyResult,
  Sizing,
  Solution,
  StaffedCycle,
  StaffingPlan,
  Sweep,
  WhatIf,
  WhatIfPoint,
} from '../results/results';
import type { Basis } from '../scenario/inputs';
import type { Scenario } from '../scenario/scenario';
import type { Staffed } from '../scenario/schedule';
import type { TimeUnit } from '../time';

/** As in the paper. */
export const DEFAULT_RESERVE = 2;

/** Where the app starts. The useful number grows about as the root of the servers. */
export const usualReserve = (servers: number): number =>
  Math.min(servers, Math.max(DEFAULT_RESERVE, Math.floor(Math.sqrt(servers) / 2)));

/** The questions that can be asked of a scenario. Each runs as a job, and its result is kept in the library. */
export interface Analyses {
  solve: { request: { thresholds: number[] }; result: Solution };
  /** Always simulated, to check an exact result. */
  check: { request: { thresholds: number[] }; result: Solution };
  sweep: { request: { grid: Grid }; result: Sweep };
  /** `reserve` is the most servers that a policy may reserve. */
  optimise: { request: { reserve: number }; result: Optimum };
  /** `thresholds` is a good policy to start from. The bound is left out if it would take more than `longestSeconds`. */
  bound: { request: { thresholds: number[]; longestSeconds?: number }; result: Bound };
  size: { request: { reserve: number }; result: Sizing };
  /** The thresholds hold on top of what the plan reserves. */
  plan: { request: { reserve: number; thresholds: number[] }; result: StaffingPlan };
  /** The planner's own servers for each interval. */
  staffing: { request: Staffed & { thresholds: number[] }; result: StaffedCycle };
  /** Of a scenario with a `source.log`. */
  replay: { request: ReplayRequest; result: ReplayCheck };
  map: { request: { reserve: number; x: ParameterAxis; y: ParameterAxis }; result: WhatIf };
  /** Each input is lowered and raised by `share`. */
  tornado: { request: { reserve: number; share: number }; result: WhatIf };
  compare: { request: { reserve: number; grid: Grid | null }; result: Comparison };
  /** `otherReserve` is that of the other scenario's own recommendation. The default is `reserve`. */
  contrast: {
    request: { reserve: number; grid: Grid; otherId: number; other: Scenario; otherReserve?: number };
    result: Contrast;
  };
}

export type AnalysisKind = keyof Analyses;
export type AnalysisRequest<Kind extends AnalysisKind> = Analyses[Kind]['request'];
export type AnalysisResult<Kind extends AnalysisKind> = Analyses[Kind]['result'];

interface Analysis {
  /** A stored result is current while its basis and its version match. Raise the version with any change that alters such results. */
  basis: Basis;
  version: number;
  /** The app shows it by the estimate first. */
  hasPreview?: true;
}

export const ANALYSES: Record<AnalysisKind, Analysis> = {
  solve: { basis: 'system', version: 1 },
  check: { basis: 'system', version: 1 },
  sweep: { basis: 'system', version: 1, hasPreview: true },
  bound: { basis: 'system', version: 1 },
  optimise: { basis: 'decision', version: 2, hasPreview: true },
  size: { basis: 'decision', version: 2, hasPreview: true },
  plan: { basis: 'staffing', version: 1, hasPreview: true },
  staffing: { basis: 'staffing', version: 1, hasPreview: true },
  replay: { basis: 'system', version: 1, hasPreview: true },
  map: { basis: 'decision', version: 2, hasPreview: true },
  tornado: { basis: 'decision', version: 3, hasPreview: true },
  compare: { basis: 'decision', version: 2, hasPreview: true },
  contrast: { basis: 'decision', version: 2, hasPreview: true },
};

export interface StoredResult<Kind extends AnalysisKind> {
  request: AnalysisRequest<Kind>;
  result: AnalysisResult<Kind>;
  /** The method that was asked for. Null for a result from library version 1, which did not record it. */
  method: MethodChoice | null;
  /** False once the scenario's inputs or the solver differ from those that produced it. */
  isCurrent: boolean;
  /** The scenario's time unit when it was produced. */
  timeUnit: TimeUnit;
  finishedAt: string;
}

/** A what-if job that was cancelled or cut short. Starting the same request again goes on from its points. */
export interface Unfinished<Kind extends AnalysisKind> {
  request: AnalysisRequest<Kind>;
  points: WhatIfPoint[];
}

/** Where a job makes several heatmaps, `part` says which one the cell belongs to. */
export type ProgressCell = PolicyResult & { part?: number };

export interface Progress {
  /** From 0 to 1. */
  share: number;
  /** The cells of a heatmap that were finished since the last report. */
  cells?: ProgressCell[];
  /** Likewise for a what-if job. */
  points?: WhatIfPoint[];
  /** Sent once, early: the whole result by the estimate, to show until the confirmed one is there. */
  preview?: AnalysisResult<AnalysisKind>;
}
