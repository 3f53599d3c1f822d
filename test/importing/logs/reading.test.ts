import { describe, expect, test } from 'vitest';
import { eventsOf, read } from './support';

const at = (minute) => `2024-03-13 10:${String(minute).padStart(2, '0')}:00`;
const visits = (header, ...cells) => `start;${header}\n${cells.map((cell, i) => `${at(i * i)};${cell}`).join('\n')}`;

describe('durations', () => {
  test.each([
    ['duration', '26:03:04', 93_784],
    ['duration', '1 days 02:03:04', 93_784],
    ['duration', '1.02:03:04', 93_784],
    ['duration', 'PT5M', 300],
    ['duration', '1h 5m', 3900],
    ['duration', '90 s', 90],
    ['Talk time (mm:ss)', '3:30', 210],
    ['Durata (hh:mm)', '3:30', 12_600],
    ['durationMs', '1500', 1.5],
    ['Varighet (timer)', '0,5', 1800],
    ['Czas trwania [s]', '1 234,5', 1234.5],
    ['Duração (min)', '2', 120],
  ])('%s: %s', async (header, cell, seconds) => {
    expect((await eventsOf(visits(header, cell))).durations).toEqual([seconds]);
  });

  test.each([
    ['5', 300],
    ['3:30', 210],
  ])('the unit of %s is asked for', async (cell, seconds) => {
    expect((await read(visits('duration', cell))).question.option).toBe('unit');
    expect((await eventsOf(visits('duration', cell), { unit: 'min' })).durations).toEqual([seconds]);
  });

  test('clocks confirm a unit, or dispute it', async () => {
    const rows = [`${at(5)};5`, `${at(9)};8`, `${at(24)};20`];
    expect(await read(visits('end;duration', ...rows))).toMatchObject({ unit: 'min', question: null });
    expect((await read(visits('end;duration_s', ...rows))).question.option).toBe('unit');
  });

  test('a chosen end wins over a detected duration, which is otherwise checked against it', async () => {
    const text = visits('end;minutes', `${at(5)};5`, `${at(9)};30`);
    expect((await eventsOf(text, { end: ['END'] })).durations).toEqual([300, 480]);
    expect((await read(text)).said).toMatch(/not the end minus the start \(line 3\)/);
  });

  test('1,234 is settled by the column or the file, or else asked', async () => {
    expect((await eventsOf(visits('seconds', '1,234', '0,5'))).durations).toEqual([1.234, 0.5]);
    expect((await eventsOf(visits('seconds;price', '1,234;2.5'))).durations).toEqual([1234]);
    expect((await read(visits('seconds', '1,234', '7'))).question.option).toBe('decimalMark');
    expect((await eventsOf(visits('seconds', '1.234'), { decimalMark: ',' })).durations).toEqual([1234]);
  });

  test('a visit without a usable duration is still an arrival', async () => {
    const log = await read(visits('seconds', '5', '0', '-2', 'NA', 'long'));
    expect([...log.events.durations]).toEqual([5, 0, NaN, NaN, NaN]);
    expect(log.warnings.map((warning) => /line (\d)/.exec(warning)[1]).sort()).toEqual(['3', '4', '5', '6']);
  });

  test('waiting is not taken for service, and rivals are asked about', async () => {
    expect((await read(visits('wait_s;talk_s', '1;2'))).roles.duration).toBe('talk_s');
    expect((await read(visits('talk_s;handling_s', '1;2'))).question.option).toBe('duration');
  });
});

describe('shapes', () => {
  test.each([
    ['interarrival_ms\n500\n0', { shape: 'gaps', gaps: [0.5, 0] }],
    ['agent,service time (s)\nA,5\nB,0', { shape: 'durations', durations: [5] }],
    ['arrival_s\n0\n1.5\n4\n4\n9', { shape: 'visits', resolution: 0.1 }],
    ['1710338700\n1710338760\n1710338761', { shape: 'visits', resolution: 1 }],
    [
      `time,Anrufe\n${at(0)},3\n${at(5)},0\n${at(5)},2\n${at(10)},1\n${at(40)},4`,
      { shape: 'counts', counts: [3, 2, 1, 4], interval: 300 },
    ],
    [
      'date,hour,arrivals\n2024-03-13,0,5\n2024-03-13,1,"1,200"\n2024-03-13,2,7',
      { counts: [5, 1200, 7], interval: 3600 },
    ],
  ])('%j', async (text, expected) => {
    expect(await eventsOf(text)).toMatchObject(expected);
  });

  test.each([
    ['1.5\n0.2\n3', {}, 'shape'],
    ['calls\n4\n9', {}, 'time'],
    [visits('x', 'a'), { duration: 'y' }, 'duration'],
    [visits('x', 'a'), { where: [{ column: 'x', value: 'b' }] }, 'where'],
    [`start\n${at(1)}\n${at(2)}\n${at(3)}\nsoon\nlater\nnever`, {}, 'time'],
  ])('%j with %j is a question that keeps the preview', async (text, options, option) => {
    const { question, events, preview } = await read(text, options);
    expect([question.option, events, preview.rows.length > 0]).toEqual([option, null, true]);
  });
});

test('every row is used, or skipped with its reason and line', async () => {
  const rows = [
    `${at(0)},A,1`,
    `${at(1)},B,1`,
    `${at(2)},B,1`,
    ',A,1',
    'soon,A,1',
    '1900-01-01 00:00,A,1',
    `${at(3)},A,1`,
    'Total,,7',
  ];
  const log = await read(`start,queue,seconds\n${rows.join('\n')}`, {
    where: [{ column: 'queue', value: 'B', negated: true }],
  });
  expect(log.rows).toMatchObject({ read: 8, used: 2 });
  expect(log.rows.skippedLines).toEqual({
    'filtered out': [[3, 4]],
    'missing time': [[5, 5]],
    'unreadable time': [[6, 6]],
    'implausible year': [[7, 7]],
    'totals row': [[9, 9]],
  });
});

test('users are numbered, placeholders are unknown, and repeated visits are reported', async () => {
  const rows = [`1,ann,${at(0)}`, `1,ann,${at(0)}`, `2,0,${at(1)}`, `2,bo,${at(2)}`, `3,bo,${at(2)}`];
  const text = `call_id,customer,start\n${rows.join('\n')}`;
  expect(await read(text)).toMatchObject({ suggestedUser: 'customer', events: { users: null } });
  const { events, said } = await read(text, { user: 'customer' });
  expect([...events.users]).toEqual([0, 0, -1, 1, 1]);
  for (const warning of [/same cells.*line 3/, /"0" \(line 4/, /same "call_id".*line 5/, /same user.*line 6/])
    expect(said).toMatch(warning);
});

test('intervals that have lost their counts do not pass for visits unremarked', async () => {
  const rows = Array.from({ length: 12 }, (_, i) => `${at(5 * i)},`);
  expect((await read(`time,calls\n${rows.join('\n')}`)).said).toMatch(/steady step/);
});
