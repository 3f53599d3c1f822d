import { Worker } from 'node:worker_threads';

/** Below Electron's cap of 4 GB, so that a worker that runs out ends alone, and not with the whole app. */
const HEAP_MEGABYTES = 2048;

export function startThread(script: string, heapMegabytes = HEAP_MEGABYTES): Worker {
  return new Worker(script, { resourceLimits: { maxOldGenerationSizeMb: heapMegabytes } });
}
