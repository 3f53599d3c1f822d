import { describe, expect, test } from 'vitest';
import { range } from '../../../src-shared/laws/matrix';
import { DAY } from '../../../src-shared/time';
import { abandoned, aht, answered, CONTENTS, fitted, total } from './report-support';
import { read, stamp, tableOf } from './support';

describe('an interval report', () => {
  const report = (columns) => {
    const pairs = columns.split(',').map((column) => column.split('='));
    const rows = range(20).map((i) => [stamp(1800 * i), ...pairs.map(([, content]) => CONTENTS[content](i))]);
    return tableOf([['Interval', ...pairs.map(([name]) => name)], ...rows]);
  };

  test.each([
    ['Calls=offered,Answered=answered,Abandoned=abandoned,AHT=aht', {}],
    ['Calls transferred=some,Handled=answered,Abandoned calls=abandoned,Avg Handle Time=clock', {}],
    [
      'Answered within 20s=some,Answered=answered,Abandon rate=share,Abandons=abandoned,Service level=share,AHT=short',
      {},
    ],
    [
      'Incoming=offered,Calls transferred=some,Answered=answered,Abandoned=abandoned,Interval length (min)=thirty,Total talk time (s)=all',
      {},
    ],
    ['Offered=offered,Answered=answered,Abandoned=abandoned,Talk time (s)=all,Avg wait (s)=share', {}],
    ['Offered=offered,Answered=answered,Abandoned=abandoned,Avg talk (s)=share,Average handling (s)=aht', {}],
    ['Offered=offered,Answered=answered,Abandoned=abandoned,Mean duration=aht', { duration: '5', unit: 's' }],
    ['Offered=offered,Answered=answered,Abandoned=abandoned,Handle time=aht', { duration: 'Handle time' }],
    ['callsoffered=offered,acdcalls=answered,abncalls=abandoned,acdtime=all,anstime=share', {}],
    ['Total Calls=offered,Answered=answered,Abandoned=abandoned,Recalls=some,Time to Answer=clock,AHT=aht', {}],
    ['Calls Offered=offered,Calls Queued=offered,Answered=answered,Abandoned=abandoned,AHT=aht', {}],
    ['Answered=answered,Missed calls=abandoned,TMO=clock', {}],
    ['Answered=answered,Not answered=abandoned,Avg outbound talk time=share,Avg inbound talk time=aht', {}],
    ['Outbound calls=share,Calls=offered,Answered=answered,Lost=abandoned,DMT (s)=aht', {}],
    ['a=offered,b=answered,c=abandoned,d=aht', { count: 'a', answered: 'b', abandoned: 'c', duration: 'd', unit: 's' }],
  ])('%s', async (columns, options) => {
    const { count, report: found } = await fitted(report(columns), options);
    expect([count, found.answered, found.abandoned]).toEqual([CONTENTS.offered, answered, abandoned].map(total));
    expect(found.handling.mean).toBeCloseTo(total(CONTENTS.all) / total(answered), 9);
  });

  test.each([
    ['answered,talk time (s)', 60],
    ['passenger count,talk time (s)', 1],
  ])('is not what a busy log with %s is, though every tick of its clock has rows', async (header, tick) => {
    const rows = range(60).map((i) => [stamp(tick * (i >> 1)), 1 + (i % 5), 100 + ((i * i) % 50)]);
    expect((await read(tableOf([['start', header], ...rows]))).shape).toBe('visits');
  });

  test('without an answered column, handling times are weighted by the count', async () => {
    const { handling } = (await fitted(report('Calls=offered,AHT (s)=aht'))).report;
    expect(handling.mean).toBeCloseTo(total((i) => aht(i) * CONTENTS.offered(i)) / total(CONTENTS.offered), 9);
  });

  test('a handling time that could be minutes is not guessed, and does not block the counts', async () => {
    const text = report('Calls=offered,AHT=minutes');
    expect(await fitted(text)).toMatchObject({
      report: { handling: null },
      said: expect.stringMatching(/"AHT" may hold/),
    });
    expect((await read(text, { duration: 'AHT' })).question.option).toBe('unit');
  });

  test.each([
    ['Calls=offered,AHT=ms', /"AHT" may hold/],
    ['Calls=offered,Bearb. (s)=aht', /If "Bearb. \(s\)" holds it/],
    ['Answered=answered,Abandoned=abandoned,Voicemail=some', /If these leave out "Voicemail"/],
  ])('%s says what it leaves out', async (columns, warning) => {
    expect(await fitted(report(columns))).toMatchObject({
      report: { handling: null },
      said: expect.stringMatching(warning),
    });
  });

  test.each(['Avg Time', 'Average Time to Answer', 'Schnitt'])('%s is no time of day', async (name) => {
    const row = (i, ...when) => [...when, answered(i), CONTENTS.clock(i)];
    const daily = range(20).map((i) => row(i, `2025-03-${10 + i}`));
    const hourly = range(20).map((i) => row(i, `2025-03-${17 + Math.floor(i / 5)}`, 9 + (i % 5)));
    expect((await fitted(tableOf([['Date', 'Calls', name], ...daily]))).open).toBe(20 * DAY);
    expect((await fitted(tableOf([['Date', 'Hour', 'Calls', name], ...hourly]))).open).toBe(20 * 3600);
  });

  test('bookings on a grid are visits, and intervals read as visits are warned of', async () => {
    const rows = (length) =>
      range(40).map((i) => [stamp(900 * i), stamp(900 * (i + length(i))), 2 + (i % 5), 1 + (i % 3)]);
    expect((await read(tableOf([['Start', 'End', 'Room', 'Floor'], ...rows((i) => 1 + (i % 4))]))).shape).toBe(
      'visits',
    );
    const intervals = tableOf([
      ['Start', 'End', 'Contacts', 'Queue'],
      ...rows(() => 1).flatMap((row) => [row, row.with(3, 9)]),
    ]);
    expect((await read(intervals, { end: ['End'] })).said).toMatch(/If "Contacts" counts arrivals/);
  });

  test.each(['Outbound Calls', 'Inbound + Outbound Calls', 'Missed Collection Calls'])(
    '%s, as the only count, is it',
    async (name) => {
      expect((await fitted(report(`${name}=offered,Staff=share`))).count).toBe(total(CONTENTS.offered));
    },
  );

  test('its mean wait gives a patience, and the chosen part of it is all that counts', async () => {
    const text = report('Offered=offered,Answered=answered,Abandoned=abandoned,ASA (s)=thirty');
    expect((await read(text)).suggestedWait).toBe('ASA (s)');
    const window = { days: [0], from: 9 * 3600, to: 11 * 3600 };
    const { waiting } = await fitted(text, { wait: 'ASA (s)' }, { window });
    // The first four intervals have 10 + 17 + 38 + 13 answered, and 6 abandoned.
    expect([waiting.observed.hangUps, waiting.observed.meanWait, waiting.patience]).toEqual([6, 30, (30 * 84) / 6]);
  });
});
