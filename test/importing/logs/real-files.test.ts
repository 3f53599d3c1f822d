import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectClose, ROOT } from '../../support';
import { read } from './support';

const FOLDER = join(ROOT, '../shared/logs');
const open = (name, options) => read(readFileSync(join(FOLDER, name)), options);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const meanGap = ({ times }) => (times.at(-1) - times[0]) / (times.length - 1);

function expectDurations({ durations }, count, expectedMean) {
  const known = durations.filter((duration) => duration > 0);
  expect(known.length).toBe(count);
  expectClose(mean(known), expectedMean, 1e-6);
}

describe.skipIf(!existsSync(FOLDER))('public logs, against the values published with them', () => {
  test('bank calls', async () => {
    const log = await open('bank-calls-1999-02.txt', { where: [{ column: 'outcome', value: 'AGENT' }] });
    expect(log).toMatchObject({
      roles: { time: ['date', 'vru_entry'], duration: 'ser_time' },
      unit: 's',
      rows: { read: 33_344 },
    });
    expectDurations(log.events, 27_077, 176.9066);
  });

  test('bike trips', async () => {
    const { roles, events } = await open('bike-trips-2013-04.csv');
    expect(roles).toMatchObject({ time: ['Checkout Date', 'Checkout Time'], duration: 'Duration (Minutes)' });
    expect([events.times.length, events.resolution]).toEqual([5053, 60]);
    expectClose(meanGap(events), 507.4347, 1e-6);
    expectDurations(events, 4673, 7179.585);
  });

  test('charging sessions', async () => {
    const { roles, events } = await open('ev-charging-norway.csv');
    expect(roles).toMatchObject({ time: ['Start_plugin'], duration: 'Duration_hours' });
    expectClose(meanGap(events), 5106.256, 1e-6);
    expectDurations(events, 6844, 41_415.98);
  });

  test('calls per five minutes', async () => {
    const { events } = await open('bank-calls-per-5-minutes.csv');
    expect(events.counts.length).toBe(27_716);
    expectClose(events.interval / mean(events.counts), 1.562, 5e-4);
  });

  test('packet gaps', async () => {
    expect((await open('bellcore-gaps.txt')).question.option).toBe('shape');
    const { events } = await open('bellcore-gaps.txt', { shape: 'gaps' });
    expect(events.gaps.length).toBe(83_333);
    expectClose(mean(events.gaps), 0.002545, 5e-4);
  });
});
