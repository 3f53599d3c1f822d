import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { CancelledError, fromFailure } from '../../src-shared/errors';
import { sum } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import type { Crew, RunOptions, TaskReport } from '../solver/engines/crew';
import type { FromWorker, ToWorker } from './protocol';
import type { Tasks } from './tasks';
import { startThread } from './threads';

export interface PoolOptions {
  /** The worker bundle. */
  script: string;
  /** A thread that already runs it, for the pool to take over. */
  started?: Worker;
  size?: number;
  spareThreads?: number;
  heapMegabytes?: number;
  mostBytes?: number;
}

interface Assignment {
  message: ToWorker;
  urgent: boolean;
  bytes: number;
  worker?: Worker;
  onMessage(message: FromWorker): void;
  fail(error: Error): void;
}

/** Every worker holds its own copy of a sweep's shared elimination, so more threads than this gain little. */
const MOST_THREADS_BY_DEFAULT = 8;
/** A worker gives its memory back only by ending. */
const IDLE_MS = 30_000;

function describeCrash(error: Error): Error {
  const isMemory = /out of memory|allocation failed|could not allocate|unable to grow|maximum memory size/i.test(
    error.message,
  );
  const cause = isMemory
    ? 'ran out of memory. Close other programs, or try a smaller model or file'
    : `stopped unexpectedly (${error.message})`;
  return new Error(`The calculation ${cause}. Nothing that was saved is affected.`);
}

/** Runs tasks on worker threads. Cancelling ends the thread, so it takes effect at once, even inside the kernel. */
export class WorkerPool implements Crew<Tasks> {
  readonly size: number;
  private readonly idle = new Map<Worker, NodeJS.Timeout>();
  private readonly running = new Map<Worker, Assignment>();
  private waiting: Assignment[] = [];

  constructor(private readonly options: PoolOptions) {
    this.size = options.size ?? Math.min(availableParallelism(), MOST_THREADS_BY_DEFAULT);
    if (options.started) this.rest(this.spawn(options.started));
  }

  /** Starts threads ahead of their tasks. */
  warmUp(threads = this.size): void {
    while (this.idle.size + this.running.size < Math.min(threads, this.size)) this.rest(this.spawn());
  }

  run<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    { signal, onReport, urgent = false, bytes = 0 }: RunOptions<TaskReport<Tasks[Name]>> = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) return reject(new CancelledError());
      const cancel = (): void => assignment.fail(new CancelledError());
      const finish = (workerIsSound: boolean): void => {
        signal?.removeEventListener('abort', cancel);
        this.withdraw(assignment, workerIsSound);
      };
      const assignment: Assignment = {
        message: { name, input },
        urgent,
        bytes,
        onMessage: (message) => {
          if (message.type === 'report') return onReport?.(message.value as TaskReport<Tasks[Name]>);
          finish(message.type !== 'failed' || message.failure.kind !== 'internal');
          if (message.type === 'failed')
            reject(
              message.failure.kind === 'internal'
                ? describeCrash(fromFailure(message.failure))
                : fromFailure(message.failure),
            );
          else resolve(message.value as Awaited<ReturnType<Tasks[Name]>>);
        },
        fail: (error) => {
          finish(false);
          reject(error);
        },
      };
      signal?.addEventListener('abort', cancel);
      this.waiting.push(assignment);
      this.dispatch();
    });
  }

  /** Cancels all tasks and ends all threads. */
  close(): void {
    for (const assignment of [...this.waiting, ...this.running.values()]) assignment.fail(new CancelledError());
    for (const worker of [...this.idle.keys()]) this.dismiss(worker);
  }

  private dispatch(): void {
    for (const assignment of [...this.waiting]) {
      if (this.running.size >= this.size + (assignment.urgent ? (this.options.spareThreads ?? 0) : 0)) continue;
      const taken = sum([...this.running.values()].map(({ bytes }) => bytes));
      if (
        taken > 0 &&
        assignment.bytes > 0 &&
        taken + assignment.bytes > (this.options.mostBytes ?? LIMITS.allThreadsBytes)
      )
        continue;
      // The one used last is the likeliest to have compiled the code, and to hold the log that is being imported.
      const worker = [...this.idle.keys()].pop() ?? this.spawn();
      clearTimeout(this.idle.get(worker));
      this.idle.delete(worker);
      this.waiting = this.waiting.filter((other) => other !== assignment);
      this.running.set(worker, assignment);
      assignment.worker = worker;
      worker.ref();
      worker.postMessage(assignment.message);
    }
  }

  private withdraw(assignment: Assignment, workerIsSound: boolean): void {
    this.waiting = this.waiting.filter((other) => other !== assignment);
    if (assignment.worker) {
      this.running.delete(assignment.worker);
      if (workerIsSound) this.rest(assignment.worker);
      else this.dismiss(assignment.worker);
    }
    // Deferred, so that the other tasks of a cancelled job are withdrawn before they can start.
    queueMicrotask(() => this.dispatch());
  }

  private spawn(worker = startThread(this.options.script, this.options.heapMegabytes)): Worker {
    const crash = (error: Error): void => {
      this.running.get(worker)?.fail(describeCrash(error));
      this.dismiss(worker);
    };
    worker.on('message', (message: FromWorker) => this.running.get(worker)?.onMessage(message));
    worker.on('error', crash);
    worker.on('exit', (code) => crash(new Error(`exit status ${code}`)));
    return worker;
  }

  private rest(worker: Worker): void {
    worker.unref();
    this.idle.set(worker, setTimeout(() => this.dismiss(worker), IDLE_MS).unref());
  }

  private dismiss(worker: Worker): void {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
    void worker.terminate();
  }
}
