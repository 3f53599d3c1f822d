import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findCauses, observedInUse } from '../../src-main/planning/replay/causes';
import { replayerOf, replayThrough } from '../../src-main/planning/replay/replay';
import { resamplerOf } from '../../src-main/planning/replay/resample';
import { filled, range } from '../../src-shared/laws/matrix';
import { Random } from '../../src-shared/laws/random';
import { areClose } from '../../src-shared/logs/replay';
import { DAY, HOUR, WEEK } from '../../src-shared/time';
import { check } from '../arbitraries';
import { expectClose } from '../support';

const MONDAY = 4 * DAY;
const NO_LINE = { places: [0, 0], patience: [Infinity, Infinity], answerWithin: 0, reserved: 0 };
const fixed = (servers) => ({ servers: [servers], reserved: [0], seconds: WEEK });

/** Each row is a time since a Monday's midnight, a duration, and 1 for a return. */
const visitsOf = (rows) => ({
  times: Float64Array.from(rows, ([time]) => MONDAY + time),
  offsets: new Int32Array(rows.length),
  durations: Float64Array.from(rows, ([, duration]) => duration),
  isReturn: Uint8Array.from(rows, ([, , isReturn = 0]) => isReturn),
  openSeconds: rows.at(-1)[0] - rows[0][0],
});

function poissonRows(count, gap, mean) {
  const random = new Random(7);
  let time = 0;
  return range(count).map(() => [(time += gap * random.exponential()), mean * random.exponential()]);
}

describe('replay', () => {
  it('lets a visit that ends at that very moment leave first', () => {
    const replay = replayerOf(
      visitsOf([
        [0, 0.1 + 0.2],
        [0.3, 10],
        [5, 1],
        [5.5, 1],
      ]),
      NO_LINE,
    );
    expect([1, 2, 3].map((servers) => replay(servers).loss)).toEqual([0.5, 0.25, 0]);
  });

  it('gives in one pass what each number of servers gives on its own', () => {
    const row = fc.tuple(fc.nat(60), fc.integer({ min: 1, max: 30 }));
    check(
      fc.property(fc.array(row, { minLength: 2, maxLength: 60 }), fc.integer({ min: 1, max: 9 }), (rows, servers) => {
        const visits = visitsOf(rows.toSorted(([a], [b]) => a - b));
        expectClose(
          replayerOf(visits, NO_LINE, 9)(servers).loss,
          replayThrough(visits, NO_LINE, fixed(servers)).loss,
          1e-12,
        );
      }),
      200,
    );
  });

  it('holds a server back for returning users, and answers them first', () => {
    const visits = visitsOf([
      [0, 100],
      [1, 100],
      [2, 100, 1],
    ]);
    expectClose(replayerOf(visits, { ...NO_LINE, reserved: 1 })(2).loss, 1 / 3, 1e-12);
    // The returning user waits 98 s. Had the new one gone first, after 99 s, nobody but the first would be in time.
    const line = { ...NO_LINE, places: [9, 9], answerWithin: 98 };
    expect(replayerOf(visits, line)(1)).toEqual({ loss: 0, serviceLevel: 2 / 3 });
  });

  it('follows a plan: services go on when servers are withdrawn, and with none the line hangs up', () => {
    const roster = { servers: [2, 1, 0, ...filled(21, 1)], reserved: filled(24, 0), seconds: HOUR };
    const visits = visitsOf([
      [0, 3 * HOUR],
      [1, 1.5 * HOUR],
      [1.6 * HOUR, 1],
      [2.5 * HOUR, 1],
      [DAY + 5, 9],
      [DAY + 6, 9],
    ]);
    expectClose(replayThrough(visits, { ...NO_LINE, places: [9, 9] }, roster).loss, 2 / 6, 1e-12);
  });

  it("gives Erlang's B, C and A on a long random log", () => {
    const visits = visitsOf(poissonRows(400_000, 18, 180));
    const line = { ...NO_LINE, places: [Infinity, Infinity], answerWithin: 20 };
    expectClose(replayerOf(visits, NO_LINE)(14).loss, 0.0568, 0.04);
    expectClose(replayerOf(visits, line)(14).serviceLevel, 0.88835, 0.01);
    // With patience equal to the service time the number present is Poisson, so E(N − 10)⁺ / 10 hang up.
    expectClose(replayerOf(visits, { ...line, patience: [180, 180] })(10).loss, 0.12511, 0.03);
  });

  it('resamples whole days within their weekday', () => {
    const visits = visitsOf(range(28).map((day) => [day * DAY + HOUR, 1 + day]));
    const { times, durations } = resamplerOf(visits)(3);
    const sources = Array.from(times, (_, day) => durations[day] - 1);
    expect([[...times], sources.map((day) => day % 7)]).toEqual([[...visits.times], range(28).map((day) => day % 7)]);
    expect(sources).not.toEqual(range(28));
  });
});

describe('the verdict', () => {
  it.each([
    [8, 9, true],
    [8, 10, false],
    [25, 28, false],
    [31, 34, true],
    [65, 60, false],
    [500, 515, true],
  ])('on %i against %i', (replay, model, isClose) => expect(areClose(replay, model)).toBe(isClose));

  const steady = poissonRows(6000, 600, 3000);
  it.each([
    [[], steady],
    [['pattern'], steady.filter(([time]) => time % DAY < DAY / 2)],
    [['growth'], steady.filter(([time], row) => time > 21 * DAY || row % 2)],
    [['groups'], steady.flatMap((row) => [row, row])],
  ])('names %j as the cause', (causes, rows) => {
    const visits = visitsOf(rows);
    expect(findCauses(visits, observedInUse(visits), 5, false)).toEqual(causes);
  });
});
