import { describe, expect, test } from 'vitest';
import { range } from '../../../src-shared/laws/matrix';
import { clock, MONDAY_AT_NINE, read, stamp, tableOf } from './support';

const start = (i) => 200 * i + ((i * i * 7) % 90);
const length = (i) => 100 + ((i * i * 13) % 451);
const ALL = range(40);
const inTime = (rows) => rows.sort((a, b) => a[0] - b[0]).map(([time, ...cells]) => [stamp(time), ...cells]);
const marks = (column, ...values) => values.map((value) => ({ column, value }));

async function visitsOf(text, options) {
  const { question, events, rows } = await read(text, options);
  expect(question).toBeNull();
  expect(rows.used).toBe(events.times.length);
  return [...events.times].map((time, i) => [time - MONDAY_AT_NINE, events.durations?.[i]]);
}

describe.each([
  [
    'legs that ring together',
    ['start', 'ref', 'agent', 'talk_s'],
    (i) => range(3).map((leg) => [start(i), `c${i}`, `a${leg}`, leg === i % 3 ? length(i) : 0]),
  ],
  [
    'legs that follow each other',
    ['start', 'end', 'Linked ID'],
    (i) => [
      [start(i), stamp(start(i) + 60), 7000 + 3 * i],
      [start(i) + 60, stamp(start(i) + length(i)), 7000 + 3 * i],
    ],
  ],
  [
    'steps of a job',
    ['Start', 'JobID', 'Elapsed'],
    (i) => [
      [start(i), `91_${i}`, clock(length(i))],
      [start(i) + 9, `91_${i}.0`, clock(40)],
      [start(i) + 50, `91_${i}.1`, clock(30)],
    ],
  ],
  [
    'events with two kinds of end',
    ['time', 'session', 'what'],
    (i) => [
      [start(i), `s${i}`, 'open'],
      [start(i) + 20, `s${i}`, 'note'],
      [start(i) + length(i), `s${i}`, i % 3 ? 'done' : 'dropped'],
    ],
  ],
  [
    'events of users who come again',
    ['time', 'who', 'code'],
    (i) => [
      [start(i), `u${i % 7}`, 1],
      [start(i) + length(i), `u${i % 7}`, 4],
    ],
  ],
])('%s', (_, header, rowsOf) => {
  const rows = inTime(ALL.flatMap(rowsOf));
  test.each([
    ['with a header', [header, ...rows]],
    ['without one', rows],
    ['newest first', [header, ...rows.toReversed()]],
  ])('are noticed and joined %s', async (_, table) => {
    const text = tableOf(table);
    // Without a header, nothing says what a bare number is.
    const given =
      table[0] === header ? {} : { talk_s: { duration: '4', unit: 's' }, Elapsed: { duration: '3' } }[header.at(-1)];
    const { suggestedVisit, said } = await read(text, given);
    expect(said).toMatch(/seem to be .* of one visit/);
    expect(await visitsOf(text, { ...given, ...suggestedVisit })).toEqual(ALL.map((i) => [start(i), length(i)]));
  });
});

test.each([
  ['users who come again', (i) => `u${(i * i) % 11}`, 'customer_id'],
  ['a few servers', (i) => `bay ${i % 5}`, 'bay_id'],
  ['numbers that start again each day', (i) => i % 10, 'call_id'],
])('%s are not taken for one visit', async (_, value, name) => {
  const rows = ALL.map((i) => [
    stamp(90_000 * Math.floor(i / 10) + start(i)),
    value(i),
    i % 3 ? 'old' : 'new',
    clock(length(i)),
  ]);
  for (const table of [[['start', name, 'type', 'duration'], ...rows], rows])
    expect((await read(tableOf(table))).suggestedVisit).toBeNull();
});

test('nor are long visits that overlap because the log is short', async () => {
  const rows = ALL.map((i) => [stamp(3 * i + (i % 2)), stamp(900 + length(i)), `zone ${(i * i) % 23}`]);
  expect((await read(tableOf(rows))).suggestedVisit).toBeNull();
});

