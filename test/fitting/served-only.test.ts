import { describe, expect, it } from 'vitest';
import { select } from '../../src-main/fitting/select';
import { meanOf, scvOf } from '../../src-main/fitting/statistics';
import { arrivalsFromMoments } from '../../src-shared/laws/arrivals-from-moments';
import { Random } from '../../src-shared/laws/random';
import { sampleGaps } from '../../src-shared/laws/sample';
import { expectClose, hasSharedLogs, holdback, holdbackJson, sharedLog } from '../support';

const MONDAY = Date.UTC(2024, 0, 1) / 1000;
const HOUR = 3600;
const RATE = 40 / HOUR;
const BURSTY = { scv: 2.5, correlation: 0.15 };
const RETURNS = { first: 0.5, again: 0.3, retryRate: 2 / HOUR, giveUp: 0.6 };

/** The served visits of a loss system, by a simulation of its own. `warp` turns steady time into the clock's. */
function servedLog({ servers, shape = {}, returns = null, reserved = 0, users = 8000, warp = (time) => time }) {
  const random = new Random(1);
  const gaps = sampleGaps(arrivalsFromMoments({ rate: RATE, scv: 1, correlation: 0, ...shape }), users, random);
  const [visits, orbit, freeAt] = [[], [], new Array(servers).fill(0)];
  function attempt(time, user, isReturn) {
    const idle = freeAt.filter((free) => free <= time);
    let leaves = time;
    if (idle.length > (isReturn ? 0 : reserved)) {
      leaves = freeAt[freeAt.indexOf(idle[0])] = time + 360 * random.exponential();
      visits.push([time, leaves - time, user]);
      if (!returns || random.uniform() > (isReturn ? returns.again : returns.first)) return;
    } else if (!isReturn || random.uniform() < returns.giveUp) return;
    orbit.push([leaves + random.exponential() / returns.retryRate, user]);
    orbit.sort((a, b) => b[0] - a[0]);
  }
  let steady = 0;
  gaps.forEach((gap, user) => {
    const time = warp((steady += gap));
    while (orbit.at(-1)?.[0] < time) attempt(...orbit.pop(), true);
    attempt(time, user, false);
  });
  return {
    shape: 'visits',
    times: Float64Array.from(visits, ([time]) => MONDAY + time),
    durations: Float64Array.from(visits, ([, duration]) => duration),
    users: returns && Int32Array.from(visits, ([, , user]) => user),
    lines: Int32Array.from(visits, (_, row) => row + 2),
    offsets: null,
    resolution: 0.001,
  };
}

function selected(events, selection = {}) {
  const reading = { rows: { read: 0, used: 0, skipped: {}, skippedLines: {} }, warnings: [] };
  return select(reading, events, { options: {}, window: null, horizon: null, ...selection });
}

