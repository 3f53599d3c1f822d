import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { sum } from '../../src-shared/laws/matrix';
import { expectClose, hasSharedLogs, holdback, holdbackJson, scratchFile, scratchFolder, sharedLog } from '../support';

const ESTIMATE = ['--method', 'estimate'];
const BANK = [sharedLog('bank-calls-1999-02.txt'), '--time', 'date,vru_entry', '--duration', 'ser_time'];

function planOf(...reading) {
  const out = join(scratchFolder(), 'week.json');
  const fit = holdbackJson('fit', ...reading, '--week', '--out', out);
  return { fit, plan: holdbackJson('plan', out, '--reserve', '0', '--max-loss-new', '0.05', ...ESTIMATE) };
}

describe('holdback fit --week', () => {
  it.each([
    [['--interval', '30'], /Add --week/],
    [['--week', '--interval', '50'], /divides the day/],
    [['--week'], /no times of day/],
  ])('refuses %j for a column of gaps', (options, message) => {
    const { status, stderr } = holdback(
      'fit',
      scratchFile('gaps.txt', '1\n3\n2\n5\n'),
      '--gaps',
      '--unit',
      's',
      ...options,
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

describe.skipIf(!hasSharedLogs)('a week from a public log', { timeout: 400_000 }, () => {
  it("plans the bank's week, with its line", () => {
    const { fit, plan } = planOf(
      ...BANK,
      '--wait',
      'q_time',
      '--hung-up',
      'outcome=HANG',
      '--unit',
      's',
      '--method',
      'moments',
    );
    expectClose(sum(fit.week.fitted), fit.rows.used / 4, 0.01);
    expect([plan.meetsTargets, plan.byInterval.length]).toEqual([true, 168]);
  });

  it('plans the five-minute counts with a typed handling time', () => {
    const { fit, plan } = planOf(
      sharedLog('bank-calls-per-5-minutes.csv'),
      '--handling-time',
      '1min',
      '--arrival-phases',
      '2',
    );
    expect(fit.scenario.source.assumed).not.toContain('newUsers.service');
    expect([plan.meetsTargets, plan.byInterval[3].servers]).toEqual([true, 0]);
    expectClose(plan.byInterval[10].servers, fit.week.fitted[10] / 60, 0.3);
  });

  it('needs within three chargers of the 27 and 31 that a replay does', () => {
    const [header, ...rows] = readFileSync(sharedLog('ev-charging-norway.csv'), 'utf8').trim().split('\n');
    const dateOf = (row) => row.split(';')[5].slice(0, 10).split('.').reverse().join('-');
    const log = scratchFile('log.csv', [header, ...rows.filter((row) => dateOf(row) >= '2019-11-09')].join('\n'));
    const { scenario } = holdbackJson('fit', log, '--duration', 'Duration_hours', '--week');
    const lossAt = (servers) =>
      holdbackJson('solve', scratchFile('week.json', { ...scenario, servers }), '--time-limit', '5').metrics.loss;
    expect([lossAt(23) > 0.05, lossAt(30) <= 0.05, lossAt(27) > 0.01, lossAt(34) <= 0.01]).not.toContain(false);
  });
});