test('starts and ends are known by their names where a user has several open, and a refusal ends nothing', async () => {
  const rows = ALL.flatMap((i) => [
    [start(i), 'OUT:', `u${i % 3}`],
    [start(i) + 2000, 'IN:', `u${i % 3}`],
    [start(i) + 1, 'DENIED:', `v${i % 2}`],
  ]);
  const { suggestedVisit } = await read(tableOf(inTime(rows)));
  expect(suggestedVisit).toEqual({
    visit: ['Column 3'],
    startWhen: marks('Column 2', 'OUT:'),
    endWhen: marks('Column 2', 'IN:'),
  });
});

test('starts and ends without an id are reported', async () => {
  const rows = inTime(
    ALL.flatMap((i) => [
      [start(i), 'entry'],
      [start(i) + length(i), 'exit'],
    ]),
  );
  expect((await read(tableOf([['time', 'gate'], ...rows]))).said).toMatch(
    /from "entry" to "exit" in "gate".*keep only the starts/,
  );
});

test('the events of a ticket last from the first to the last, once the time is chosen as the end too', async () => {
  const steps = (i) =>
    range(2 + (i % 3)).map((k, _, { length: n }) => [
      start(i) + Math.round((k * 1000 * length(i)) / (n - 1)),
      `T${i}`,
      (i + k * k) % 5,
    ]);
  const text = tableOf([['time', 'Case ID', 'activity'], ...inTime(ALL.flatMap(steps))]);
  const { suggestedVisit } = await read(text);
  expect((await read(text, suggestedVisit)).said).toMatch(/choose "time" as the end too/);
  expect(await visitsOf(text, { ...suggestedVisit, end: ['time'] })).toEqual(
    ALL.map((i) => [start(i), 1000 * length(i)]),
  );
});

test('a call hung up only if none of its legs was served', async () => {
  const legs = [
    [0, 'a', 'MISSED', 9, 0],
    [0, 'a', 'OK', 7, 60],
    [99, 'b', 'MISSED', 30, 0],
    [99, 'b', 'MISSED', 30, 0],
  ];
  const text = tableOf([['start', 'id', 'outcome', 'wait_s', 'talk_s'], ...inTime(legs)]);
  const { events } = await read(text, { visit: ['id'], wait: 'wait_s', hungUp: marks('outcome', 'MISSED') });
  expect([events.hungUp, events.waits, events.durations].map((each) => [...each])).toEqual([
    [0, 1],
    [7, 30],
    [60, NaN],
  ]);
});

