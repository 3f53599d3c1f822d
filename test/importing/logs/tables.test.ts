import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { eventsOf, read, workbook } from './support';

const [A, B] = ['2024-03-13 08:00:05', '2024-03-14 09:30:00'];
const TIMES = [A, B].map((time) => time.replace(' ', 'T'));
const PLAIN = `start,minutes\n${A},1.5\n${B},2\n`;

describe('text', () => {
  test.each([
    ['semicolons and decimal commas', `Beginn;Dauer (Min.)\n${A};1,5\n${B};2`, [2, 3]],
    ['bars and CR', PLAIN.replaceAll(',', '|').replaceAll('\n', '\r'), [2, 3]],
    ['spaces', `start minutes\n${A} 1.5\n${B}   2`, [2, 3]],
    ['aligned columns', `start time           length in min\n${A}  1.5\n${B}  2`, [2, 3]],
    ['a sep line', `sep=;\r\nstart;minutes\r\n${A};1.5\r\n${B};2`, [3, 4]],
    ['a title block', `Report, March\nExported,2024-04-01 10:00\n\n${PLAIN}`, [5, 6]],
    ['comments and a repeated header', `# log\nstart,minutes\n${A},1.5\n,\n# page 2\nstart,minutes\n${B},2`, [3, 7]],
    ['a row of units', `start,duration\n,min\n${A},1.5\n${B},2`, [3, 4]],
    ['a quoted line break', `note,start,minutes\n"a\n""b"", c",${A},1.5\nd,${B},2`, [2, 4]],
    ['an unclosed quote', `note,start,minutes\n"a,${A},1.5\n"d",${B},2`, [2, 3]],
    ['row numbers without a name', `start,minutes\n"1",${A},1.5\n"2",${B},2`, [2, 3]],
    ['whole lines in quotes', PLAIN.replace(/.+/g, '"$&"'), [2, 3]],
    ['full-width digits', PLAIN.replace('1.5', '１．５'), [2, 3]],
    ['UTF-16', iconv.encode(PLAIN, 'utf16-le', { addBOM: true }), [2, 3]],
    ['a code page', iconv.encode(PLAIN.replace('start,minutes', 'Début,Durée (min)'), 'windows-1252'), [2, 3]],
  ])('with %s', async (_, content, lines) => {
    expect(await eventsOf(content)).toMatchObject({ times: TIMES, durations: [90, 120], lines });
  });

  test('one column of decimal commas is not two columns', async () => {
    expect((await eventsOf('1,5\n2,25\n0,5', { shape: 'gaps' })).gaps).toEqual([1.5, 2.25, 0.5]);
  });

  test('empty and repeated names are made distinct', async () => {
    expect((await read(`start,,x,x\n${A},a,b,c`)).preview.columns).toEqual(['start', 'Column 2', 'x', 'x (2)']);
  });

  test('a row with too many cells is reported', async () => {
    expect((await read(`${PLAIN}${B},2,5`)).said).toMatch(/more cells than the header \(line 4\)/);
  });

  test('bytes may be shared between threads', async () => {
    for (const content of [Buffer.from(PLAIN), workbook({ Log: [['start'], [A], [B]] })]) {
      const bytes = new Uint8Array(new SharedArrayBuffer(content.length));
      bytes.set(content);
      expect((await eventsOf(bytes)).times).toEqual(TIMES);
    }
  });
});

describe('workbooks', () => {
  // Day 45364 is 13 March 2024, and the 1904 system is 1462 days behind.
  const log = (day) => [
    [{ shared: 0 }, 'Duration'],
    [],
    [{ date: day + 0.5 }, { elapsed: 1.25 }],
    [{ date: day + 1 }, { time: 1 / 96 }],
  ];
  const strings = '<si><r><t>Start &amp; </t></r><r><t>time</t></r><rPh><t>x</t></rPh></si>';

  test.each([
    [45_364, false],
    [43_902, true],
  ])('date and duration cells from day %i', async (day, date1904) => {
    const file = workbook({ Notes: [['About this log']], Log: log(day) }, { date1904, strings });
    expect((await read(file)).preview).toMatchObject({ sheet: 'Log', columns: ['Start & time', 'Duration'] });
    expect(await eventsOf(file)).toMatchObject({
      times: ['2024-03-13T12:00:00', '2024-03-14T00:00:00'],
      durations: [108_000, 900],
      lines: [3, 4],
    });
  });

  test('a sheet is chosen by name or number', async () => {
    const file = workbook({ One: [['gap'], [1]], Two: [['gap'], [1.234]], Empty: [] });
    for (const sheet of ['two', '2']) expect((await eventsOf(file, { sheet })).gaps).toEqual([1.234]);
    expect((await read(file, { sheet: 'Empty' })).question.option).toBe('sheet');
    await expect(read(file, { sheet: 'Four' })).rejects.toThrow(/"One", "Two" and "Empty"/);
  });

  test.each([
    [LIMITS.log.unpackedBytes + 1, /unpacks to/],
    [20, /damaged/],
  ])('a sheet that declares %i bytes is refused', async (size, message) => {
    const file = workbook({ Log: log(45_364) });
    // In the zip directory, the unpacked size stands 22 bytes before the name.
    file.writeUInt32LE(size, file.lastIndexOf('xl/s0.xml') - 22);
    await expect(read(file)).rejects.toThrow(message);
  });
});

test.each([
  ['', /no rows/],
  ['start,end\n', /no rows/],
  ['%PDF-1.7', /PDF/],
  ['{"start": 1}', /no list of records/],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls\)/],
  [gzipSync(Buffer.from(PLAIN)), /Unpack/],
  [zipSync({ 'log.csv': Buffer.from(PLAIN) }), /Unpack/],
  [zipSync({ 'content.xml': Buffer.from('<a/>') }), /OpenDocument/],
  ['1,'.repeat(LIMITS.log.columns + 1), /at most 1,000 columns/],
])('what is no log is refused (%#)', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('any content gives events, a question or a refusal', async () => {
  const pieces = [
    ...',,;\t \n\n\n"#:',
    A,
    B,
    '1/2/24',
    '990201',
    '0:00:00',
    '3:30',
    '1,234',
    '7',
    '-1',
    'NA',
    '1e999',
    '1710316805',
    'start',
    'end',
    'date',
    'duration',
    'calls',
    'gap',
    'Total',
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }).map((parts) => parts.join(''));
  const row = fc.array(fc.constantFrom('', ...pieces.slice(11)), { minLength: 3, maxLength: 3 });
  const table = fc.array(row).map((rows) => rows.map((cells) => cells.join(';')).join('\n'));
  const book = workbook({ Log: [['start'], [{ date: 45_364.5 }]] });
  const damaged = fc
    .tuple(fc.nat(book.length - 1), fc.nat(255))
    .map(([at, byte]) => Uint8Array.from(book).with(at, byte));
  const options = fc.constantFrom(
    {},
    {},
    { shape: 'gaps' },
    { time: ['1'], end: ['2'], unit: 's' },
    { time: ['1', '2'], user: '3' },
    { count: '2' },
  );
  const property = fc.asyncProperty(
    fc.oneof(text, table, damaged, fc.uint8Array()),
    options,
    async (content, chosen) => {
      const log = await read(content, chosen).catch((error) => void expect(error).toBeInstanceOf(InputError));
      if (!log) return;
      expect(log.events === null).toBe(log.question !== null);
      expect(log.rows.used).toBeGreaterThanOrEqual(log.events ? 1 : 0);
      if (log.shape === 'visits' && log.events)
        expect(log.events.times.filter(Number.isFinite).length).toBe(log.rows.used);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 1500 });
});
