import { describe, expect, test } from 'vitest';
import { range, sum } from '../../../src-shared/laws/matrix';
import { DAY } from '../../../src-shared/time';
import { fitted } from './report-support';
import { tableOf } from './support';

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
