import type { Grid } from './grid';
import type { PolicyResult, Solution, Sweep } from './results';

/** The questions that can be asked of a scenario. Each runs as a job, and its result is kept in the library. */
export interface Analyses {
  solve: { request: { thresholds: number[] }; result: Solution };
  sweep: { request: { grid: Grid }; result: Sweep };
}

export type AnalysisKind = keyof Analyses;
export type AnalysisRequest<Kind extends AnalysisKind> = Analyses[Kind]['request'];
export type AnalysisResult<Kind extends AnalysisKind> = Analyses[Kind]['result'];

export interface StoredResult<Kind extends AnalysisKind> {
  request: AnalysisRequest<Kind>;
  result: AnalysisResult<Kind>;
  /** False once the scenario's inputs or the solver differ from those that produced it. */
  isCurrent: boolean;
  finishedAt: string;
}

export interface Progress {
  /** From 0 to 1. */
  share: number;
  /** The cells of a heatmap that were finished since the last report. */
  cells?: PolicyResult[];
}
