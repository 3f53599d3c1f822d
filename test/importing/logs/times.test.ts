import { expect, onTestFinished, test, vi } from 'vitest';
import { eventsOf, read, workbook } from './support';

const column = (...cells) => `id;start\n${cells.map((cell, i) => `${i};${cell}`).join('\n')}`;

test.each([
  '2024-03-13T14:05:00',
  '2024-03-13T14:05:00.000Z',
  '2024-03-13 15:05:00+01:00',
  '2024-03-13 09:05 -0500',
  '2024-03-13 15:05:00 CET',
  '2024-03-13 14:05:00 Europe/Oslo',
  '13.03.2024 14:05',
  '13.3.2024 14.05',
  '13/03/24 14h05',
  '3/13/24 2:05 PM',
  '2:05 p.m. 3/13/2024',
  '13-MAR-24 14:05',
  'Wednesday, March 13th, 2024 at 2:05pm',
  'Wed Mar 13 14:05:00 UTC 2024',
  'Wed Mar 13 2024 15:05:00 GMT+0100 (Central European Standard Time)',
  'Mi., 13. März 2024 14:05 Uhr',
  '13 de marzo de 2024 14:05',
  '13/Mar/2024:14:05:00 +0000',
  '13MAR2024:14:05:00',
  '2024-03-13 14:05-14:35',
  '3/13/2024 2:05 PM - 2:35 PM',
  '2024-03-13 14:05 - 2024-03-13 14:35',
  '2024-03-13T14:05:00.000Z/2024-03-13T14:35:00.000Z',
  '2024-03-13 09:05-05:00',
  '/Date(1710338700000)/',
  '/Date(1710338700000-0330)/',
  '2024年3月13日 14:05',
  '20240313T140500Z',
  '20240313140500',
  '240313 14:05',
  '1710338700',
  '1710338700000',
  '45364.586806',
  '45364,5868055556',
])('%s', async (cell) => {
  expect((await eventsOf(column(cell))).times).toEqual(['2024-03-13T14:05:00']);
});

test.each([
  'date;time\n240313;14:05:00',
  'Uhrzeit;Datum\n14:05;13.03.2024',
  'date;time\n20240313;1405',
  'date;interval\n2024-03-13;1405',
  'date;interval\n2024-03-13;14:05-14:10',
  'date;time\n45364;0.586805556',
  'pvm;aika\n13.3.2024;14.05',
  'dato;tid\n13.03.2024;14.05.00',
  'date;time\n2024-03-13 00:00:00;1899-12-30 14:05:00',
])('a date and a time in two columns: %j', async (text) => {
  for (const options of [{}, { time: ['1', '2'] }, { time: ['2', '1'] }]) {
    expect((await eventsOf(text, options)).times).toEqual(['2024-03-13T14:05:00']);
  }
});

test.each(['America/New_York', 'Asia/Kolkata', 'Europe/Berlin'])('the zone %s plays no part', async (zone) => {
  vi.stubEnv('TZ', zone);
  onTestFinished(() => void vi.unstubAllEnvs());
  // Neither time exists in one of these zones.
  const times = ['2024-03-10T02:30:00', '2024-03-31T02:30:00'];
  const cells = [45_361, 45_382].map((day) => [{ date: day + 2.5 / 24 }]);
  for (const content of [column(...times), workbook({ Log: [['start'], ...cells] })]) {
    expect((await eventsOf(content)).times).toEqual(times);
  }
});

test('offsets put the hour that is repeated in autumn in order', async () => {
  const events = await eventsOf(column('2024-10-27T02:10+01:00', '2024-10-27T02:50+02:00'));
  expect(events).toMatchObject({
    times: ['2024-10-27T00:50:00', '2024-10-27T01:10:00'],
    offsets: [7200, 3600],
    lines: [3, 2],
  });
});

test('day and month are asked for when no date tells them apart', async () => {
  const text = column('01/02/2024 10:00', '03/02/2024 10:00');
  expect((await read(text)).question).toMatchObject({
    option: 'dateOrder',
    message: expect.stringContaining('line 2'),
  });
  expect((await eventsOf(text, { dateOrder: 'month-first' })).times[1]).toBe('2024-03-02T10:00:00');
});

test('the end column, or a row that is filtered out, may settle the order', async () => {
  expect((await read('start,end\n12/02/2024 23:00,13/02/2024 01:00')).dateOrder).toBe('day-first');
  const where = [{ column: 'id', value: '0' }];
  expect((await read(column('01/02/2024 10:00', '01/20/2024 10:00'), { where })).dateOrder).toBe('month-first');
});

test('contradictions are not read', async () => {
  expect((await read(column('13/02/2024 10:00', '02/14/2024 10:00'))).question.message).toMatch(/two ways/);
  expect((await read(column('13/02/2024 10:00'), { dateOrder: 'month-first' })).question.option).toBe('dateOrder');
  expect((await read(column('13/02/2024 10:00', '2024-12-02 10:00'))).said).toMatch(/mixes dates/);
});

test('an end without a date may pass midnight, and 0:00:00 is no end', async () => {
  const rows = ['23:50:10,0:10:10', '9:00:01,0:00:00', '9:10:00,0:00:00', '9:30:00,9:29:58'];
  const text = `date,start,end\n${rows.map((row) => `2024-03-13,${row}`).join('\n')}`;
  expect((await eventsOf(text)).durations).toEqual([NaN, NaN, NaN, 1200]);
  expect((await read(text)).said).toMatch(/end before the start \(line 5\)/);
});

test('midnight is a time like any other on a coarse clock', async () => {
  const rows = [13, 14, 15, 16].flatMap((day) => ['0:00', '8:00', '16:00'].map((time) => `2024-03-${day},${time},5`));
  expect(await read(`date,time,calls\n${rows.join('\n')}`)).toMatchObject({
    rows: { used: 12 },
    events: { interval: 28_800 },
  });
});
