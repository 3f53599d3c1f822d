import { expect, test } from 'vitest';
import { range } from '../../../src-shared/laws/matrix';
import { clock, read, stamp, tableOf } from './support';

const start = (i) => 400 * i + ((i * i * 7) % 90);
const wait = (i) => 5 + ((i * 11) % 37);
const talk = (i) => 100 + ((i * i * 13) % 251);
const COLUMNS = {
  start: (i) => stamp(start(i)),
  answer: (i) => stamp(start(i) + wait(i)),
  end: (i) => stamp(start(i) + wait(i) + talk(i)),
  wait,
  talk,
  whole: (i) => wait(i) + talk(i),
  flag: (i) => i % 2,
  size: (i) => `${500 * (1 + (i % 4))}M`,
  words: (i) => 20 + ((i * 17) % 300),
  limit: (i) => `${1 + (i % 3)}-00:00:00`,
  talkClock: (i) => clock(talk(i)),
  recording: (i) => 900 + ((i * 31) % 700),
  due: (i) => stamp(start(i) + 3600),
  early: (i) => stamp(start(i) - 90),
  signedUp: (i) => stamp(-86_400 * (30 + ((i * i * 7) % 400))),
  milestone: (i) => stamp(-86_400 * (3 + (i % 2))),
  release: (i) => stamp(86_400 * (9 + (i % 2))),
  running: (i) => (i % 3 ? COLUMNS.end(i) : 'Unknown'),
  code: () => '0:0',
  hex: (i) => `${10 + i}${'dddac'[i % 5]}`,
  waitClock: (i) => clock(wait(i)),
  slot: (i) => `${30 * (1 + (i % 2))} min`,
  grade: (i) => 1 + (i % 4),
};
/** Each column is written as header=content. */
const log = (columns, hasHeader = true) => {
  const pairs = `start=start,${columns}`.split(',').map((column) => column.split('='));
  const rows = range(30).map((i) => pairs.map(([, content]) => COLUMNS[content](i)));
  return tableOf(hasHeader ? [pairs.map(([name]) => name), ...rows] : rows);
};
const durationsOf = async (...file) => {
  const { question, events } = await read(log(...file));
  return question ?? (events.durations && [...events.durations]);
};

test.each([
  'ReqMem=size',
  'Requested=size,Timelimit=limit',
  'Usage=size',
  'pid=hex',
  'time_to_first_token_ms=wait',
  'over_4_hours=flag',
  'text_length=words,Length (words)=words',
  'Time Answered=answer',
  'queue_exit=answer',
  'First response at=answer,x=wait',
  'Assigned=answer,seconds to answer=wait',
  'Speed of answer (s)=wait',
])('%s has no service time', async (columns) => {
  expect(await durationsOf(columns)).toBeNull();
});

test.each([
  ['prompt_length=words,run_seconds=talk', talk],
  ['length=words,busy (s)=talk', talk],
  ['Inbound talk time=talkClock', talk],
  ['Call length=talkClock', talk],
  ['Timelimit=limit,Elapsed=talkClock', talk],
  ['picked up=answer,ended=end,duration=whole,billsec=talk', talk],
  ['seen=answer,left=end,x=talk', talk],
  ['OUTTIME=end,Plan=limit,lead_days=words', COLUMNS.whole],
  ['seen=answer,left=end,x=wait', COLUMNS.whole],
  ['length=words,finished=end', COLUMNS.whole],
  ['finished=end,SLA duration (s)=words,estimatedDuration=words', COLUMNS.whole],
  ['finished=end,audio_duration_s=recording', COLUMNS.whole],
  ['Planned end=due,Actual end=end', COLUMNS.whole],
  ['closed_at=end,milestone.closed_at=release', COLUMNS.whole],
  ['Time Answered=answer,Time Ended=end', talk],
  ['Charging start=answer,Plug out=end', COLUMNS.whole],
  ['Elapsed=talkClock,ExitCode=code', talk],
  ['Wall Time=talkClock', talk],
  ['Time in Call=talkClock,Time to Answer=waitClock', talk],
  ['Booked for=slot', (i) => 1800 * (1 + (i % 2))],
  ['End=answer,Handle time incl. after call work (s)=talk', talk],
  ['Connected Time=talkClock,Ring Time=wait', talk],
  ['duration (s)=whole,billsec=talk', talk],
  ['ttft_ms=wait,latency_s=talk', talk],
  ['Talk time=talkClock,After call work time=talkClock', talk],
  ['End=running', (i) => (i % 3 ? COLUMNS.whole(i) : NaN)],
])('%s', async (columns, expected) => {
  expect(await durationsOf(columns)).toEqual(range(30).map(expected));
});

