import { describe, expect, it } from 'vitest';
import { expectClose, paperGrid } from '../support';
import { openService } from './support';

const sweepOf = (scenarioId, max) => ({ scenarioId, kind: 'sweep', request: { grid: paperGrid(max) } });
const hasCells = ({ name, payload }) => name === 'job.progress' && payload.cells?.length > 0;

describe('an analysis', () => {
  it('reports each cell once as it goes, and is there after a restart', async () => {
    const first = openService();
    const sweep = await first.analyse(1, 'sweep', { grid: paperGrid() });
    expect(sweep.best.thresholds).toEqual([8, 14]);
    const reported = first.events
      .filter(hasCells)
      .flatMap(({ payload }) => payload.cells.map((cell) => String(cell.thresholds)));
    expect([reported.length, new Set(reported).size]).toEqual([435, 435]);
    first.service.close();
    const stored = await openService(first.libraryFile).call('analysis.latest', { scenarioId: 1, kind: 'sweep' });
    expect(stored).toMatchObject({ isCurrent: true, result: sweep });
  });

  it('can be cancelled, stores nothing then, and leaves the next one unharmed', async () => {
    const { call, waitFor, finished, analyse } = openService();
    const { jobId } = await call('analysis.start', sweepOf(2, 200));
    await waitFor(hasCells);
    expect((await call('job.list'))[0].cells.length).toBeGreaterThan(0);
    await call('job.cancel', { jobId });
    expect((await finished(jobId)).failure.kind).toBe('cancelled');
    expect(await call('analysis.latest', { scenarioId: 2, kind: 'sweep' })).toBeNull();
    expect((await analyse(1, 'sweep', { grid: paperGrid(4) })).cells).toHaveLength(6);
  });

  it('of one policy does not wait for a running sweep', async () => {
    const { call, waitFor, analyse } = openService();
    await call('analysis.start', sweepOf(2, 300));
    await waitFor(hasCells);
    expectClose((await analyse(1, 'solve', { thresholds: [8, 14] })).metrics.profit, 4.897111544, 1e-9);
    expect(await call('job.list')).toHaveLength(1);
  });

  it.each([
    ['an unknown method', 'constructor', null, /method: "constructor" is unknown/],
    [
      'a malformed request',
      'analysis.start',
      { scenarioId: 1, kind: 'solve', request: { thresholds: 'x' } },
      /thresholds: is "x"/,
    ],
    ['a missing scenario', 'analysis.start', sweepOf(99), /no longer in the library/],
  ])('is refused for %s', (_, method, request, message) =>
    expect(openService().call(method, request)).rejects.toThrow(message),
  );
});
