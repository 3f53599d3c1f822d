import type { ProgressCell } from '../../src-shared/contract/analyses';
import type { ApiEvent, Job } from '../../src-shared/contract/api';
import { toFailure, type Failure } from '../../src-shared/errors';
import { DEFAULT_SOLVING } from '../../src-shared/results/engines';
import type { WhatIfPoint } from '../../src-shared/results/results';
import type { WorkerPool } from '../jobs/pool';
import type { WorkContext } from '../jobs/tasks';

interface Running {
  job: Job;
  cells: ProgressCell[];
  points: WhatIfPoint[];
  preview?: Job['preview'];
  controller: AbortController;
}

/** Before this the rate of progress says little about the time left. */
const SETTLING_SECONDS = 0.3;

/** The app's running jobs. It tells listeners of their progress and their end. */
export class JobBoard {
  private readonly running = new Map<number, Running>();
  private lastId = 0;

  constructor(
    private readonly pool: WorkerPool,
    private readonly emit: (event: ApiEvent) => void,
  ) {}

  list(): Job[] {
    return [...this.running.values()].map(({ job, cells, points, preview }) => ({ ...job, cells, points, preview }));
  }

  /** Starts `work`, in place of any job of the same scenario and kind. */
  start<T>(
    about: Pick<Job, 'scenarioId' | 'kind' | 'request'>,
    work: (context: WorkContext) => Promise<T>,
  ): { jobId: number; outcome: Promise<T> } {
    this.cancelWhere((job) => job.scenarioId === about.scenarioId && job.kind === about.kind);
    const job: Job = { id: ++this.lastId, ...about, share: 0, secondsLeft: null };
    const running: Running = { job, cells: [], points: [], controller: new AbortController() };
    // Timed from the first report, so that the setting up before it does not count as slow progress.
    let first: { time: number; share: number } | undefined;
    const onProgress: WorkContext['onProgress'] = ({ share, cells = [], points = [], preview }) => {
      if (preview) {
        running.preview = preview;
        return this.emit({ name: 'job.progress', payload: { ...job, preview } });
      }
      first ??= { time: performance.now(), share };
      const seconds = (performance.now() - first.time) / 1000;
      job.share = share;
      job.secondsLeft =
        seconds > SETTLING_SECONDS && share > first.share ? (seconds * (1 - share)) / (share - first.share) : null;
      for (const cell of cells) running.cells.push(cell);
      running.points.push(...points);
      this.emit({ name: 'job.progress', payload: { ...job, cells, points } });
    };
    const finish = (failure: Failure | null): void => {
      this.running.delete(job.id);
      this.emit({ name: 'job.finished', payload: { job, failure } });
    };
    this.running.set(job.id, running);
    this.emit({ name: 'job.progress', payload: { ...job } });
    const outcome = work({ pool: this.pool, solving: DEFAULT_SOLVING, signal: running.controller.signal, onProgress });
    outcome.then(
      () => finish(null),
      (error: unknown) => finish(toFailure(error)),
    );
    return { jobId: job.id, outcome };
  }

  cancelWhere(matches: (job: Job) => boolean): void {
    for (const { job, controller } of this.running.values()) if (matches(job)) controller.abort();
  }
}
