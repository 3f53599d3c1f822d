import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Service } from '../../src-main/service/service';
import { fromFailure } from '../../src-shared/errors';
import { scratchFolder, WORKER_SCRIPT } from '../support';

/** Calls and events of any transport, in a form that is easy to await. */
export function clientOf(transport) {
  const events = [];
  const waiting = new Set();
  transport.subscribe((event) => {
    events.push(event);
    for (const look of waiting) look();
  });
  const waitFor = (matches) =>
    new Promise((resolve) => {
      const look = () => {
        const event = events.find(matches);
        if (event && waiting.delete(look)) resolve(event.payload);
      };
      waiting.add(look);
      look();
    });
  async function call(method, request = null) {
    const reply = await transport.call(method, request);
    if (!reply.ok) throw fromFailure(reply.failure);
    return reply.value;
  }
  const finished = (jobId) => waitFor(({ name, payload }) => name === 'job.finished' && payload.job.id === jobId);
  async function analyse(scenarioId, kind, request) {
    const { failure } = await finished((await call('analysis.start', { scenarioId, kind, request })).jobId);
    if (failure) throw fromFailure(failure);
    return (await call('analysis.latest', { scenarioId, kind })).result;
  }
  return { events, call, waitFor, finished, analyse };
}

/** The real service on a scratch library, whose first two scenarios are the paper's experiments. */
export function openService(libraryFile = join(scratchFolder(), 'library.sqlite')) {
  const service = new Service({ libraryFile, workerScript: WORKER_SCRIPT });
  onTestFinished(() => service.close());
  return { service, libraryFile, ...clientOf(service) };
}
