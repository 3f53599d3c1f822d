import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  expectClose,
  experiment1,
  hasSharedLogs,
  holdback,
  holdbackJson,
  scratchFile,
  scratchFolder,
  sharedLog,
} from '../support';

const VISITS = `Start,Minutes,Member,Site
2024-03-04 10:00,5,alice-17,north
2024-03-04 10:20,0,bob-4,north
2024-03-04 10:30,10,carol-9,south
2024-03-04 11:00,15,alice-17,north
2024-03-04 11:40,20,dan-2,north
2024-03-04 15:00,20,erin-5,north
2024-03-05 10:20,10,fay-8,north
`;

describe('holdback fit', () => {
  it('accounts for every row, and writes a scenario that can be solved', () => {
    const out = join(scratchFolder(), 'fitted.json');
    const { rows, arrivals, service, warnings } = holdbackJson(
      'fit',
      scratchFile('log.csv', VISITS),
      '--where',
      'Site=north',
      '--window',
      'mon-fri 10:00-12:00',
      '--out',
      out,
    );
    expect([rows.read, rows.used, Object.values(rows.skippedLines)]).toEqual([7, 5, [[[4, 4]], [[7, 7]]]]);
    expect(arrivals.observed).toMatchObject({ count: 5, meanGap: (140 * 60) / 4 });
    expect(service.observed).toMatchObject({ count: 4, mean: 750 });
    expect(warnings.join()).toMatch(/line 3/);
    expect(holdbackJson('solve', out).metrics.arrivalRate).toBeCloseTo(1 / 2100, 12);
  });

  it('puts no user identifier into the scenario, even from a filter', () => {
    const out = join(scratchFolder(), 'fitted.json');
    const { returns } = holdbackJson(
      'fit',
      scratchFile('log.csv', VISITS),
      '--user',
      'Member',
      '--horizon',
      '2h',
      '--where',
      'member!=bob-4',
      '--out',
      out,
    );
    expect(returns).toMatchObject({ returnVisits: 1, horizon: 7200 });
    expect(readFileSync(out, 'utf8')).not.toMatch(/alice|bob|carol/);
  });

  it.each([
    [
      'dates that could be either way round',
      'Start\n01/02/2024 10:00\n01/02/2024 11:00\n03/02/2024 10:00\n',
      [],
      /--day-first/,
    ],
    ['a column that is not there', VISITS, ['--duration', 'Length'], /Length.*Minutes/],
    ['an empty window', VISITS, ['--window', 'sun'], /0 rows.*Widen the window/],
  ])('exits with 2 on %s', (_, content, options, message) => {
    expect(holdback('fit', scratchFile('log.csv', content), ...options)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

describe.skipIf(!hasSharedLogs)('holdback fit on real logs', () => {
  it.each([
    [2, -6.15854],
    [3, -6.14998],
    [4, -6.13853],
  ])("reaches the better peer on the bank's service times with %i phases", (phases, peer) => {
    const { rows, service } = holdbackJson(
      'fit',
      sharedLog('bank-calls-1999-02.txt'),
      '--where',
      'outcome=AGENT',
      '--arrival-phases',
      '1',
      '--service-phases',
      `${phases}`,
    );
    expect([rows.read, service.observed.count, service.initial.length]).toEqual([33_344, 27_077, phases]);
    expectClose(service.observed.mean, 176.9066, 1e-6);
    expectClose(service.observed.scv, 1.5081, 1e-4);
    expect(service.logLikelihood).toBeGreaterThan(peer - 0.0005);
  });

  it.each([
    [2, 5.06558],
    [4, 5.08358],
  ])('reaches the better peer on the Bellcore gaps with %i phases', (phases, peer) => {
    const { arrivals, service } = holdbackJson(
      'fit',
      sharedLog('bellcore-gaps.txt'),
      '--gaps',
      '--arrival-phases',
      `${phases}`,
    );
    expect([arrivals.observed.meanGap.toFixed(6), arrivals.observed.correlation.toFixed(2), service]).toEqual([
      '0.002545',
      '0.17',
      null,
    ]);
    expectClose(arrivals.tried[0].logLikelihood, 4.97345, 2e-6);
    expect(arrivals.logLikelihood).toBeGreaterThan(peer - 0.0005);
  });

  it.each([
    ['bike-trips-2013-04.csv', 5053, 507.4347, 4673, 7179.585, 18.993],
    ['ev-charging-norway.csv', 6878, 5106.256, 6844, 41_415.98, 1.5122],
  ])('gives the right values of %s', (name, count, meanGap, durations, mean, scv) => {
    const { arrivals, service } = holdbackJson('fit', sharedLog(name), '--method', 'moments');
    expect([arrivals.observed.count, service.observed.count]).toEqual([count, durations]);
    expectClose(arrivals.observed.meanGap, meanGap, 1e-6);
    expectClose(service.observed.mean, mean, 1e-6);
    expectClose(service.observed.scv, scv, 1e-4);
  });

  it('counts only open time in the calls per five minutes', () => {
    const { rows, arrivals } = holdbackJson('fit', sharedLog('bank-calls-per-5-minutes.csv'), '--arrival-phases', '2');
    expect([rows.used, arrivals.observed.meanGap.toFixed(3), arrivals.D0.length]).toEqual([27_716, '1.562', 2]);
  });
});

describe('holdback import', () => {
  it('reads matrices, and names the file when it cannot', () => {
    const { D0, D1, corrections } = holdbackJson('import', 'examples/arrivals.m');
    expect([D1, corrections]).toEqual([experiment1().arrivals.D1, []]);
    expectClose(D0[0][0], -1.08208, 1e-14);
    expect(holdback('import', scratchFile('m.txt', 'D0 = [-1]'))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/m\.txt: .*D1/),
    });
  });
});
