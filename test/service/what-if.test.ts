import { expect, it } from 'vitest';
import { parameterAxis } from '../../src-shared/results/parameters';
import { openService } from './support';

it('resumes a what-if map after a cancellation and a restart, without solving a cell twice', async () => {
  const request = { reserve: 2, x: parameterAxis('demand', 0.4, 1.2, 6), y: parameterAxis('servers', 5, 10, 6) };
  const asked = { scenarioId: 1, kind: 'map' };
  const first = openService();
  const { jobId } = await first.call('analysis.start', { ...asked, request });
  await first.waitFor(({ payload }) => payload.share > 0.1);
  await first.call('job.cancel', { jobId });
  await first.finished(jobId);
  first.service.close();

  const second = openService(first.libraryFile);
  const unfinished = await second.call('analysis.unfinished', asked);
  expect([unfinished.request, unfinished.points.length > 3, unfinished.points.length < 36]).toEqual([
    request,
    true,
    true,
  ]);
  const { points } = await second.analyse(1, 'map', request);
  const [recalled, ...solved] = second.events.map(({ payload }) => payload.points).filter((batch) => batch?.length);
  expect([recalled, solved.length]).toEqual([unfinished.points, 36 - unfinished.points.length]);
  expect(points.map(({ index }) => index)).toEqual([...Array(36).keys()]);
  expect(await second.call('analysis.unfinished', asked)).toBeNull();
});
