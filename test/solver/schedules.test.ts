import { describe, expect, it } from 'vitest';
import { CycleEstimator } from '../../src-main/solver/estimate/cycle-estimator';
import { cyclesIn, cycleSolution, designCycles, runCycles } from '../../src-main/solver/simulation/cycles';
import { filled, range, sum } from '../../src-shared/laws/matrix';
import { checkScenario } from '../../src-shared/scenario/check';
import { inTimeUnit } from '../../src-shared/scenario/time-unit';
import {
  changed,
  expectClose,
  expectMetrics,
  experiment1,
  holdbackJson,
  modelOf,
  reference,
  scratchFile,
} from '../support';

const CASES = reference('schedules').map((each) => [each.scenario.name, each]);
const [[, { scenario: LONG_STAYS }]] = CASES;

function simulate(scenario, seed, steps) {
  const [model, { thresholds = [] }] = [modelOf(scenario), scenario];
  const design = designCycles(model, thresholds, steps);
  const order = { model, thresholds, design, seed, cycles: cyclesIn(steps, design) };
  const runs = range(design.replications).map((replication) => runCycles(order, replication));
  return cycleSolution(order, runs, 'fixed length');
}

const estimate = (scenario) => new CycleEstimator(modelOf(scenario)).solve(scenario.thresholds ?? []);

/** For each measure that varies from run to run, and is not too rare to be seen, whether it lies in its interval. */
const hits = ({ intervals }, exact) =>
  Object.keys(exact)
    .filter((key) => Math.abs(exact[key]) > 0.01 && intervals[key]?.[0] < intervals[key]?.[1])
    .map((key) => intervals[key][0] <= exact[key] && exact[key] <= intervals[key][1]);

function expectNominalRate(all, least) {
  const share = sum(all.map(Number)) / all.length;
  expect([all.length > least, share > 0.92, share < 0.985], `${share} of ${all.length}`).toEqual([true, true, true]);
}

describe('the reference schedules', () => {
  it('lie in about 95 % of the simulated intervals, overall and by interval', () => {
    const runs = CASES.flatMap(([, known], index) =>
      range(25).map((seed) => [known, simulate(known.scenario, 100 * index + seed, 200_000)]),
    );
    expectNominalRate(
      runs.flatMap(([known, result]) => hits(result, known.metrics)),
      1000,
    );
    expectNominalRate(
      runs.flatMap(([known, result]) =>
        known.byInterval.flatMap((exact, index) => hits(result.byInterval[index], exact)),
      ),
      5000,
    );
  });

  it.each(CASES)(
    '%s: the estimate is within a tenth',
    (_, { scenario, metrics: { profit, lossNew, meanBusy, meanOrbit } }) =>
      expectMetrics(estimate(scenario).metrics, { profit, lossNew, meanBusy, meanOrbit }, 0.1),
  );

  it('keep the effect of a threshold when policies are blended', () => {
    const [, { scenario, metrics }] = CASES[2];
    const blended = new CycleEstimator(modelOf(scenario)).evaluate(scenario.thresholds).metrics;
    expectMetrics(blended, { meanReserved: metrics.meanReserved, lossNew: metrics.lossNew }, 0.15);
  });

  it('are solved by the command line, with no share in a closed interval', () => {
    const [, { scenario, metrics, byInterval }] = CASES[2];
    const result = holdbackJson('solve', scratchFile('scenario.json', scenario), '--time-limit', '2');
    expect(result.method).toBe('simulate');
    expectClose(result.metrics.lossNew, metrics.lossNew, 0.02);
    expect(result.byInterval[12]).toMatchObject({ start: '12:00', servers: 6, reserved: 1 });
    expect(result.byInterval.map((each) => each.metrics.lossNew === null)).toEqual(
      byInterval.map((each) => each.lossNew === null),
    );
  });

  it('keep their shares in another time unit', () => {
    const [, { scenario }] = CASES[1];
    const [own, other] = [scenario, inTimeUnit(checkScenario(scenario).scenario, 'minute')].map(
      (each) => estimate(each).metrics,
    );
    expectMetrics(other, { lossNew: own.lossNew, serviceLevel: own.serviceLevel, meanWait: 60 * own.meanWait }, 1e-6);
  });
});

describe('a flat schedule', () => {
  const flat = (scenario, demand = 1) => ({
    ...scenario,
    schedule: { intervalMinutes: 240, demand: filled(6, demand) },
  });

  it('gives the steady result, with bursts, returns, lines and redials', () => {
    const steady = [
      ...reference('lines').filter(({ scenario }) => scenario.servers < 10),
      ...reference('cases').slice(0, 4),
    ];
    const all = steady.flatMap(({ scenario, metrics }, index) =>
      range(5).flatMap((seed) =>
        hits(simulate(flat({ ...scenario, timeUnit: 'hour' }), 10 * index + seed, 200_000), metrics),
      ),
    );
    expectNominalRate(all, 600);
  });

  it('at twice the demand gives Erlang B for twice the load', () => {
    const scenario = { timeUnit: 'hour', servers: 2, arrivals: { rate: 1 }, newUsers: { service: { mean: 1 } } };
    // (2²/2) / (1 + 2 + 2²/2)
    expectClose(estimate(flat(scenario, 2)).metrics.lossNew, 0.4, 1e-3);
    expectClose(simulate(flat(scenario, 2), 1, 1e6).metrics.lossNew, 0.4, 0.01);
  });
});

