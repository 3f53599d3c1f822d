import type { Grid } from './grid';
import type { Comparison, Contrast, Optimum, PolicyResult, Solution, Sweep } from './results';
import type { Scenario, TimeUnit } from './scenario/scenario';

/** As in the paper. */
export const DEFAULT_RESERVE = 2;

/** The questions that can be asked of a scenario. Each runs as a job, and its result is kept in the library. */
export interface Analyses {
  solve: { request: { thresholds: number[] }; result: Solution };
  /** Always simulated, to check an exact result. */
  check: { request: { thresholds: number[] }; result: Solution };
  sweep: { request: { grid: Grid }; result: Sweep };
  /** `reserve` is the most servers that a policy may reserve. */
  optimise: { request: { reserve: number }; result: Optimum };
  compare: { request: { reserve: number; grid: Grid | null }; result: Comparison };
  contrast: { request: { reserve: number; grid: Grid; otherId: number; other: Scenario }; result: Contrast };
}

export type AnalysisKind = keyof Analyses;
export type AnalysisRequest<Kind extends AnalysisKind> = Analyses[Kind]['request'];
export type AnalysisResult<Kind extends AnalysisKind> = Analyses[Kind]['result'];

export interface StoredResult<Kind extends AnalysisKind> {
  request: AnalysisRequest<Kind>;
  result: AnalysisResult<Kind>;
  /** False once the scenario's inputs or the solver differ from those that produced it. */
  isCurrent: boolean;
  /** The scenario's time unit when it was produced. */
  timeUnit: TimeUnit;
  finishedAt: string;
}

/** Where a job makes several heatmaps, `part` says which one the cell belongs to. */
export type ProgressCell = PolicyResult & { part?: number };

export interface Progress {
  /** From 0 to 1. */
  share: number;
  /** The cells of a heatmap that were finished since the last report. */
  cells?: ProgressCell[];
}
