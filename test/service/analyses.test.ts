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

  it('goes on and stays current when a target is edited, unless it rests on the targets', async () => {
    const { call, waitFor, finished, analyse } = openService();
    const { scenario } = await call('scenario.get', { id: 1 });
    const isCurrent = async (kind) => (await call('analysis.latest', { scenarioId: 1, kind })).isCurrent;
    await analyse(1, 'optimise', { reserve: 1 });
    const { jobId } = await call('analysis.start', sweepOf(1, 200));
    await waitFor(hasCells);
    await call('scenario.save', { id: 1, scenario: { ...scenario, targets: { maxLossNew: 0.3 } } });
    expect((await finished(jobId)).failure).toBeNull();
    expect([await isCurrent('sweep'), await isCurrent('optimise')]).toEqual([true, false]);
    await call('scenario.save', { id: 1, scenario: { ...scenario, servers: 7 } });
    expect(await isCurrent('sweep')).toBe(false);
  });

  it('is previewed whole by the estimate, and stored only as confirmed', async () => {
    const { analyse, events } = openService();
    const { cells } = await analyse(1, 'sweep', { grid: paperGrid() });
    const previews = events.flatMap(({ payload }) => payload.preview ?? []);
    expect(previews.map(({ method, cells: own }) => [method, own.length])).toEqual([['estimate', 435]]);
    expect(events.findIndex(({ payload }) => payload.preview)).toBeLessThan(events.findIndex(hasCells));
    expect(new Set(cells.map(({ method }) => method))).toEqual(new Set(['exact']));
  });

  it('records the method that was asked for, and the engine that answered', async () => {
    const { call, finished } = openService();
    const asked = { scenarioId: 1, kind: 'solve' };
    await finished(
      (await call('analysis.start', { ...asked, request: { thresholds: [] }, method: 'iteration' })).jobId,
    );
    expect(await call('analysis.latest', asked)).toMatchObject({
      method: 'iteration',
      result: { method: 'exact', algorithm: 'iteration' },
    });
  });

  it('of two scenarios gives each the reserve of its own recommendation', async () => {
    const { call, analyse } = openService();
    const { scenario: other } = await call('scenario.get', { id: 1 });
    const { optima } = await analyse(1, 'contrast', {
      reserve: 3,
      otherReserve: 1,
      grid: paperGrid(3),
      otherId: 1,
      other,
    });
    expect(optima.map(({ best }) => best.thresholds)).toEqual([[8, 14, 18], [8]]);
  });

  it.each([
    [
      'sizing without a question',
      'analysis.start',
      { scenarioId: 1, kind: 'size', request: { reserve: 2 } },
      /no target and no server cost/,
    ],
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