describe('a log of served users only', () => {
  it.each([
    ['Poisson arrivals', { servers: 4 }],
    ['bursts', { servers: 5, shape: BURSTY }],
    ['Poisson arrivals with returns', { servers: 6, returns: RETURNS }],
    ['bursts with returns', { servers: 7, shape: BURSTY, returns: RETURNS }],
  ])('gives back the demand of %s', (_, truth) => {
    const { servers, shape, returns } = truth;
    const { summary, samples } = selected(servedLog(truth), { servedOnly: { servers }, giveUpProbability: 0.6 });
    expect(summary.ceiling).toBe(servers);
    expect(summary.reading.warnings.join()).not.toMatch(/turned away/);
    expect(summary.servedOnly.observedRate).toBeLessThan(0.85 * RATE);
    expectClose(summary.servedOnly.estimatedRate, RATE, 0.05);
    const { values } = samples.firstVisits ?? samples.arrivals;
    expectClose(1 / meanOf(values), RATE, 0.05);
    expectClose(scvOf(values), shape?.scv ?? 1, 0.12);
    if (!returns) return;
    expectClose(summary.returns.returnProbabilityNew, returns.first, 0.05);
    expectClose(summary.returns.returnProbabilityReturning, returns.again, 0.1);
    expectClose(summary.returns.retryRate, returns.retryRate, 0.06);
  });

  it('gives back the peak of a week, which full servers had flattened', () => {
    // Demand is 1.5 times its mean until noon, and half of it after.
    const warp = (time) => {
      const inDay = time % (24 * HOUR);
      return time - inDay + (inDay < 18 * HOUR ? inDay / 1.5 : 12 * HOUR + 2 * (inDay - 18 * HOUR));
    };
    const log = servedLog({ servers: 7, returns: RETURNS, users: 14_000, warp });
    const { summary } = selected(log, { servedOnly: { servers: 7 }, giveUpProbability: 0.6, demand: 'week' });
    const { demand, returning } = summary.week;
    expectClose(summary.servedOnly.estimatedRate, RATE, 0.05);
    expectClose(meanOf(demand.filter((_, hour) => hour % 24 < 12)), 1.5, 0.03);
    expectClose(returning.returnProbabilityNew, RETURNS.first, 0.06);
    expectClose(returning.retryRate, RETURNS.retryRate, 0.1);
  });

  it('asks about a ceiling, and not about a log that has none', () => {
    expect(selected(servedLog({ servers: 8 })).summary.reading.warnings[0]).toMatch(/keeps reaching 8 servers/);
    for (const shape of [{}, BURSTY]) expect(selected(servedLog({ servers: 60, shape })).summary.ceiling).toBeNull();
  });

  it('warns where servers were held back, or were never all in use', () => {
    const log = servedLog({ servers: 6, returns: RETURNS, reserved: 1, users: 2000 });
    const warningAt = (servers) => selected(log, { servedOnly: { servers } }).summary.reading.warnings[0];
    expect(warningAt(6)).toMatch(/held back/);
    expect(warningAt(7)).toMatch(/never has all 7 servers/);
  });
});

describe('holdback fit --served-only', () => {
  const QUICK = ['--arrival-phases', '1', '--service-phases', '1', '--workers', '1'];
  const FIT = ['fit', 'examples/simulated-visits.csv', ...QUICK];

  it("finds the 40 first calls an hour behind the tutorial's log", () => {
    const options = '--user user --served-only --servers 8 --give-up 0.6'.split(' ');
    const { servedOnly, scenario } = holdbackJson(...FIT, ...options);
    expectClose(servedOnly.estimatedRate, RATE, 0.05);
    expectClose(scenario.arrivals.D1[0][0], RATE, 0.05);
    expect(scenario.returningUsers.giveUpProbability).toBe(0.6);
    expect(scenario.source.assumed).not.toContain('returningUsers.giveUpProbability');
  });

  it('takes a give-up probability alone, even of 0', () => {
    const { servedOnly, scenario, warnings } = holdbackJson(...FIT, '--give-up', '0');
    expect(servedOnly).toBeNull();
    expect(warnings[0]).toContain('--served-only --servers 8');
    expect(scenario.source.assumed).not.toContain('returningUsers.giveUpProbability');
  });

  it.each([
    ['--served-only', /Add --servers N/],
    ['--served-only --servers 7', /Give 8 or more/],
    ['--served-only --servers 8 --duration none', /Name a duration or end column/],
    ['--give-up 60', /from 0 to 1/],
  ])('refuses %s with the remedy', (options, remedy) => {
    const { status, stderr } = holdback(...FIT, ...options.split(' '));
    expect(status).toBe(2);
    expect(stderr).toMatch(remedy);
  });

  it.skipIf(!hasSharedLogs).each(['ev-charging-norway.csv', 'bike-trips-2013-04.csv'])(
    'sees no ceiling in %s',
    (name) => {
      expect(holdbackJson('fit', sharedLog(name), ...QUICK).ceiling).toBeNull();
    },
  );
});