describe('starts and ends', () => {
  const options = { visit: ['id'], startWhen: marks('event', 'on'), endWhen: marks('event', 'off') };
  const log = (events) =>
    tableOf([
      ['time', 'id', 'event'],
      ...inTime(events.split(', ').map((event) => event.split(' ').map((cell) => +cell || cell))),
    ]);

  test.each([
    [
      'an id is used again',
      '10 a on, 20 a off, 20 a on, 50 a off',
      [
        [10, 10],
        [20, 30],
      ],
    ],
    [
      'the log cuts visits at both ends',
      '5 z off, 10 a on, 20 a off, 30 b on',
      [
        [10, 10],
        [30, NaN],
      ],
    ],
    [
      'a user takes two at once',
      '10 a on, 15 a on, 20 a off, 50 a off',
      [
        [10, 40],
        [15, 5],
      ],
    ],
    [
      'a call is put through',
      '10 a on, 15 a on, 20 a off, 30 b on, 35 b off',
      [
        [10, 10],
        [30, 5],
      ],
    ],
    [
      'a regular user loses an end',
      '10 a on, 20 a on, 25 a off, 40 a on, 47 a off',
      [
        [10, NaN],
        [20, 5],
        [40, 7],
      ],
    ],
  ])('%s', async (_, events, expected) => {
    expect(await visitsOf(log(events), options)).toEqual(expected);
  });

  test('a hang-up ends a visit, and the wait is taken from the row that ends it', async () => {
    const rows = [
      [10, 'a', 'on', 'x'],
      [30, 'b', 'on', 'x'],
      [45, 'b', 'quit', 15],
      [90, 'a', 'off', 20],
    ];
    const text = tableOf([['time', 'id', 'event', 'wait_s'], ...inTime(rows)]);
    const { events } = await read(text, { ...options, wait: 'wait_s', hungUp: marks('event', 'quit') });
    expect([events.hungUp, events.waits, events.durations].map((each) => [...each])).toEqual([
      [0, 1],
      [20, 15],
      [60, NaN],
    ]);
  });

  test.each([
    [{ visit: undefined }, 'visit'],
    [{ endWhen: [] }, 'endWhen'],
    [{ endWhen: marks('event', 'of') }, 'endWhen'],
    [{ visit: ['event'] }, 'visit'],
    [{ shape: 'counts' }, 'visit'],
  ])('%j is a question', async (change, option) => {
    expect((await read(log('10 a on, 20 a off'), { ...options, ...change })).question.option).toBe(option);
  });

  test('times of day run through nights and weekends by the lines that give a date', async () => {
    const text = [
      '16:00:00 (d) DATE 3/14/2025',
      '16:30:00 (v) OUT: "x" ann',
      '17:00:00 (v) expires 12/31/2025',
      ' 8:00:00 (d) DATE 3/17/2025',
      ' 9:00:00 (v) IN: "x" ann',
      '15:00:00 (v) OUT: "x" bo (2 seats)',
      ' 9:30:00 (v) IN: "x" bo (2 seats)',
    ].join('\n');
    const visits = await visitsOf(text, {
      time: ['1'],
      visit: ['4', '5'],
      startWhen: marks('3', 'OUT:'),
      endWhen: marks('3', 'IN:'),
    });
    expect(visits.map((visit) => visit.map((seconds) => seconds / 3600))).toEqual([
      [-64.5, 64.5],
      [6, 18.5],
    ]);
  });
});

test('rows with a start and an end of their own are whole visits', async () => {
  const row = (i) => [stamp(9 * start(i)), stamp(9 * start(i) + length(i))];
  const statuses = ALL.map((i) => [...row(i), i % 2 ? 'Open' : 'Closed']);
  const bookings = [['Start', 'End', 'Case ID', 'Booking Ref'], ...ALL.map((i) => [...row(i), `e${i % 9}`, `b${i}`])];
  for (const rows of [statuses, bookings]) expect((await read(tableOf(rows))).said).not.toMatch(/one visit/);
});

test('the number that was called names no visit', async () => {
  const rows = ALL.map((i) => [stamp(9 * start(i)), 200 + (i % 8)]);
  expect((await read(tableOf([['Start', 'Called Number'], ...rows]))).suggestedVisit).toBeNull();
});

test('legs that follow each other are warned of where only the longest counts', async () => {
  const rows = ALL.flatMap((i) => [
    [start(i), `c${i}`, 60],
    [start(i) + 60, `c${i}`, length(i)],
  ]);
  const { said } = await read(tableOf([['Start', 'Call', 'Talk (s)'], ...inTime(rows)]), { visit: ['Call'] });
  expect(said).toMatch(/40 rows have a start after .* Only the longest counts/);
});

test('the offer to pair events keeps the waits of those who gave up out of the service times', async () => {
  const rows = ALL.flatMap((i) => [
    [start(i), `c${i}`, 'Queued'],
    [start(i) + length(i), `c${i}`, i % 4 ? 'Completed' : 'Abandoned'],
  ]);
  const text = tableOf([['Time', 'Call ID', 'Event'], ...inTime(rows)]);
  expect(await visitsOf(text, (await read(text)).suggestedVisit)).toEqual(
    ALL.map((i) => [start(i), i % 4 ? length(i) : NaN]),
  );
});
