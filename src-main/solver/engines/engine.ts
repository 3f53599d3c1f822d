import { InputError } from '../../../src-shared/errors';
import { filled } from '../../../src-shared/laws/matrix';
import type { Algorithm, Solving } from '../../../src-shared/results/engines';
import { gridPolicies, type Grid } from '../../../src-shared/results/grid';
import type { PolicyResult, Solution } from '../../../src-shared/results/results';
import { waitsOrRedials } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import type { CutOff } from '../cut-off';
import type { RunOptions } from './crew';
import { inParts, type JobContext } from './job-context';

/** One policy, the policies of a heatmap, or a search among those that reserve up to so many servers. */
export type Work = ({ thresholds: readonly number[] } | { grid: Grid } | { reserve: number }) & {
  /** It is one step of a longer job, so six digits soon are worth more than twelve later. */
  isOneOfMany?: boolean;
};

export interface EngineCost {
  /** Roughly, on `PLANNED_THREADS` threads. */
  seconds: number;
  /** For each thread. */
  bytes: number;
  /** The engine has merits besides speed, and this is soon enough to take it even if another is quicker. */
  isPreferred?: boolean;
  /** Of a search: what one more policy costs, and whether all of them can be afforded. */
  secondsPerPolicy?: number;
  isExhaustive?: boolean;
  cutOff?: CutOff;
}

export interface MethodPlan extends EngineCost {
  algorithm: Algorithm;
}

/** Plans are made for this many threads on every machine, so that the number of workers never changes the method. */
export const PLANNED_THREADS = 2;

export interface Evaluation {
  plan: MethodPlan;
  solving: Solving;
  isOneOfMany: boolean;
  /** A policy like those that will be asked for. */
  typical: number[];
}

/** Solves one policy after another, well enough to rank them. `moved` is the position of the threshold that is being varied. */
export type Evaluator = (thresholds: number[], moved: number) => PolicyResult;

/** One row of the engine table. `cost` and `evaluator` compute, and run on a worker. The others only hand out tasks. */
export interface Engine {
  /** Throws an `InputError` that says why, if the engine does not take this model. */
  cost(model: Model, work: Work): EngineCost;
  evaluator(model: Model, evaluation: Evaluation): Evaluator;
  /** A few policies in full. */
  solve(context: JobContext, model: Model, policies: number[][], plan: MethodPlan): Promise<Solution[]>;
  /** Only where policies share most of their work, so that every cell of a grid can be afforded. */
  sweep?(context: JobContext, model: Model, grid: Grid, plan: MethodPlan): Promise<PolicyResult[]>;
}

/** In order, so that the first and the last are the extremes. */
export function policiesAtStake(work: Work): (readonly number[])[] {
  return 'grid' in work
    ? gridPolicies(work.grid)
    : 'reserve' in work
      ? [[], filled(work.reserve, 0)]
      : [work.thresholds];
}

/** An engine is not made for this kind of model, whatever its size. */
export class OtherRulesError extends InputError {
  constructor(message: string) {
    super([{ path: '', message }]);
  }
}

export function checkSteady({ schedule }: Model): void {
  if (schedule)
    throw new OtherRulesError('No exact method covers a schedule. Use the method "auto", which simulates it.');
}

/** For the engines that know only the paper's rules. */
export function checkNobodyWaits(model: Model): void {
  checkSteady(model);
  if (waitsOrRedials(model))
    throw new OtherRulesError('This method does not cover users who wait or redial. Use the method "exact" or "auto".');
}

/** The distributions would make the cells of a heatmap many times larger. */
export function withoutDistributions(solution: PolicyResult): PolicyResult {
  const result: PolicyResult & Partial<Solution> = { ...solution };
  delete result.distributions;
  delete result.byInterval;
  return result;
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