describe('very many servers', () => {
  /** The mean in service in each hour: past arrivals, each weighed by the chance that its service lasts (Eick, Massey and Whitt 1993). */
  function infiniteServers({ arrivals, schedule }, survival) {
    const step = 1 / 20;
    const at = (time) =>
      sum(
        range(120 / step).map((back) => {
          const hour = Math.floor(time - (back + 0.5) * step + 240) % 24;
          return step * arrivals.rate * schedule.demand[hour] * survival((back + 0.5) * step, hour);
        }),
      );
    const ends = range(24 / step + 1).map((point) => at(point * step));
    return range(24).map(
      (hour) => step * sum(range(1 / step).map((k) => (ends[20 * hour + k] + ends[20 * hour + k + 1]) / 2)),
    );
  }
  const erlang2 = (time) => (1 + time / 2) * Math.exp(-time / 2);
  const ample = changed(LONG_STAYS, { servers: 2000, 'arrivals.rate': 25 });
  const service = [
    { from: '07:00', newUsers: { mean: 1 } },
    { from: '18:00', newUsers: LONG_STAYS.newUsers.service },
  ];

  it.each([
    ['with one law', ample, erlang2],
    [
      'with parts of the day',
      changed(ample, { 'schedule.service': service }),
      (time, hour) => (hour >= 7 && hour < 18 ? Math.exp(-time) : erlang2(time)),
    ],
  ])('give the infinite-server formula, %s', (_, scenario, survival) => {
    const expected = infiniteServers(scenario, survival);
    for (const { byInterval } of [estimate(scenario), simulate(scenario, 1, 6e6)])
      byInterval.forEach(({ start, metrics }, hour) => expectClose(metrics.meanBusy, expected[hour], 0.025, start));
  });
});

it('the estimate keeps its regular users through a daily rush that turns many away', () => {
  const [stay, retryRate] = [0.996, 1 / 30];
  const regulars = changed(LONG_STAYS, {
    servers: 12,
    arrivals: { rate: 0.01 },
    'newUsers.returnProbability': 1,
    returningUsers: {
      service: { mean: 8 },
      returnProbability: stay,
      retryRate,
      giveUpProbability: 1 - stay,
      impatienceRate: 0,
    },
    'schedule.returns': range(24).map((hour) => (hour >= 15 && hour < 19 ? 6 : 0)),
  });
  // Served or not, a user tries 1 / (1 − stay) times. The tries that fail show in those who give up.
  const { arrivalRate, lossNew, throughput, lossGiveUp, orbitJoinRate } = estimate(regulars).metrics;
  const admitted = arrivalRate * (1 - lossNew);
  const [served, failed] = [throughput - admitted, (lossGiveUp * orbitJoinRate) / (1 - stay)];
  expect(failed).toBeGreaterThan(0.2 * served);
  expectClose(served + failed, admitted / (1 - stay), 0.03);
});

describe('a bad schedule', () => {
  const day = filled(24, 1);

  it.each([
    [{ demand: filled(25, 1) }, 'schedule.demand', /25 entries.*neither a day nor a week.*24.*168/],
    [{ demand: filled(48, 1) }, 'schedule.demand', /neither a day nor a week/],
    [{ demand: filled(168, 0) }, 'schedule.demand', /0 in every interval/],
    [{ demand: day.with(3, -1) }, 'schedule.demand[3]', /-1/],
    [{ returns: day.with(0, -2) }, 'schedule.returns[0]', /-2/],
    [{ servers: filled(23, 4) }, 'schedule.servers', /23 entries, and demand has 24/],
    [{ servers: day.with(5, 1.5) }, 'schedule.servers[5]', /1\.5/],
    [{ reserved: filled(168, 0) }, 'schedule.reserved', /168 entries/],
    [{ intervalMinutes: 50 }, 'schedule.intervalMinutes', /50/],
    [{ service: [{ from: '07:30', newUsers: { mean: 1 } }] }, 'schedule.service[0].from', /inside an interval/],
  ])('is refused by field name: case %#', (changes, path, message) => {
    const scenario = { ...experiment1(), schedule: { intervalMinutes: 60, demand: day, ...changes } };
    expect(() => checkScenario(scenario)).toThrow(message);
    expect(() => checkScenario(scenario)).toThrow(path);
  });
});
