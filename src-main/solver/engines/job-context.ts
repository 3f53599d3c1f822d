import { setMaxListeners } from 'node:events';
import type { Progress } from '../../../src-shared/contract/analyses';
import { dot, filled, normalised, range } from '../../../src-shared/laws/matrix';
import type { Solving } from '../../../src-shared/results/engines';
import type { WhatIfPoint } from '../../../src-shared/results/results';
import type { Crew, TaskTable } from './crew';
import type { EngineTasks } from './table';

/** What a job needs from whoever runs it. */
export interface JobContext<Tasks extends TaskTable = EngineTasks> {
  pool: Crew<Tasks>;
  solving: Solving;
  /** The points that an earlier try at this job finished. */
  finished?: WhatIfPoint[];
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

/** Returns a function that gives the seconds since. */
export function stopwatch(): () => number {
  const started = performance.now();
  return () => (performance.now() - started) / 1000;
}

/** Gives each part of a job a context, whose progress counts by its weight. A failure of one part cancels the others. */
export async function inParts<T, Context extends JobContext<Record<never, never>>>(
  context: Context,
  weights: number[],
  run: (parts: Context[]) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  setMaxListeners(0, controller.signal);
  if (context.signal.aborted) abort();
  context.signal.addEventListener('abort', abort);
  const shares = filled(weights.length, 0);
  const parts = weights.map((_, part): Context => ({
    ...context,
    signal: controller.signal,
    onProgress({ share, cells }: Progress) {
      shares[part] = Math.max(shares[part], share);
      context.onProgress({ share: dot(shares, normalised(weights)), cells });
    },
  }));
  try {
    return await run(parts);
  } finally {
    context.signal.removeEventListener('abort', abort);
    abort();
  }
}

/** No more at once than there are workers, so that another job's tasks never queue behind a long list. */
export async function forEachInTurn<T>(
  { pool }: JobContext,
  items: T[],
  work: (item: T) => Promise<unknown>,
): Promise<void> {
  const queue = items.values();
  await Promise.all(
    range(pool.size).map(async () => {
      for (const item of queue) await work(item);
    }),
  );
}

/** The same job by the estimate, which takes no time worth reporting. */
export function byEstimate<Context extends JobContext>(context: Context): Context {
  return { ...context, solving: { ...context.solving, method: 'estimate' }, finished: [], onProgress: () => undefined };
}
