import { describe, expect, it } from 'vitest';
import { comparisonRows } from '../../src-shared/export/csv';
import { checkScenario } from '../../src-shared/scenario/check';
import { withFixedServers } from '../../src-shared/scenario/schedule';
import { describeComparison } from '../../src-shared/words/comparison';
import { adviceOf } from '../../src-shared/words/recommendation';
import { describeServers, formatCycleProfit } from '../../src-shared/words/whole-cycle';
import { describeWorstInterval } from '../../src-shared/words/worst-interval';

const shop = (changes = {}) =>
  checkScenario({
    format: 1,
    name: 'Shop',
    timeUnit: 'hour',
    currency: '€',
    servers: 4,
    arrivals: { rate: 2 },
    newUsers: { service: { mean: 1 }, returnProbability: 0 },
    economics: { revenueNew: 10, revenueReturning: 0, penaltyNew: 0, penaltyReturning: 0, serverCost: 1 },
    targets: { maxLossNew: 0.1 },
    schedule: { intervalMinutes: 360, demand: [0, 1, 3, 1], servers: [0, 2, 4, 2] },
    ...changes,
  }).scenario;
const plain = (text) => text.replaceAll('\u00a0', ' ');

describe('a scheduled scenario in words', () => {
  it('gives the profit for the whole day or week, in any time unit', () => {
    expect(formatCycleProfit(5, shop())).toBe('about €120 a day');
    const week = { intervalMinutes: 1440, demand: [1, 1, 1, 1, 1, 0, 0] };
    expect(formatCycleProfit(0.5, shop({ timeUnit: 'minute', schedule: week }))).toBe('about €5,040 a week');
    expect(formatCycleProfit(5, shop({ timeUnit: 'day' }))).toBe('');
  });

  it('keeps closed intervals closed under one fixed number', () => {
    expect(describeServers(shop())).toBe('2 to 4 servers');
    expect(withFixedServers(shop(), 5)).toMatchObject({ servers: 5, schedule: { servers: [0, 5, 5, 5] } });
  });

  it('advises another number of servers only where there is one to go from', () => {
    const staffing = { servers: 6, thresholds: [], profit: 20, gainUncertainty: 0, fewest: 3, method: 'simulate' };
    const headline = {
      thresholds: [],
      profit: 10,
      profitWithoutReservation: 10,
      lossNew: 0.08,
      meetsTargets: true,
      staffing,
    };
    expect(adviceOf(headline, shop())).toMatchObject({
      lead: expect.stringMatching(/^With 2 to 4 servers/),
      change: null,
    });
    expect(adviceOf(headline, withFixedServers(shop(), 4)).lead).toMatch(/^Go from 4 to about 6 servers/);
  });

  it('names the worst open interval, and counts the misses', () => {
    const byInterval = [null, 0.02, 0.3, 0.11].map((lossNew, index) => ({
      start: `${6 * index}:00`,
      metrics: { lossNew },
    }));
    expect(plain(describeWorstInterval({ metrics: { lossNew: 0.09 }, byInterval }, shop()))).toBe(
      'With 2 to 4 servers, the worst interval starts at 12:00: "New users turned away" is about 30 % there, against about 9 % over the day. ' +
        'The target of 10 % is missed in about 2 of 3 open intervals.',
    );
  });

  it('sets what steady demand promises against what is delivered', () => {
    const row = (forecastProfit, lossNew, demand) => ({
      ...{ arrivals: 'map', service: 'phase-type', demand, thresholds: [], method: 'estimate', searchedBy: 'estimate' },
      ...{ forecastProfit, realProfit: 10, forecastInterval: null, realInterval: null, costUncertainty: 0 },
      ...{ forecastMetrics: { lossNew }, realMetrics: { lossNew: 0.2 } },
    });
    const rows = [row(10, 0.2), row(12, 0.05, 'steady')];
    const [finding] = describeComparison({ recommended: rows, isTextbook: true }, shop());
    expect(plain(finding)).toMatch(
      /^Assuming steady demand.* at about 5 %, where it is really about 20 %, and so hides a missed target/,
    );
    expect(plain(finding)).toContain('overstates the profit by €2 per hour (20 %), or about €48 a day.');
    expect(comparisonRows(shop(), rows).map((cells) => cells.at(-1))).toEqual(['demand', 'scheduled', 'steady']);
  });
});
