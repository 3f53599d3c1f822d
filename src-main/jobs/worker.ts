import { parentPort } from 'node:worker_threads';
import { toFailure } from '../../src-shared/errors';
import type { FromWorker, ToWorker } from './protocol';
import { findTask } from './tasks';

const send = (message: FromWorker): void => parentPort?.postMessage(message);

async function run({ name, input }: ToWorker): Promise<void> {
  try {
    // The pool's `run` has matched the input to the task's name.
    const task = (await findTask(name)) as (input: unknown, report: (value: unknown) => void) => unknown;
    send({ type: 'done', value: await task(input, (value) => send({ type: 'report', value })) });
  } catch (error) {
    send({ type: 'failed', failure: toFailure(error) });
  }
}

parentPort?.on('message', (message: ToWorker) => void run(message));
