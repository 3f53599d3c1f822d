import { filled } from '../../../src-shared/laws/matrix';
import type { Algorithm } from '../../../src-shared/results/engines';
import type { Grid } from '../../../src-shared/results/grid';
import type { PolicyResult, Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import type { CutOff } from '../cut-off';
import type { RunOptions } from './crew';
import { inParts, type JobContext } from './job-context';

/** One policy, the policies of a heatmap, or a search among those that reserve up to so many servers. */
export type Work = { thresholds: readonly number[] } | { grid: Grid } | { reserve: number; isOneOfMany?: boolean };

export interface EngineCost {
  /** Roughly, on `PLANNED_THREADS` threads. */
  seconds: number;
  /** For each thread. */
  bytes: number;
  /** The engine has merits besides speed, and this is soon enough to take it even if another is quicker. */
  isPreferred?: boolean;
  cutOff?: CutOff;
}

export interface MethodPlan extends EngineCost {
  algorithm: Algorithm;
}

/** Plans are made for this many threads on every machine, so that the number of workers never changes the method. */
export const PLANNED_THREADS = 2;

/** Solves a policy well enough to rank it among others. */
export type Ranker = (thresholds: number[]) => Promise<PolicyResult>;

/** The same within one thread, where each policy builds on those before it. */
export interface Evaluator {
  /** `moved` is the position of the threshold that is being varied. */
  evaluate(thresholds: number[], moved: number): PolicyResult;
  secondsPerPolicy: number;
  /** Thresholds below this act like 0. */
  lowest: number;
}

/** One row of the engine table. `cost` and `evaluator` compute, and run on a worker. The rest only hand out tasks. */
export interface Engine {
  /** Throws an `InputError` that says why, if the engine does not take this model. */
  cost(model: Model, work: Work): EngineCost;
  /** A few policies in full. */
  solve(context: JobContext, model: Model, policies: number[][], plan: MethodPlan): Promise<Solution[]>;
  /** `typical` is a policy like those that it will be given. */
  ranker(context: JobContext, model: Model, typical: number[], plan: MethodPlan): Ranker | Promise<Ranker>;
  /** Only where policies share most of their work, so that all of a grid or of a search can be afforded. */
  sweep?(context: JobContext, model: Model, grid: Grid, plan: MethodPlan): Promise<PolicyResult[]>;
  evaluator?(model: Model, reserve: number, isOneOfMany: boolean): Evaluator;
}

/** For an engine that solves a policy in one task: all of them side by side, with their progress summed. */
export function sideBySide(
  context: JobContext,
  policies: number[][],
  { bytes }: MethodPlan,
  solve: (thresholds: number[], options: RunOptions<number>) => Promise<Solution>,
): Promise<Solution[]> {
  return inParts(context, filled(policies.length, 1), (parts) =>
    Promise.all(
      parts.map(({ signal, onProgress }, index) =>
        solve(policies[index], { signal, bytes, urgent: true, onReport: (share) => onProgress({ share }) }),
      ),
    ),
  );
}
