import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { recentStretch } from '../../src-main/fitting/trend';
import { logTasks } from '../../src-main/jobs/log-tasks';
import { Random } from '../../src-shared/laws/random';
import { parseWindow } from '../../src-shared/logs/window';
import { hasSharedLogs, sharedLog } from '../support';

let id = 0;
const inspect = (content, selection = {}) =>
  logTasks.inspectLog({
    file: { id: ++id, bytes: Buffer.from(content) },
    selection: { options: {}, window: null, horizon: null, ...selection },
  });

const LOG = `start,duration_s,branch,outcome
2024-03-11T23:59:00+02:00,0,North,ok
2024-03-12T00:00:00+02:00,50,North,ok
2024-03-12T09:10:00+02:00,0,South,bad
2024-03-13T10:25:00+02:00,70,North,ok
2024-03-13T23:59:00+02:00,80,South,bad
2024-03-14T00:00:00+02:00,0,North,ok`;

describe('a range of dates', () => {
  it("includes both days by the log's own clock, and accounts for the rest", async () => {
    const { reading, byWeek } = await inspect(LOG, { dates: { from: '2024-03-12', to: '2024-03-13' } });
    expect(reading.rows).toMatchObject({ used: 4, skipped: { 'outside the dates': 2 } });
    expect(byWeek).toEqual({ from: '2024-03-11', to: '2024-03-14', counts: [6] });
  });

  it.each([
    [{ from: '2024-02-30' }, '--from "2024-02-30" is not a date'],
    [{ to: '13/03/2024' }, '--to "13/03/2024" is not a date'],
    [{ from: '2024-03-13', to: '2024-03-12' }, '--from 2024-03-13 is after --to 2024-03-12'],
    [{ from: '2025-01-01' }, 'No row .*--from 2025-01-01'],
  ])('refuses %o', (dates, message) =>
    expect(inspect(LOG, { dates })).rejects.toThrow(new RegExp(`${message}.*from 2024-03-11 to 2024-03-14`)),
  );

  it('is refused for a file without dates', () =>
    expect(inspect('gap_s\n1\n5\n2\n', { dates: { to: '2024-03-12' } })).rejects.toThrow(/has no dates/));
});

describe('warnings', () => {
  it.each([
    [{}, '3 rows have'],
    [{ dates: { from: '2024-03-12' } }, '2 rows have'],
    [{ window: parseWindow('09:00-12:00', '') }, '1 row has'],
  ])('count the rows chosen by %o', async (selection, count) => {
    expect((await inspect(LOG, selection)).reading.warnings.join()).toContain(`${count} a duration of zero`);
  });

  it('begin with pooled sites, until one is picked', async () => {
    const { pooled, reading } = await inspect(LOG);
    expect(pooled).toEqual({ column: 'branch', values: ['North', 'South'] });
    expect(reading.warnings[0]).toMatch(/"branch" names 2 sites/);
    expect((await inspect(LOG, { options: { where: [{ column: 'branch', value: 'North' }] } })).pooled).toBeNull();
  });
});

describe('a trend', () => {
  const weeks = (length, count) => new Array(length).fill(count);

  it('is found where the level last changed, up or down', () => {
    expect(recentStretch([...weeks(10, 100), ...weeks(6, 300)])).toEqual({ start: 10, growth: 3 });
    expect(recentStretch([...weeks(5, 400), ...weeks(5, 200), ...weeks(8, 75)])).toEqual({ start: 10, growth: 0.25 });
  });

  it('is not seen in a holiday, a small step or noise', () => {
    expect(recentStretch([...weeks(20, 1000), 400, ...weeks(4, 1000)])).toBeNull();
    expect(recentStretch([...weeks(10, 10_000), ...weeks(10, 11_000)])).toBeNull();
    const random = new Random(1);
    const noisy = () => weeks(30, 0).map(() => 800 + 200 * random.exponential());
    expect(weeks(200, 0).filter(() => recentStretch(noisy())).length).toBeLessThan(10);
  });
});

describe.skipIf(!hasSharedLogs)('the period of a public log', () => {
  const shared = (name, selection) => inspect(readFileSync(sharedLog(name)), selection);

  it('is about the last twelve weeks for the charging log, whose garages are pooled', async () => {
    const { suggestedDates, pooled, reading } = await shared('ev-charging-norway.csv');
    expect(Math.abs(Date.parse(suggestedDates.from) - Date.parse('2019-11-09')) / 86_400_000).toBeLessThanOrEqual(14);
    expect(reading.warnings[0]).toMatch(/Demand has grown/);
    expect(pooled.column).toBe('Garage_ID');
    expect((await shared('ev-charging-norway.csv', { dates: suggestedDates })).suggestedDates).toBeNull();
  });

  it('leaves 3,152 durations of charging from 2019-11-09', async () => {
    const file = { id: ++id, bytes: readFileSync(sharedLog('ev-charging-norway.csv')) };
    const selection = { options: {}, window: null, horizon: null, dates: { from: '2019-11-09' } };
    expect((await logTasks.sampleLog({ file, selection })).samples.service.values.length).toBe(3152);
  });

  it.each(['bank-calls-1999-02.txt', 'bike-trips-2013-04.csv', 'bank-calls-per-5-minutes.csv'])(
    'is all of %s',
    async (name) => expect((await shared(name)).suggestedDates).toBeNull(),
  );
});
