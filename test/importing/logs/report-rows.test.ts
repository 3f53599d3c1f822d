import { describe, expect, test } from 'vitest';
import { range } from '../../../src-shared/laws/matrix';
import { abandoned, aht, answered, CONTENTS, fitted, total } from './report-support';
import { read, stamp, tableOf } from './support';

describe('an interval report', () => {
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

    test("a count that is chosen by its number is the file's own column", async () => {
      expect((await read(long, { count: '3' })).roles.count).toBe('Value');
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
});
