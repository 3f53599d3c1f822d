import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../../src-main/importing/logs/read-table';
import { InputError } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { ROOT } from '../../support';
import { eventsOf, read } from './support';

const [A, B] = ['2024-03-13T08:00:05', '2024-03-14T09:30:00'];
const VISITS = [
  { start: A, minutes: 1.5 },
  { start: B, minutes: 2 },
];
const ARRAYS = VISITS.map(Object.values);
const json = (value, indent) => JSON.stringify(value, null, indent);
const lines = (values, indent) => values.map((value) => `${json(value, indent)}\n`).join('');

async function tableOf(text) {
  const { grid, rows, columns } = await readTable(Buffer.from(text));
  return [columns, ...Array.from(rows, (row) => columns.map((_, column) => grid.cell(row, column)))];
}

describe('visits', () => {
  test.each([
    ['an array on one line, whose records are numbered', json(VISITS), [1, 2]],
    ['an indented array', json(VISITS, 2), [2, 6]],
    ['an array under a key', json({ _meta: { made: B, errors: [], tags: ['a'] }, _items: VISITS }), [1, 2]],
    ['an array under two keys', json({ data: { sessions: VISITS } }, 1), [4, 8]],
    ['JSON Lines with CR LF and blank lines', `\r\n${lines(VISITS).replaceAll('\n', '\r\n\r\n')}`, [2, 4]],
    ['indented objects in a row', lines(VISITS, 2), [1, 5]],
    ['pages that are arrays', lines(VISITS.map((visit) => [visit])), [1, 2]],
    ['pages that are objects', lines(VISITS.map((visit, page) => ({ page, items: [visit] }))), [1, 2]],
    ['records with lists of parts', lines(VISITS.map((visit) => ({ legs: [{ at: A }, { at: B }], ...visit }))), [1, 2]],
    ['keys in another order', lines([VISITS[0], { note: null, minutes: 2, start: B }]), [1, 2]],
    ['nested times', lines(VISITS.map(({ start, minutes }) => ({ start: { $date: start }, minutes }))), [1, 2]],
    ['arrays under a row of names', json([['start', 'minutes'], ...ARRAYS]), [2, 3]],
    ['an array a line', lines([['start', 'minutes'], ...ARRAYS]), [2, 3]],
    ['arrays beside their names', json({ columns: ['start', 'minutes'], index: [0, 1], data: ARRAYS }), [1, 2]],
    ['trailing commas and comments', `[\n${json(VISITS[0])}, // first\n${json(VISITS[1])},\n]`, [2, 3]],
    ['comment lines at the top', `# calls\r\n// March\r\n${lines(VISITS)}`, [3, 4]],
    ['a Markdown fence', `\`\`\`json\n${lines(VISITS)}\`\`\`\n`, [2, 3]],
    ['UTF-8 with a mark', `\ufeff${lines(VISITS)}`, [1, 2]],
    ['UTF-16', iconv.encode(lines(VISITS), 'utf16-le', { addBOM: true }), [1, 2]],
  ])('in %s', async (_, content, lines) => {
    expect(await eventsOf(content)).toMatchObject({ times: [A, B], durations: [90, 120], lines });
  });

  test('with times in nanoseconds', async () => {
    const { times } = await eventsOf('{"start": 1710316805000000000}\n{"start": 1710408600000000000}');
    expect(times).toEqual([A, B]);
  });

  test('a number has a decimal point, whatever the text beside it has', async () => {
    const visits = VISITS.map(({ start }) => ({ start, seconds: 1.125, price: '2,50' }));
    expect((await eventsOf(json(visits), { duration: 'seconds' })).durations).toEqual([1.125, 1.125]);
  });

  test('a last line that is cut off anywhere is skipped and reported', async () => {
    const last = json({ minutes: -12.5, ok: true, start: B, legs: [1] });
    for (let length = 1; length < last.length; length++) {
      const { rows, said } = await read(lines([...VISITS, ...VISITS, ...VISITS]) + last.slice(0, length));
      expect(rows).toMatchObject({ read: 7, used: 6, skipped: { 'missing time': 1 } });
      expect(said).toMatch(/line 7/);
    }
  });
});

test.each([
  ['[1.5, 2, 0.125]', { shape: 'gaps' }],
  ['[\n  1.5,\n  2,\n  0.125\n]', { shape: 'gaps' }],
  ['{"unit": "s", "gaps": [1.5, 2, 0.125]}', {}],
])('plain numbers are one column (%#)', async (text, options) => {
  expect((await eventsOf(text, options)).gaps).toEqual([1.5, 2, 0.125]);
});

