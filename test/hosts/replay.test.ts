import { describe, expect, it } from 'vitest';
import { range } from '../../src-shared/laws/matrix';
import { Random } from '../../src-shared/laws/random';
import { scenarioFromFit } from '../../src-shared/scenario/from-fit';
import { openService } from '../service/support';
import { hasSharedLogs, holdback, holdbackJson, scratchFile, sharedLog } from '../support';

/** A load of 10, for which Erlang B needs 15 servers to lose under 5 %. Every hundredth visit has no duration. */
function poissonLog() {
  const random = new Random(3);
  let time = Date.UTC(2024, 2, 4) / 1000;
  const rows = range(9000).map((row) => {
    time += 300 * random.exponential();
    return `${new Date(1000 * time).toISOString()},${row % 100 ? (1 + 3000 * random.exponential()).toFixed(1) : ''},person-${row}`;
  });
  return ['start,seconds,who', ...rows].join('\n');
}
const PHASES = ['--arrival-phases', '1', '--service-phases', '1'];

describe('holdback replay', () => {
  it('agrees with Erlang B on a random log, on unseen weeks too', () => {
    const result = holdbackJson('replay', scratchFile('log.csv', poissonLog()), ...PHASES);
    expect(result).toMatchObject({
      needed: { replay: 15, model: 15, erlang: 15 },
      agrees: true,
      drawn: 90,
      heldOut: { weeks: 4, agrees: true },
    });
    expect(result.verdict).toMatch(/your log needs 15 servers.*this scenario says 15\. They agree/);
  });

  it('flags a scenario with half the demand', () => {
    const scenario = {
      timeUnit: 'second',
      servers: 15,
      arrivals: { rate: 1 / 600 },
      newUsers: { service: { mean: 3000 } },
    };
    const { needed, agrees } = holdbackJson(
      'replay',
      scratchFile('log.csv', poissonLog()),
      '--scenario',
      scratchFile('half.json', scenario),
    );
    // Erlang B for a load of 5 loses 7 % with 8 servers, and 3.7 % with 9.
    expect([needed.replay, needed.model, agrees]).toEqual([15, 9, false]);
  });

  it('does not hold a log of served users against a scenario that asks for more', () => {
    const { ceiling, verdict } = holdbackJson(
      'replay',
      'examples/simulated-visits.csv',
      '--scenario',
      'examples/call-centre.json',
    );
    expect([ceiling, verdict]).toEqual([
      8,
      expect.stringMatching(/cannot show the whole need, so go by the scenario\.$/),
    ]);
  });

  it('refuses a log without durations', () => {
    expect(holdback('replay', scratchFile('log.csv', poissonLog()), '--duration', 'none', ...PHASES)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot be replayed'),
    });
  });

  it.skipIf(!hasSharedLogs).each([
    [
      'bank-calls-1999-02.txt',
      [8, 10],
      ['--time', 'date,vru_entry', '--duration', 'ser_time', '--where', 'outcome=AGENT'],
    ],
    ['ev-charging-norway.csv', [27, 31], ['--duration', 'Duration_hours', '--from', '2019-11-09']],
    ['bike-trips-2013-04.csv', [45, 65], ['--duration', 'Duration (Minutes)']],
  ])('gives the known servers for %s', (name, known, options) => {
    const { curve } = holdbackJson('replay', sharedLog(name), ...options, ...PHASES);
    expect([0.05, 0.01].map((most) => curve.find(({ loss }) => loss <= most).servers)).toEqual(known);
  });
});

describe('the library', () => {
  it('keeps the visits, and no user, for as long as a scenario names them', async () => {
    const { call, analyse } = openService();
    const bytes = Buffer.from(poissonLog());
    const { uploadId } = await call('upload.begin', { size: bytes.length });
    await call('upload.append', { uploadId, base64: bytes.toString('base64') });
    const selection = { options: { user: 'who' }, window: null, horizon: null };
    const fit = await call('log.fit', {
      uploadId,
      selection,
      settings: { method: 'em', arrivalPhases: 1, servicePhases: 1, servers: null },
    });
    const scenario = scenarioFromFit(fit, {}, 'log.csv');
    const { id } = await call('scenario.save', { id: null, scenario: { ...scenario, servers: 20 } });
    await call('scenario.emptyTrash');
    const request = { maxLoss: 0.05, reserved: 0 };
    expect((await analyse(id, 'replay', request)).needed.replay).toBe(15);
    expect(Buffer.from((await call('library.backup', { offset: 0 })).base64, 'base64').includes('person-')).toBe(false);
    await call('scenario.setTrashed', { id, isTrashed: true });
    await call('scenario.emptyTrash');
    await expect(call('log.check', { scenario, request })).rejects.toThrow(/not in this library/);
  });
});
