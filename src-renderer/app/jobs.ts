import { defineStore } from 'pinia';
import { shallowReactive } from 'vue';
import type { ApiEvent, Job, JobKind } from '../../src-shared/contract/api';
import type { Failure } from '../../src-shared/errors';
import { useLibrary } from './library';
import { call, subscribe } from './transport';

export interface Outcome {
  jobId: number;
  failure: Failure | null;
}

export const jobKey = (scenarioId: number, kind: JobKind): string => `${scenarioId} ${kind}`;

/** Between two drawings of a map that is filling in, in milliseconds. */
const PAUSE = { least: 100, most: 2000, perDrawingTime: 3 };

/** A mirror of the service's jobs, so that they go on, and stay in view, whichever screen is open. */
export const useJobs = defineStore('jobs', () => {
  const running = shallowReactive(new Map<string, Job>());
  const outcomes = shallowReactive(new Map<string, Outcome>());

  function apply({ name, payload }: ApiEvent): void {
    const job = name === 'job.progress' ? payload : payload.job;
    const key = jobKey(job.scenarioId, job.kind);
    const known = running.get(key);
    // A replaced job may still be heard from after its successor has begun.
    if (Math.max(known?.id ?? 0, outcomes.get(key)?.jobId ?? 0) > job.id) return;
    if (name === 'job.progress') {
      const { cells = [], points = [], preview } = known?.id === job.id ? known : {};
      running.set(key, {
        preview,
        ...job,
        cells: cells.concat(job.cells ?? []),
        points: points.concat(job.points ?? []),
      });
    } else {
      outcomes.set(key, { jobId: job.id, failure: payload.failure });
      running.delete(key);
      if (['optimise', 'size'].includes(job.kind) && !payload.failure) void useLibrary().refresh(job.scenarioId);
    }
  }

  const heard: ApiEvent[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let drawingTime = 0;

  function catchUp(): void {
    clearTimeout(timer);
    timer = undefined;
    heard.splice(0).forEach(apply);
    const start = performance.now();
    requestAnimationFrame(() => setTimeout(() => (drawingTime = performance.now() - start)));
  }

  /** A map reports each cell. Drawn at that pace, a large one would leave the page no time for its user. */
  function hear(event: ApiEvent): void {
    heard.push(event);
    if (event.name !== 'job.progress' || !event.payload.cells?.length) return catchUp();
    timer ??= setTimeout(catchUp, Math.min(PAUSE.most, Math.max(PAUSE.least, PAUSE.perDrawingTime * drawingTime)));
  }

  async function connect(): Promise<void> {
    await subscribe(hear);
    const jobs = await call('job.list', null);
    catchUp();
    for (const job of jobs) {
      const key = jobKey(job.scenarioId, job.kind);
      if (outcomes.get(key)?.jobId !== job.id) running.set(key, job);
    }
  }

  return { running, outcomes, connect };
});
