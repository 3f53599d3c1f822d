import { sum } from '../../../src-shared/laws/matrix';
import { LIMITS } from '../../../src-shared/limits';
import type { FitNeed, LawFit, LawName, LogFit } from '../../../src-shared/logs/fits';
import type { LoggedVisits } from '../../../src-shared/logs/logged-visits';
import { areClose, USUAL_MAX_LOSS } from '../../../src-shared/logs/replay';
import { checkScenario } from '../../../src-shared/scenario/check';
import { scenarioFromFit, usedLaws } from '../../../src-shared/scenario/from-fit';
import type { JobContext } from '../../solver/engines/job-context';
import type { planningTasks } from '../tasks';
import { confirmNeedBriefly } from './confirm';
import { questionOf, type Question } from './question';
import type { replayTasks } from './tasks';

export type TrialContext = JobContext<typeof planningTasks & typeof replayTasks>;

/** A fit is judged by the servers that it asks for at these losses. */
export const LOSSES = [USUAL_MAX_LOSS, 0.01];

function questionsOf(fit: LogFit, position?: number): Question[] {
  const checked = checkScenario(scenarioFromFit(fit, { [usedLaws(fit.laws)[0]]: position }, ''));
  return LOSSES.map((maxLoss) => questionOf(checked, { maxLoss, reserved: 0 }));
}

const orLimit = (servers: number | null): number => servers ?? LIMITS.servers;

export async function replayNeeds(
  { pool, signal }: TrialContext,
  fit: LogFit,
  visits: LoggedVisits,
): Promise<number[]> {
  const needs = questionsOf(fit).map((question) =>
    pool.run('replayNeed', { visits, question, guess: fit.servers ?? 1 }, { signal, urgent: true }),
  );
  return (await Promise.all(needs)).map(orLimit);
}

/** The servers by which a fit is off, summed over the losses. 0 where it is close at each. */
export function gapBetween(replay: number[], own: number[]): number {
  return own.every((servers, index) => areClose(replay[index], servers))
    ? 0
    : sum(own.map((servers, index) => Math.abs(servers - replay[index])));
}

/** The servers that a fit asks for, by the position of its arrivals among their candidates. Each is worked out at most once. */
export class Trial {
  readonly name: LawName;
  readonly arrivals: LawFit<unknown>;
  private readonly estimates: Promise<number[]>[] = [];
  private readonly confirmations: Promise<FitNeed>[] = [];

  constructor(
    private readonly context: TrialContext,
    readonly fit: LogFit,
    readonly replay: number[],
  ) {
    [this.name] = usedLaws(fit.laws);
    this.arrivals = fit.laws[this.name] as LawFit<unknown>;
  }

  estimated(position: number): Promise<number[]> {
    return (this.estimates[position] ??= this.estimate(position));
  }

  /** Exactly or by simulation, with the check's own search. */
  confirmed(position: number): Promise<FitNeed> {
    return (this.confirmations[position] ??= this.confirm(position));
  }

  private async estimate(position: number): Promise<number[]> {
    const { pool, signal } = this.context;
    const needs = questionsOf(this.fit, position).map((question, index) =>
      pool.run('estimateNeed', { question, guess: this.replay[index] }, { signal, urgent: true }),
    );
    return (await Promise.all(needs)).map(orLimit);
  }

  private async confirm(position: number): Promise<FitNeed> {
    const { context, fit } = this;
    const starts = await this.estimated(position);
    const found = await Promise.all(
      questionsOf(fit, position).map((question, index) => confirmNeedBriefly(context, question, starts[index])),
    );
    return {
      demand: fit.week ? 'week' : 'steady',
      arrivalPhases: this.arrivals.candidates[position].phases,
      servers: found.map(({ needed }) => orLimit(needed)),
      method: found.find(({ method }) => method !== 'exact')?.method ?? 'exact',
    };
  }
}
