import { describe, expect, test } from 'vitest';
import { select } from '../../../src-main/fitting/select';
import { range, sum } from '../../../src-shared/laws/matrix';
import { clock, read, stamp, tableOf, workbook } from './support';

const DAY = 86_400;

async function fitted(content, options = {}, selection = {}) {
  const { events, ...reading } = await read(content, options);
  expect(reading.question).toBeNull();
  const { summary, samples } = select(reading, events, { options, window: null, horizon: null, ...selection });
  const { values, interval } = samples.arrivals;
  return {
    ...summary,
    events,
    count: sum([...values]),
    open: Math.round(interval * values.length),
    said: reading.warnings.join('\n'),
  };
}

describe('an interval report', () => {
  const [answered, abandoned, aht] = [(i) => 10 + ((i * i * 7) % 60), (i) => i % 4, (i) => 200 + ((i * 37) % 90)];
  const total = (of) => sum(range(20).map(of));
  const CONTENTS = {
    answered,
    abandoned,
    aht,
    offered: (i) => answered(i) + abandoned(i),
    some: (i) => answered(i) - 3,
    share: (i) => 70 + i,
    clock: (i) => clock(aht(i)),
    short: (i) => clock(aht(i)).slice(3),
    minutes: (i) => aht(i) / 50,
    all: (i) => aht(i) * answered(i),
    thirty: () => 30,
    ms: (i) => 1000 * aht(i),
  };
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

  describe('with a row for each measure', () => {
    const MEASURES = {
      Offered: CONTENTS.offered,
      Answered: answered,
      Abandoned: abandoned,
      'Average handle time': aht,
    };
    const times = range(20).map((i) => stamp(1800 * i));
    const long = tableOf([
      ['Interval', 'Metric', 'Value'],
      ...times.flatMap((time, i) => Object.entries(MEASURES).map(([name, of]) => [time, name, of(i)])),
    ]);
    const wide = tableOf([
      ['', ...times],
      ...Object.entries(MEASURES).map(([name, of]) => [name, ...range(20).map(of)]),
    ]);

    test.each([long, wide, long.replace('Offered', 'OFFERED').replace(/,(.*),(.*)/g, ',$2,$1')])(
      'gives what one with columns does, case %#',
      async (text) => {
        const { count, report: found } = await fitted(text);
        expect([count, found.answered, found.abandoned]).toEqual([CONTENTS.offered, answered, abandoned].map(total));
        expect(found.handling.mean).toBeCloseTo(total(CONTENTS.all) / total(answered), 9);
      },
    );

    test('is warned of where a further column keeps its rows apart', async () => {
      const text = long.replace(/$/gm, (_, at) => `,note ${at}`);
      expect((await read(text)).said).toMatch(/steady step, yet each row is read as one arrival/);
    });

    test('can still be filtered by the measure', async () => {
      const options = { count: 'Value', where: [{ column: 'metric', value: 'Answered' }] };
      expect((await fitted(long, options)).count).toBe(total(answered));
    });
  });

  describe('with a row for each queue', () => {
    const byQueue = (queues) =>
      tableOf([
        ['Interval', 'Queue', 'Calls'],
        ...range(20).flatMap((i) => Object.entries(queues).map(([name, of]) => [stamp(1800 * i), name, of(i)])),
      ]);

    test.each(['All Queues', 'Centre'])('leaves out %s, which adds up the others', async (name) => {
      const text = byQueue({ Sales: answered, [name]: CONTENTS.offered, Support: abandoned });
      expect(await fitted(text)).toMatchObject({
        count: total(CONTENTS.offered),
        reading: { rows: { skipped: { 'totals row': 20 } } },
      });
      expect((await fitted(text, { where: [{ column: 'Queue', value: name }] })).count).toBe(total(CONTENTS.offered));
    });

    test('knows a total though a count is missing', async () => {
      const text = byQueue({
        Sales: (i) => (i < 2 ? 'n/a' : answered(i)),
        Support: abandoned,
        Total: CONTENTS.offered,
      });
      expect((await read(text)).rows.skipped).toEqual({ 'missing count': 2, 'totals row': 20 });
    });

    test('asks about a total of more queues than it lists', async () => {
      expect((await read(byQueue({ Sales: answered, Total: CONTENTS.offered }))).question.option).toBe('where');
    });

    test('adds up outcomes, and queues that only sound like measures or totals', async () => {
      for (const [a, b] of [
        ['Answered', 'Voicemail'],
        ['Inbound sales', 'Social media'],
        ['All Saints', 'Hill Road'],
        ['Special Offers', 'Lost Cards'],
        ['Inbound', 'Lost Property'],
      ])
        expect((await fitted(byQueue({ [a]: answered, [b]: abandoned }))).count).toBe(total(CONTENTS.offered));
    });
  });

  test('a subtotal after each day is a total', async () => {
    const day = (date) => [
      [date, '09:00', 5],
      [date, '10:00', 7],
      [date, '11:00', 1],
      [`${date} Total`, '', 13],
    ];
    const { count, reading } = await fitted(
      tableOf([['Date', 'Time', 'Calls'], ...['2025-03-17', '2025-03-18'].flatMap(day)]),
    );
    expect([count, reading.rows.skipped]).toEqual([26, { 'totals row': 2 }]);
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

describe('totals', () => {
  const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
  const two = (number) => String(number).padStart(2, '0');
  const day = (number) => new Date(Date.UTC(2024, 0, number)).toISOString().slice(0, 10);

  // The first half of 2024 has 182 days.
  test.each([
    ['Month', 6, (i) => `2024-${two(i + 1)}-01`, 182],
    ['Month', 6, (i) => new Date(Date.UTC(2024, i + 1, 0)).toISOString().slice(0, 10), 182],
    ['Month', 6, (i) => `2024-${two(i + 1)}`, 182],
    ['Month', 6, (i) => `2024${two(i + 1)}`, 182],
    ['Period', 6, (i) => `2024${two(i + 1)}`, 182],
    ['Year;Month', 12, (i) => `2023/24;${MONTHS[(i + 3) % 12]}`, 366],
    ['Financial year;Month', 24, (i) => `${i < 12 ? '2022-23' : '2023-24'};${MONTHS[(i + 3) % 12]}`, 731],
    ['Monat', 6, (i) => `${two(i + 1)}.2024`, 182],
    ['Period', 6, (i) => `${MONTHS[i]} 2024`, 182],
    ['Month', 6, (i) => `${MONTHS[i]}-24`, 182],
    ['Month', 6, (i) => `${i + 1}/1/2024`, 182],
    ['Month', 6, (i) => `01/${two(i + 1)}/2024`, 182],
    ['Year;Month', 6, (i) => `2024;${i + 1}`, 182],
    ['Month;Year', 6, (i) => `${MONTHS[i]};2024`, 182],
    ['Month', 6, (i) => `24-${MONTHS[i]}`, 182],
    ['Month', 6, (i) => 25_569 + Date.UTC(2024, i, 1) / 86_400_000, 182],
    ['Quarter', 4, (i) => `2024 Q${i + 1}`, 366],
    ['Year', 4, (i) => 2021 + i, 1461],
    ['Week', 6, (i) => `2024-W${two(i + 1)}`, 42],
    ['Year;Week', 6, (i) => `2024;${i + 1}`, 42],
    ['Week', 6, (i) => `Week of ${day(1 + 7 * i)}`, 42],
    ['Week', 6, (i) => `${day(1 + 7 * i)} - ${day(7 + 7 * i)}`, 42],
    ['Week ending', 6, (i) => day(7 + 7 * i), 42],
    ['Date', 6, (i) => day(1 + i), 6],
    ['Date', 15, (i) => day(1 + i + 2 * Math.floor(i / 5)), 15],
  ])('by %s, case %#', async (header, size, label, days) => {
    const counts = range(size).map((i) => 900 + ((i * i * 37) % 200));
    const text = tableOf([[header, 'Phone'], ...counts.map((count, i) => [label(i), count])], ';');
    const { count, open, said } = await fitted(text);
    expect([count, open / DAY]).toEqual([sum(counts), days]);
    expect(said).toMatch(/spread evenly over day and night/);
  });

  test('by the names of months alone', async () => {
    const text = tableOf([['Month', 'Calls'], ...MONTHS.map((month, i) => [month, 100 + i])]);
    expect(await fitted(text)).toMatchObject({
      count: 1266,
      open: 365 * DAY,
      said: expect.stringContaining('no year'),
    });
  });

  test('with months across the top or down the side, and a range of them', async () => {
    const rows = [['Year', ...MONTHS], ...[2023, 2024].map((year) => [year, ...range(12).map((i) => 100 + i)])];
    for (const table of [
      rows,
      rows[0].map((_, column) => rows.map((row) => row[column])).with(0, ['Month', 2023, 2024]),
    ]) {
      expect(await fitted(tableOf(table))).toMatchObject({ count: 2532, open: 731 * DAY });
      const dates = { from: '2024-02-01', to: '2024-04-30' };
      expect(await fitted(tableOf(table), {}, { dates })).toMatchObject({ count: 306, open: 90 * DAY });
    }
  });
});