test('without a header, the span from the answer to the end is taken, and said to be', async () => {
  expect(await durationsOf('=answer,=end,=whole,=talk,=wait', false)).toEqual(range(30).map(talk));
  expect((await read(log('=answer,=end,=whole,=talk', false))).said).toMatch(/"Column 5" is taken as the service time/);
});

test.each(['=talkClock', '=limit,=talkClock', '=answer,=end,=talkClock,=limit'])(
  '%s without a header',
  async (columns) => {
    expect(await durationsOf(columns, false)).toEqual(range(30).map(talk));
    expect((await read(log(columns, false))).said).toMatch(/is taken as the service time/);
  },
);

test('a limit alone is no service time, and the end of a night is no duration', async () => {
  expect(await durationsOf('=limit', false)).toBeNull();
  const nights = range(20).map((i) => [stamp(86_400 * i + 13 * 3600), clock(5 * 3600 + 30 * talk(i))]);
  expect((await read(tableOf(nights))).events.durations[3]).toBe(7 * 3600 + 30 * talk(3));
});

test('the time of the answer can be chosen as the wait, and those never answered still arrive', async () => {
  const isServed = (i) => i % 5 > 0;
  const rows = range(30).map((i) => [
    COLUMNS.start(i),
    ...(isServed(i) ? [COLUMNS.answer(i), COLUMNS.end(i), 'ok'] : ['', COLUMNS.answer(i), 'left']),
  ]);
  const text = tableOf([['Queued at', 'Started at', 'Ended at', 'Result'], ...rows]);
  expect((await read(text)).suggestedWait).toBe('Started at');
  for (const options of [{}, { wait: 'Started at' }])
    expect([...(await read(text, options)).events.durations]).toEqual(
      range(30).map((i) => (isServed(i) ? talk(i) : NaN)),
    );
  expect((await read(text, { end: ['Ended at'] })).events.durations[1]).toBe(COLUMNS.whole(1));
  const marked = await read(text, { wait: 'Started at', hungUp: [{ column: 'Result', value: 'left' }] });
  expect([...marked.events.waits]).toEqual(range(30).map(wait));
});

test.each([
  ['Arrival,Payment received,Departure', [0, 3000, 3300], 3300],
  ['Arrival,Surgery start,Departure', [0, 3000, 3300], 3300],
  ['Arrival,Service start,Departure', [0, 3000, 3300], 300],
  ['Date/Time,Checked,Return Date/Time', [0, -60, 400_000], 400_060],
])('in %s, only a start of service ends a wait', async (header, offsets, duration) => {
  const rows = range(30).map((i) => offsets.map((offset) => stamp(start(i) + offset)));
  expect((await read(tableOf([[header], ...rows]))).events.durations[4]).toBe(duration);
});

test('stays that end in the small hours are no durations, and a wait on the clock is no time of day', async () => {
  const stay = (i) => 3 * 3600 + 60 * talk(i);
  const rows = range(30).map((i) => [
    stamp(86_400 * i).slice(0, 10),
    clock(20 * 3600 + 60 * wait(i)),
    clock(20 * 3600 + 60 * wait(i) + stay(i)),
  ]);
  expect([...(await read(tableOf([['Date,Arrived,Released'], ...rows]))).events.durations]).toEqual(
    range(30).map(stay),
  );
  const { events } = await read(log('Until answer=waitClock,Talk=talkClock'), { wait: 'Until answer' });
  expect([...events.waits]).toEqual(range(30).map(wait));
});

test('a rule of dashes keeps blank cells in their place', async () => {
  const line = (...cells) => cells.map((cell, i) => cell.padStart([6, 6, 19, 10][i])).join(' ');
  const rows = range(30).map((i) => line(`j${i}`, i % 2 ? '' : 'cpu', COLUMNS.start(i), COLUMNS.talkClock(i)));
  const header = [line('Job', 'Part', 'Start', 'Elapsed'), line(...[6, 6, 19, 10].map((width) => '-'.repeat(width)))];
  expect([...(await read([...header, ...rows].join('\n'))).events.durations]).toEqual(range(30).map(talk));
});

