import type { Progress } from '../../src-shared/analyses';
import type { WorkerPool } from './pool';

/** What a job needs from whoever runs it. */
export interface JobContext {
  pool: WorkerPool;
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

/** Runs the parts of a job side by side. The first failure cancels the rest. */
export async function together<T>(signal: AbortSignal, start: (signal: AbortSignal) => Promise<T>[]): Promise<T[]> {
  const parts = new AbortController();
  const abort = (): void => parts.abort();
  if (signal.aborted) abort();
  signal.addEventListener('abort', abort);
  try {
    return await Promise.all(start(parts.signal));
  } finally {
    signal.removeEventListener('abort', abort);
    abort();
  }
}
