import { InputError } from '../../../src-shared/errors';
import { DEFAULT_SOLVING } from '../../../src-shared/results/engines';
import { Calculator } from '../../service/calculator';
import { WORKER_SCRIPT } from '../paths';
import type { CommonOptions } from './options';
import { print, type Report } from './output';

const CLEAR_LINE = '\r\x1b[K';

/** The service speaks of a request's fields. Here the user sets them by options. */
const OPTION_OF: Record<string, string> = {
  thresholds: '--thresholds',
  targets: '--max-loss-new, --min-service-level or another target',
};

function inTermsOfOptions(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  throw new InputError(
    error.problems.map((problem) => ({ ...problem, path: OPTION_OF[problem.path] ?? problem.path })),
  );
}

/** Runs a command's job, with progress on standard error if that is a terminal, and prints its report. */
export async function runCommand(
  options: CommonOptions,
  job: (calculator: Calculator) => Promise<Report>,
): Promise<void> {
  const show = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text);
  };
  const { method, seed, precision, timeLimit } = { ...DEFAULT_SOLVING, ...options };
  const calculator = new Calculator({
    workerScript: WORKER_SCRIPT,
    workers: options.workers,
    solving: { method, seed, precision, timeLimit },
    onProgress: ({ share }) => show(`Working: ${Math.floor(100 * share)} %`),
  });
  try {
    print(
      options,
      await job(calculator)
        .catch(inTermsOfOptions)
        .finally(() => show('')),
    );
  } finally {
    calculator.close();
  }
}