test('a plain time in rising seconds, or the only time, is that of arrival', async () => {
  const { events } = await read(tableOf([['time_s', 'service_s'], ...range(30).map((i) => [start(i), talk(i)])]));
  expect([events.times[7], events.durations[7]]).toEqual([start(7), talk(7)]);
  const { said } = await read(
    tableOf([['Case', 'Completed at'], ...range(30).map((i) => [`c${i}`, COLUMNS.start(i)])]),
  );
  expect(said).toMatch(/timed by "Completed at", which is named as an end/);
});

test('an end in spreadsheet serials is found without a header, though its rows are not in order', async () => {
  const serial = (seconds) => (45_733 + seconds / 86_400).toFixed(8);
  const rows = range(30).map((i) => [serial(10 * i), serial(10 * i + 5), serial(10 * i + 5 + talk(i)), talk(i)]);
  expect([...(await read(tableOf(rows))).events.durations]).toEqual(range(30).map(talk));
});

test('the columns that might do are named, and not those that cannot', async () => {
  const { said } = await read(log('x=talk,ReqMem=size,y=flag,Priority=grade,Minute=wait,Answered=answer'));
  expect(said).toMatch(/none is used\. If "x" holds it.* "Answered" seems to end the wait/);
});

test.each([
  ['created_at=start,milestone.created_at=milestone', 'created_at'],
  ['timestamp=start,customer_created=signedUp', 'timestamp'],
  ['Created=signedUp,Solved=start', 'Created'],
  ['Requested=start,Done=end', 'Requested'],
  ['Initiation timestamp=start,Connected to agent=answer', 'Initiation timestamp'],
  ['Planned start=early,Actual start=start', 'Actual start'],
  ['created=early,started=start', 'created'],
])('in %s, visits begin at %s', async (columns, name) => {
  const pairs = columns.split(',').map((column) => column.split('='));
  const rows = range(30).map((i) => pairs.map(([, content]) => COLUMNS[content](i)));
  expect((await read(tableOf([pairs.map(([header]) => header), ...rows]))).roles.time).toEqual([name]);
});

test('an earlier time that is passed over is named, and so is only a time that may end a wait', async () => {
  expect((await read(log('dialled=early,ended=end'))).said).toMatch(/by "start", which comes after "dialled"/);
  expect((await read(log('seen=answer,left=end'))).said).toMatch(/includes any wait before "seen"/);
  expect((await read(log('doneChargingTime=answer,left=end,passenger_count=grade'))).said).toBe('');
});

test('a chosen unit is for the column that names none, and the newest row may come first', async () => {
  const rows = range(30).map((i) => [start(i), 1000 * talk(i)]);
  const { events } = await read(tableOf([['submit_time', 'latency_ms'], ...rows.reverse()]), { unit: 's' });
  expect([events.times[7], events.durations[7]]).toEqual([start(7), talk(7)]);
});

test("a server's list of fields is the header", async () => {
  const rows = range(30).map((i) => [stamp(start(i)), 'GET', talk(i), 200]);
  const { events } = await read(`#Version: 1.0\n#Fields: date time method duration_s status\n${tableOf(rows, ' ')}`);
  expect([...events.durations]).toEqual(range(30).map(talk));
});

test.each([1, 0.5, 1e4])('times since the start of a log are no dates, at %d times their size', async (scale) => {
  const rows = range(300).map((i) => [scale * start(i), scale * (start(i) + talk(i))]);
  const { events } = await read(tableOf([['creation_time', 'deletion_time'], ...rows]), { unit: 's' });
  expect([events.isElapsed, events.times[299], events.durations[7]]).toEqual([
    true,
    scale * start(299),
    scale * talk(7),
  ]);
});

test.each([
  'start,end,duration',
  'Report for 2025-03-17\nstart,end,user\n',
  'start;end;user\r\nTotal;;0\r\n',
  'start|end\n(0 rows)\n',
  'Time,2025-03-17,2025-03-18\n',
])('%j has a header and no rows', async (text) => {
  await expect(read(text)).rejects.toThrow(/has a header \("(start|Time)", ?"|has a header \("start" and/);
});