describe('cells', () => {
  test('hold each kind of value', async () => {
    const text = String.raw`[{"id": 12345678901234567891, "a": {"b": true, "c": {"d": -1e3}}, "e": null, "id": "é\u00e9\/"},
      {"tags": [1,
        "x"], "a": null, "n": NaN, "m": -Infinity, "id": "a\tb\nc"}, {}]`;
    expect(await tableOf(text)).toEqual([
      ['id', 'a.b', 'a.c.d', 'id (2)', 'tags', 'n', 'm'],
      ['12345678901234567891', 'true', '-1e3', 'éé/', '', '', ''],
      ['a b c', '', '', '', '[1, "x"]', 'NaN', '-Infinity'],
      ['', '', '', '', '', '', ''],
    ]);
  });

  test('keep quotes, apostrophes and separators', async () => {
    const text = fc.string({ unit: fc.constantFrom(...`"'=\\,;|#[}a `) }).map((value) => value.trim());
    const property = fc.asyncProperty(fc.array(text, { minLength: 1 }), async (values) => {
      const table = await tableOf(json(values.map((note) => ({ note, n: 1 }))));
      const column = table[0].indexOf('note');
      expect(table.slice(1).map((row) => row[column] ?? '')).toEqual(values);
    });
    await fc.assert(property, { seed: 1 });
  });

  test.each([
    [{ 0: A, 1: 5 }],
    [{ '# of calls': 3, '%': 4 }],
    [{ '09:00': 3, '10:00': 4 }],
    [{ name: 'a', place: 'b' }],
    [{ note: 'a, 1, 2' }],
  ])('have the keys of %j as their header', async (record) => {
    const cells = Object.values(record).map(String);
    expect(await tableOf(json([record, record]))).toEqual([Object.keys(record), cells, cells]);
  });

  test('are not named for their types', async () => {
    const text = lines([{ end: { $date: { $numberLong: '5' } }, of: { $a: 1, $b: null } }, { end: { $date: B } }]);
    expect(await tableOf(text)).toEqual([
      ['end', 'of.$a'],
      ['5', '1'],
      [B, ''],
    ]);
  });

  test('keep their places in arrays with nulls', async () => {
    expect((await tableOf('{"columns": ["a", "b"], "data": [[null, 1], [2, 3]]}')).flat().join()).toBe('a,b,,1,2,3');
  });
});

test('several lists are sheets, and the longest with times is the default', async () => {
  const text = json({ bays: [{ id: 1 }, { id: 2 }, { id: 3 }, { id: 4 }], old: VISITS, new: [...VISITS, VISITS[0]] });
  const { preview, said } = await read(text);
  expect(preview).toMatchObject({ sheets: ['bays', 'old', 'new'], sheet: 'new' });
  expect(said).toMatch(/Only the sheet "new" is read/);
  expect((await eventsOf(text, { sheet: 'old' })).times).toEqual([A, B]);
  await expect(read(text, { sheet: 'other' })).rejects.toThrow(/"bays", "old" and "new"/);
});

test.each([
  '[2025-03-17 09:00] a\n[2025-03-17 09:05] b',
  '[2025-03-17]\n[2025-03-18]',
  '[17/Mar/2025:09:00:00 +0000] a\n[17/Mar/2025:09:05:00 +0000] b',
  '[1710316805] a\n[1710316905] b',
  '[1],2025-03-17 09:00\n[2],2025-03-17 09:05',
  '[Start],[End]\n1,2',
  '{3F2504E0-4F89},2025-03-17 09:00\n{3F2504E0-4F90},2025-03-17 09:05',
])('%j is text', async (text) => {
  expect((await readTable(Buffer.from(text))).format).toMatch(/text/);
});

test.each([
  ['[]', /no rows/],
  ['[ {}, {} ]', /no rows/],
  ['{"fields": ["start", "end"], "items": []}', /no rows/],
  [json({ start: { 0: A, 1: B } }), /no list of records/],
  [json({ start: [A, B], minutes: [1, 2] }), /no list of records/],
  [readFileSync(join(ROOT, 'examples/call-centre.json')), /Holdback scenario/],
  [readFileSync(join(ROOT, 'examples/paper-exponential.json')), /Holdback scenario/],
  [json(VISITS, 2).slice(0, -2), /line 9, column 4: The JSON ends too soon/],
  [lines([{ items: VISITS }, { items: VISITS }]).slice(0, -3), /line 2, .* ends too soon/],
  ['{"a": 1}\n{"a": 2\n{"a": 3}', /line 3, column 1: "{" .* comma or a closing }/],
  ['{"a": 1}\n{"a": 2}\nDone.', /line 3, column 1: "Done\." .* outside the records/],
  ['[{"a": 1,5}]', /column 10: "5" .* decimal point/],
  ["[{'a': 1}]", /column 3: .* double quotes/],
  ['[{"a": None}]', /"None" is not valid JSON/],
  ['[{"a": "C:\\dir"}]', /backslash/],
  ['{"a":'.repeat(100_000), /at most 40 deep/],
])('what is no log is refused (%#)', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

describe('limits', () => {
  const wide = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`k${i}`, 1]));

  test('too many keys are refused at the record that brings them', async () => {
    const text = `${lines([wide(LIMITS.log.columns), { one: 1 }])}not read`;
    await expect(read(text)).rejects.toThrow(/line 2: .* 1,000 columns/);
  });

  test('keys around the list do not count', async () => {
    expect((await eventsOf(json({ names: wide(2000), items: VISITS }))).times).toEqual([A, B]);
  });

  test('too many rows are refused before the rest is read', async () => {
    await expect(read(`[${'1,'.repeat(LIMITS.log.rows + 1)} not read`)).rejects.toThrow(/5,000,000 rows/);
  });
});

test('damaged JSON gives a table or a refusal', async () => {
  const damaged = fc
    .tuple(fc.array(fc.jsonValue({ maxDepth: 3 }), { minLength: 1 }), fc.nat(), fc.nat(2))
    .map(([values, at, lost]) => {
      const text = lines(values.map((value) => (at % 2 ? { value } : [value])));
      return text.slice(0, at % text.length) + text.slice((at % text.length) + lost);
    });
  const property = fc.asyncProperty(damaged, async (text) => {
    await read(text).catch((error) => expect(error).toBeInstanceOf(InputError));
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
