import { describe, expect, test } from 'vitest';
import { range, sum } from '../../../src-shared/laws/matrix';
import { DAY } from '../../../src-shared/time';
import { fitted } from './report-support';
import { read, stamp, tableOf, workbook } from './support';

describe('a wide table', () => {
  const count = (day, slot) => 3 + 10 * day + ((slot * slot) % 7);
  const DAYS = {
    dates: (day) => `2025-03-${17 + day}`,
    'spreadsheet dates': (day) => `3/${17 + day}/25`,
    'days without a year': (day) => `${6 + day}-Mar`,
    'the same, month first': (day) => `Mar-0${6 + day}`,
    'serial dates': (day) => 45_733 + day,
    weekdays: (day) => ['Mon', 'Tue', 'Wed', 'Thu'][day],
    'weekdays with days': (day) => `${['Mon', 'Tue', 'Wed', 'Thu'][day]} ${17 + day}/03`,
    'German weekdays': (day) => ['Montag', 'Dienstag', 'Mittwoch', 'Donnerstag'][day],
  };
  const HOURS = {
    clocks: (slot) => `${8 + slot}:00`,
    ranges: (slot) => `${8 + slot}:00-${9 + slot}:00`,
    'named hours': (slot) => `Hour ${8 + slot}`,
    'bare hours': (slot) => 8 + slot,
    'bare ranges': (slot) => `${8 + slot}-${9 + slot}`,
  };
  const gridOf = (day, hour, corner) => [
    [corner, ...range(4).map(day), 'Total'],
    ...range(8).map((slot) => [hour(slot), ...range(4).map((each) => count(each, slot)), 999]),
    ['Total', 999, 999, 999, 999, 999],
  ];
  const turned = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
  const expected = range(4).flatMap((day) => range(8).map((slot) => [24 * day + 8 + slot, count(day, slot)]));
  const hoursOf = ({ times, counts }) =>
    [...times].map((time, i) => [((time - 4 * DAY) % (7 * DAY)) / 3600, counts[i]]);

  test.each(Object.keys(DAYS).flatMap((days) => Object.keys(HOURS).map((hours) => [days, hours])))(
    'of %s and %s, either way round',
    async (days, hours) => {
      for (const table of [gridOf(DAYS[days], HOURS[hours], ''), turned(gridOf(DAYS[days], HOURS[hours], 'Day'))]) {
        const { events, said } = await fitted(`Calls by hour\n\n${tableOf(table, ';')}`);
        expect(hoursOf(events)).toEqual(expected);
        expect(said).not.toMatch(/1970|left out/);
      }
    },
  );

  test('of queues adds them up, without their total', async () => {
    const text = 'Queue,2025-03-17,2025-03-18\nPhone,10,20\nSocial media,1,2\nGrand Total,11,22';
    expect([...(await fitted(text)).events.counts]).toEqual([11, 22]);
  });

  test.each([
    ['Week starting', (week) => `${10 + 7 * week}/03/2025`],
    ['Week', (week) => 45_726 + 7 * week],
    ['Week ending', (week) => `2025-03-${16 + 7 * week}`],
  ])('with a row for each %s', async (name, label) => {
    const rows = range(3).map((week) => [label(week), ...range(5).map((day) => 100 + 7 * week + day)]);
    const { events } = await fitted(
      tableOf([[name, 'Mon', 'Tue', 'Wed', 'Thu', 'Fri'], ...rows, ['Total', 1, 1, 1, 1, 1]]),
    );
    const days = [...events.times].map((time) => (time - Date.UTC(2025, 2, 10) / 1000) / DAY);
    expect([days.length, days.map((day) => 100 + day)]).toEqual([15, [...events.counts]]);
  });

  test('of numbered days', async () => {
    const { count: all, open } = await fitted(tableOf(gridOf((day) => `Day ${day + 1}`, HOURS.clocks, 'Time')));
    expect([all, open]).toEqual([sum(expected.map(([, each]) => each)), 32 * 3600]);
  });

  test('a pivot table, with each date written once', async () => {
    const rows = range(4).flatMap((day) =>
      range(8).map((slot) => [slot ? '' : DAYS.dates(day), HOURS.clocks(slot), count(day, slot)]),
    );
    expect(hoursOf((await fitted(tableOf([['Date', 'Time', 'Calls'], ...rows]))).events)).toEqual(expected);
  });

  test('columns that only look like periods are not unfolded beside dates', async () => {
    const rows = range(8).map((i) => [stamp(3600 * i), 5 + i * i, 9]);
    expect((await read(tableOf([['Time', 'Q1', 'Q2'], ...rows]))).question.message).toMatch(/"Q1" or "Q2"/);
  });

  test('in a workbook', async () => {
    const rows = gridOf(
      (day) => ({ date: 45_733 + day }),
      (slot) => ({ time: (8 + slot) / 24 }),
      'Time',
    );
    expect(hoursOf((await fitted(workbook({ Calls: rows }))).events)).toEqual(expected);
  });

  test('one of its columns can still be chosen, and a heading that is no day is reported', async () => {
    const table = gridOf((day) => (day === 2 ? '2025-03-1x' : DAYS.dates(day)), HOURS.clocks, 'Time');
    expect((await fitted(tableOf(table))).said).toMatch(/under "2025-03-1x" are left out/);
    expect((await fitted(tableOf(table), { time: ['1'], count: '3' })).count).toBe(
      sum(range(8).map((slot) => count(1, slot))),
    );
  });
});
