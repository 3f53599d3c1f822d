import { describe, expect, it } from 'vitest';
import { select } from '../../src-main/fitting/select';
import { smoothProfile } from '../../src-main/fitting/smooth-profile';
import { meanOf, scvOf, varianceOf } from '../../src-main/fitting/statistics';
import { range, sum } from '../../src-shared/laws/matrix';
import { Random } from '../../src-shared/laws/random';
import { parseWindow } from '../../src-shared/logs/window';
import { DAY, HOUR } from '../../src-shared/time';
import { expectClose } from '../support';

const MONDAY = Date.UTC(2024, 0, 1) / 1000;

/** First visits an hour: open from 08:00 to 20:00 with a peak at noon, half as busy on Saturday, and closed on Sunday. */
const rateAt = (hour) =>
  [1, 1, 1, 1, 1, 0.5, 0][Math.floor(hour / 24) % 7] *
  (hour % 24 < 8 || hour % 24 >= 20 ? 0 : hour % 24 === 12 ? 60 : 20);
/** Tries an hour by a user in the orbit: only when open, and four times as fast from 17:00. */
const retryAt = (hour) => (rateAt(hour) ? (hour % 24 >= 17 ? 0.2 : 0.05) : 0);

/** As [seconds since Monday, duration, user]. Visits last 5 minutes, or 30 from 16:00, and half of them lead to a return. */
function knownVisits(days, withReturns = false) {
  const random = new Random(7);
  const next = (from, rateOf) => {
    for (let time = from, left = random.exponential(); ; time = Math.floor(time) + 1) {
      const rate = rateOf(Math.floor(time));
      if (left < rate * (Math.floor(time) + 1 - time)) return time + left / rate;
      left -= rate * (Math.floor(time) + 1 - time);
    }
  };
  const visits = [];
  for (let first = next(0, rateAt), user = 0; first < 24 * days; first = next(first, rateAt), user++) {
    for (let start = first; start < 24 * days;) {
      const hours = random.exponential() * (start % 24 >= 16 ? 0.5 : 1 / 12);
      visits.push([start * HOUR, hours * HOUR, user]);
      start = withReturns && random.uniform() < 0.5 ? next(start + hours, retryAt) : Infinity;
    }
  }
  return visits.sort((a, b) => a[0] - b[0]);
}

function fitted(rows, events, selection) {
  const column = (index) => Float64Array.from(rows, (row) => row[index]);
  const timed = { times: column(0).map((time) => MONDAY + time), offsets: null, lines: Int32Array.from(rows.keys()) };
  const reading = { rows: { read: rows.length, used: rows.length, skipped: {}, skippedLines: {} }, warnings: [] };
  return select(
    reading,
    { ...timed, ...events(column) },
    { options: {}, window: null, horizon: null, demand: 'week', ...selection },
  );
}
const ofVisits = (visits, selection = {}, hasUsers = false) =>
  fitted(
    visits,
    (column) => ({
      shape: 'visits',
      durations: column(1),
      users: hasUsers ? Int32Array.from(column(2)) : null,
      resolution: 0.001,
    }),
    selection,
  );
const ofReport = (rows, selection = {}) =>
  fitted(
    rows,
    (column) => ({ shape: 'counts', counts: column(1), interval: 1800, lengths: null, totals: {} }),
    selection,
  );

function expectKnownProfile(users) {
  const truth = range(168).map(rateAt);
  expect(users.map(Boolean)).toEqual(truth.map(Boolean));
  expectClose(sum(users), sum(truth), 0.03);
  truth.forEach((rate, hour) => expectClose(users[hour], rate, 0.17, `hour ${hour}`));
}

