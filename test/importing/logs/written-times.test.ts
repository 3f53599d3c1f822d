import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../arbitraries';
import { read } from './support';

const two = (number) => String(number).padStart(2, '0');
const named = (date, locale, part) => date.toLocaleString(locale, { ...part, timeZone: 'UTC' });

function partsOf(time) {
  const date = new Date(1000 * time);
  const [Y, M, D] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  const [h, m, s] = [date.getUTCHours(), two(date.getUTCMinutes()), two(date.getUTCSeconds())];
  return { date, Y, y: two(Y % 100), M, D, h, m, s, half: h % 12 || 12, noon: h < 12 ? 'AM' : 'PM' };
}

const DATES = [
  ({ Y, M, D }) => `${Y}-${two(M)}-${two(D)}`,
  ({ Y, M, D }) => `${Y}/${M}/${D}`,
  ({ Y, M, D }) => `${M}/${D}/${Y}`,
  ({ y, M, D }) => `${M}/${D}/${y}`,
  ({ y, M, D }) => `${two(M)}/${two(D)}/${y}`,
  ({ Y, M, D }) => `${two(D)}/${two(M)}/${Y}`,
  ({ y, M, D }) => `${D}/${M}/${y}`,
  ({ Y, M, D }) => `${D}.${M}.${Y}`,
  ({ y, M, D }) => `${two(D)}.${two(M)}.${y}`,
  ({ Y, M, D }) => `${two(D)}-${two(M)}-${Y}`,
  ({ Y, M, D }) => `${Y}${two(M)}${two(D)}`,
  ({ y, M, D }) => `${y}${two(M)}${two(D)}`,
  ({ date, y, D }) => `${D}-${named(date, 'en-US', { month: 'short' })}-${y}`,
  ({ date, Y, D }) => `${D}/${named(date, 'en-US', { month: 'short' })}/${Y}`,
  ...['en-US', 'en-GB', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'pl', 'sv', 'nb', 'da'].flatMap((locale) =>
    ['long', 'full'].map(
      (dateStyle) =>
        ({ date }) =>
          named(date, locale, { dateStyle }),
    ),
  ),
];
/** Each with the tick to which it writes a time. */
const CLOCKS = [
  [60, ({ h, m }) => `${h}:${m}`],
  [60, ({ h, m }) => `${two(h)}:${m}`],
  [1, ({ h, m, s }) => `${h}:${m}:${s}`],
  [1, ({ h, m, s }) => `${two(h)}:${m}:${s}.000`],
  [60, ({ half, m, noon }) => `${half}:${m} ${noon}`],
  [1, ({ half, m, s, noon }) => `${two(half)}:${m}:${s} ${noon.toLowerCase()}`],
  [60, ({ h, m }) => `${h}.${m}`],
];
const WHOLE = [
  (time) => new Date(1000 * time).toISOString(),
  (time) => new Date(1000 * (time + 19_800)).toISOString().replace('.000Z', '+05:30'),
  (time) => new Date(1000 * (time + 3600)).toUTCString().replace('GMT', 'CET'),
  (time) => new Date(1000 * time).toISOString().replace(/[-:]|\.000/g, ''),
  (time) => new Date(1000 * time).toUTCString().replace(/^\w+, (\d+) (\w+) (\d+) (\S+).*/, '$1/$2/$3:$4 +0000'),
  ...['', '000', '000000', '000000000'].map((zeros) => (time) => `${time}${zeros}`),
  (time) => (time / 86_400 + 25_569).toFixed(8),
];

/** Rising times over six weeks, so that some date tells day from month. None is 0:00, which may mean "did not happen". */
const logTimes = fc
  .tuple(
    fc.integer({ min: 11_000, max: 24_000 }),
    fc.array(fc.integer({ min: 60, max: 86_399 }), { minLength: 14, maxLength: 14 }),
  )
  .map(([first, clocks]) => clocks.map((clock, i) => 86_400 * (first + 3 * i) + clock));

async function expectReadBack(header, cells, times) {
  const { question, events } = await read(`${header}\n${cells.join('\n')}`);
  expect(question ?? [...events.times], cells.join(' | ')).toEqual(times);
}

test('random times are read back from every form of date with every form of clock, in one column or two', async () => {
  const forms = [fc.constantFrom(...DATES), fc.constantFrom(...CLOCKS), fc.boolean()];
  await check(
    fc.asyncProperty(logTimes, ...forms, (exact, date, [tick, clock], isApart) => {
      const times = exact.map((time) => time - (time % tick));
      const cells = times.map(partsOf).map((parts) => `${date(parts)}${isApart ? '\t' : ' '}${clock(parts)}\tx`);
      return expectReadBack(isApart ? 'date\ttime\tnote' : 'start\tnote', cells, times);
    }),
    600,
  );
});

test('and from the forms that write both at once', async () => {
  await check(
    fc.asyncProperty(logTimes, fc.constantFrom(...WHOLE), (times, write) =>
      expectReadBack(
        'start\tnote',
        times.map((time) => `${write(time)}\tx`),
        times,
      ),
    ),
    150,
  );
});

test('random durations are read back from every form', async () => {
  const clock = (seconds) => `${two(Math.floor(seconds / 60) % 60)}:${two(seconds % 60)}`;
  const withDays = (mark) => (seconds) =>
    `${seconds < 86_400 ? '' : Math.floor(seconds / 86_400) + mark}${two(Math.floor(seconds / 3600) % 24)}:${clock(seconds)}`;
  const forms = [
    ...['-', '+', '.', ':', ' ', ' days ', ' days, '].map(withDays),
    (seconds) => `${Math.floor(seconds / 3600)}:${clock(seconds)}`,
    (seconds) => `PT${Math.floor(seconds / 60)}M${seconds % 60}S`,
    (seconds) => `${Math.floor(seconds / 3600)}h ${Math.floor(seconds / 60) % 60}m ${seconds % 60}s`,
  ];
  const lengths = fc.array(fc.oneof(fc.integer({ min: 1, max: 86_399 }), fc.integer({ min: 1, max: 4e6 })), {
    minLength: 1,
  });
  await check(
    fc.asyncProperty(lengths, fc.constantFrom(...forms), async (durations, write) => {
      const rows = durations.map((seconds, i) => `2025-03-17 09:${two(i)}|${write(seconds)}`);
      expect([...(await read(`Start|Elapsed\n${rows.join('\n')}`)).events.durations]).toEqual(durations);
    }),
    200,
  );
});
