import { DEFAULT_SOLVING } from '../../../src-shared/results/methods';
import type { JobContext } from '../../jobs/context';
import { WorkerPool } from '../../jobs/pool';
import { WORKER_SCRIPT } from '../paths';
import type { CommonOptions } from './options';
import { print, type Report } from './output';

const CLEAR_LINE = '\r\x1b[K';

/** Runs a command's job on its own pool, with progress on standard error if that is a terminal, and prints its report. */
export async function runCommand(options: CommonOptions, job: (context: JobContext) => Promise<Report>): Promise<void> {
  const pool = new WorkerPool({ script: WORKER_SCRIPT, size: options.workers });
  const show = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text);
  };
  const { method, seed, precision, timeLimit } = { ...DEFAULT_SOLVING, ...options };
  // The threads start while the input is read and checked.
  pool.warmUp(2);
  try {
    const report = await job({
      pool,
      solving: { method, seed, precision, timeLimit },
      signal: new AbortController().signal,
      onProgress: ({ share }) => show(`Working: ${Math.floor(100 * share)} %`),
    }).finally(() => show(''));
    print(options, report);
  } finally {
    pool.close();
  }
}