describe('a week from a log of visits', () => {
  it('finds the profile despite a partial week and a holiday, and leaves Poisson arrivals', () => {
    const { summary, samples } = ofVisits(knownVisits(45).filter(([time]) => Math.floor(time / DAY) !== 8));
    expect(summary.week.holidays).toEqual(['2024-01-09']);
    expectKnownProfile(summary.week.visits.fitted);
    expectClose(scvOf(samples.arrivals.values), 1, 0.06);
    expectClose((168 * HOUR) / meanOf(samples.arrivals.values), sum(summary.week.visits.fitted), 1e-9);
  });

  it('cuts the day where service times change, and nowhere else', () => {
    const visits = knownVisits(28);
    const { parts } = ofVisits(visits);
    const means = parts.map(({ newUsers }) => meanOf(newUsers.values)).sort((a, b) => a - b);
    expect([parts.length, parts.some(({ from }) => from === '16:00')]).toEqual([2, true]);
    [300, 1800].forEach((mean, part) => expectClose(means[part], mean, 0.06));
    const random = new Random(3);
    expect(ofVisits(visits.map(([time]) => [time, random.exponential()])).parts).toEqual([]);
  });

  it('finds the first visits, and the retry rate of each hour', () => {
    const { week } = ofVisits(knownVisits(70, true), { horizon: 20 * DAY }, true).summary;
    const { returns, retryRate, returnProbabilityNew, returnProbabilityReturning } = week.returning;
    expectKnownProfile(week.demand.map((factor) => (factor * sum(range(168).map(rateAt))) / 168));
    for (const hour of [3, 33, 60, 65, 67, 160])
      expectClose(returns[hour] * retryRate * HOUR, retryAt(hour), 0.15, `hour ${hour}`);
    for (const probability of [returnProbabilityNew, returnProbabilityReturning]) expectClose(probability, 0.5, 0.04);
  });

  it('closes what lies outside the window', () => {
    const { fitted: users } = ofVisits(knownVisits(28), { window: parseWindow('mon-tue 10:30-12:00', '') }).summary.week
      .visits;
    expect(range(168).filter((hour) => users[hour])).toEqual([10, 11, 34, 35]);
    expectClose(sum(users), 60, 0.15);
  });

  it('gives a day for less than a week, and says so', () => {
    const { week, reading } = ofVisits(knownVisits(3), { intervalMinutes: 30 }).summary;
    expect([week.cycle, week.demand.length]).toEqual(['day', 48]);
    expect(reading.warnings.join()).toMatch(/only 3 days/);
  });

  it('is offered where visits outlast a window', () => {
    const visits = knownVisits(14).map(([time]) => [time, 10 * HOUR]);
    const { reading } = ofVisits(visits, { demand: 'steady', window: parseWindow('mon-fri 15-20', '') }).summary;
    expect(reading.warnings.join()).toMatch(/Visits outlast the window.*whole week/);
  });
});

describe('a week from a report', () => {
  const counts = new Map();
  for (const [time] of knownVisits(42)) counts.set(time - (time % 1800), (counts.get(time - (time % 1800)) ?? 0) + 1);
  const rows = [...counts].map(([time, count]) => [Math.round(time), count]);

  it('takes hours that are always absent as closed, and a lost morning as unknown', () => {
    const { summary, samples } = ofReport(rows.filter(([time]) => time < 9 * DAY || time > 9.6 * DAY));
    expectKnownProfile(summary.week.visits.fitted);
    const { values, interval } = samples.arrivals;
    expectClose(varianceOf(values) / meanOf(values), 1, 0.15);
    expectClose((168 * HOUR * meanOf(values)) / interval, sum(summary.week.visits.fitted), 1e-9);
  });

  it('refuses intervals that would split its rows', () => {
    expect(() => ofReport(rows, { intervalMinutes: 45 })).toThrow(/intervals of 30 minutes.*such as 60/);
  });
});

it('evens out thin counts without closing their gaps', () => {
  const random = new Random(5);
  const counts = range(672).map(() => Number(random.uniform() < 0.15));
  const ones = counts.map(() => 1);
  const users = smoothProfile(counts, ones, ones, 96);
  expectClose(sum(users), sum(counts), 1e-9);
  expect(Math.max(...users) / Math.min(...users)).toBeLessThan(2.5);
});
