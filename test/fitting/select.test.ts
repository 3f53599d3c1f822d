import { describe, expect, it } from 'vitest';
import { select } from '../../src-main/fitting/select';
import { meanOf, scvOf } from '../../src-main/fitting/statistics';
import { Random } from '../../src-shared/laws/random';
import { formatWindow, parseWindow } from '../../src-shared/logs/window';
import { expectClose } from '../support';

const MONDAY = Date.UTC(2024, 0, 1) / 1000;
const DAY = 86_400;

/** `visits` are [seconds since Monday, duration, user]. */
function selected(visits, { window, horizon = null, resolution = 1, offset = 0 } = {}) {
  const sorted = visits.toSorted((a, b) => a[0] - b[0]);
  const events = {
    shape: 'visits',
    times: Float64Array.from(sorted, ([time]) => MONDAY + time - offset),
    offsets: offset ? new Int32Array(sorted.length).fill(offset) : null,
    lines: Int32Array.from(sorted, (_, row) => row + 2),
    durations: Float64Array.from(sorted, ([, duration = 60]) => duration),
    users: sorted[0].length > 2 ? Int32Array.from(sorted, ([, , user]) => user) : null,
    resolution,
  };
  const reading = { rows: { read: visits.length, used: visits.length, skipped: {}, skippedLines: {} }, warnings: [] };
  return select(reading, events, { options: {}, window: window ? parseWindow(window, '') : null, horizon });
}

function poissonTimes(rate, span, random) {
  const times = [];
  for (let time = random.exponential() / rate; time < span; time += random.exponential() / rate) times.push(time);
  return times;
}

describe('a window', () => {
  it.each([
    ['Mon-Fri 10:00-12:00', 'mon-fri 10:00-12:00'],
    ['weekdays 9 to 17.30', 'mon-fri 09:00-17:30'],
    ['sat, sunday', 'sat,sun 00:00-24:00'],
    ['sun-thu 22:00 – 06:00', 'mon,tue,wed,thu,sun 22:00-06:00'],
    ['7-8', 'mon-sun 07:00-08:00'],
  ])('%s is %s', (text, meaning) => expect(formatWindow(parseWindow(text, ''))).toBe(meaning));

  it.each(['', 'mon 10', 'funday', '10:00-25:00', '10-10', 'mon-tue-wed'])('"%s" is refused', (text) => {
    expect(() => parseWindow(text, '--window')).toThrow(/--window: .* is not a window/);
  });

  it("counts no time outside it as a gap, by the log's own clock, and accounts for the rows outside", () => {
    const at = (day, hour) => [day * DAY + hour * 3600];
    const visits = [at(0, 9), at(0, 10.5), at(0, 11.75), at(0, 12), at(1, 10.25), at(5, 11), at(7, 10)];
    const { samples, summary } = selected(visits, { window: 'mon-fri 10:00-12:00', offset: 7200 });
    expect([...samples.arrivals.values].map((gap) => gap / 3600)).toEqual([1.25, 0.5, 7.75]);
    expect(summary.reading.rows).toMatchObject({
      used: 4,
      skippedLines: {
        'outside the window': [
          [2, 2],
          [5, 5],
          [7, 7],
        ],
      },
    });
    expect([summary.profile[0][10], summary.profile[1][10], summary.profile[2][10]]).toEqual([1, 1, 0]);
  });

  it('that passes midnight belongs to the day on which it starts', () => {
    const { samples } = selected([[3600], [23 * 3600], [DAY + 3600], [DAY + 23 * 3600], [7 * DAY + 22 * 3600]], {
      window: 'mon 22:00-02:00',
    });
    expect([...samples.arrivals.values]).toEqual([7200, 3600]);
  });
});

describe('the times of a log', () => {
  it('are spread within a coarse clock, reproducibly, which restores Poisson gaps', () => {
    const visits = poissonTimes(0.2, DAY, new Random(1)).map((time) => [60 * Math.floor(time / 60)]);
    const gaps = () => selected(visits, { resolution: 60 }).samples.arrivals.values;
    expectClose(scvOf(gaps()), 1, 0.05);
    expectClose(meanOf(gaps()), (visits.at(-1)[0] - visits[0][0]) / (visits.length - 1), 1e-12);
    expect(gaps()).toEqual(gaps());
  });

  it('get warnings of nightly holes, until a window leaves them out', () => {
    const visits = poissonTimes(0.02, 10 * DAY, new Random(2))
      .filter((time) => time % DAY > 8 * 3600 && time % DAY < 18 * 3600)
      .map((time) => [time]);
    expect(selected(visits).summary.reading.warnings).toEqual([
      expect.stringMatching(/9 long holes.*14 hours/),
      expect.stringMatching(/busiest hour/),
    ]);
    expect(selected(visits, { window: '8-18' }).summary.reading.warnings).toEqual([]);
  });
});

describe('returns', () => {
  it('are estimated without bias from a log that cuts many of them off at both ends', () => {
    const random = new Random(3);
    const visits = poissonTimes(0.02, 40 * DAY, random).flatMap((first, user) => {
      const own = [[first - 22 * DAY, 600 * random.exponential(), user]];
      while (random.uniform() < (own.length === 1 ? 0.4 : 0.7))
        own.push([own.at(-1)[0] + own.at(-1)[1] + DAY * random.exponential(), 200 * random.exponential(), user]);
      return own.filter(([time]) => time > 0 && time < 18 * DAY);
    });
    const { samples, summary } = selected(visits, { horizon: 6 * DAY });
    expectClose(summary.returns.returnProbabilityNew, 0.4, 0.025);
    expectClose(summary.returns.returnProbabilityReturning, 0.7, 0.015);
    expectClose(summary.returns.retryRate, 1 / DAY, 0.03);
    expectClose(meanOf(samples.firstVisits.values), 50, 0.025);
    expectClose(meanOf(samples.newService.values), 600, 0.025);
    expectClose(meanOf(samples.returningService.values), 200, 0.025);
  });

  it('leave out visits past the horizon, by unknown users, and in parallel', () => {
    const visits = [
      [0, 10, 9],
      [500, 60, 0],
      [510, 60, 0],
      [700, 10, 0],
      [2000, 10, 0],
      [2100, 10, -1],
      [2200, 10, -1],
      [9000, 10, 1],
    ];
    expect(selected(visits, { horizon: 600 }).summary.returns).toMatchObject({
      returnVisits: 1,
      retryRate: expect.closeTo(1 / 130, 12),
    });
  });
});
