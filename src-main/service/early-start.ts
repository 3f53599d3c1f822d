// Apart from the rest of the service, so that a host can call it before that has loaded.
import type { Worker } from 'node:worker_threads';
import { startThread } from '../jobs/threads';

let early: Worker | undefined;

/** Starts a thread for a pool whose code has yet to load. It does not keep the process alive. */
export function startThreadEarly(script: string): void {
  early = startThread(script);
  // The pool then starts another, and reports the failure if that one fails too.
  early.on('error', () => (early = undefined)).unref();
}

export function takeEarlyThread(): Worker | undefined {
  const worker = early;
  early = undefined;
  return worker;
}
