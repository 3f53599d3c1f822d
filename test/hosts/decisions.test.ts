import { describe, expect, it } from 'vitest';
import {
  changed,
  expectClose,
  expectMetrics,
  experiment1,
  holdback,
  holdbackJson,
  reference,
  scratchFile,
} from '../support';

const EXPERIMENT_1 = 'examples/paper-exponential.json';
const { optimum, experiment1WithoutReservationByServers: byServers } = reference('decisions');
const fileOf = (changes) => scratchFile('scenario.json', changed(experiment1(), changes));

describe('holdback optimize', () => {
  it.each(optimum)(
    'gives the reference policy and bound for $reserve reserved',
    ({ reserve, thresholds, profit, noReservationProfit, upperBound }) => {
      const result = holdbackJson('optimize', EXPERIMENT_1, '--reserve', `${reserve}`);
      expect([result.best.thresholds, result.exhaustive]).toEqual([thresholds, true]);
      expectClose(result.best.metrics.profit, profit, 1e-9);
      expectClose(result.noReservation.metrics.profit, noReservationProfit, 1e-9);
      expectClose(result.upperBound, upperBound, 1e-9);
    },
  );

  it('keeps to a target, and shows the nearest policy where none can', () => {
    const met = holdbackJson('optimize', EXPERIMENT_1, '--max-loss-new', '25%');
    expect([
      met.meetsTargets,
      met.best.metrics.lossNew <= 0.25,
      met.best.metrics.profit > optimum[0].noReservationProfit,
    ]).toEqual([true, true, true]);
    expect(holdback('optimize', EXPERIMENT_1, '--max-loss-new', '0.05').stdout).toMatch(
      /No policy .* targets\. The nearest: hold no servers back/,
    );
  });

  it('works on 400 servers by simulation, and says so', () => {
    const file = fileOf({ servers: 400, arrivals: { rate: 52 }, thresholds: [] });
    const result = holdbackJson('optimize', file, '--reserve', '16', '--time-limit', '10');
    expect(result).toMatchObject({
      method: 'simulate',
      searchedBy: 'simulation',
      exhaustive: false,
      upperBound: null,
      upperBoundNote: expect.any(String),
    });
    expect(result.best.intervals.profit[0]).toBeGreaterThan(result.noReservation.intervals.profit[1]);
  });
});

describe('holdback size', () => {
  it('needs ten servers for a new-user loss of 5 %, and knows how much demand they can take', () => {
    const { servers, best, tried } = holdbackJson('size', EXPERIMENT_1, '--reserve', '0', '--max-loss-new', '0.05');
    expect([servers, best.thresholds]).toEqual([10, []]);
    expect(tried.map((each) => each.servers)).toEqual(expect.arrayContaining([9, 10, 11]));
    for (const each of tried) {
      const { servers: count, ...metrics } = byServers.find((row) => row.servers === each.servers);
      expectMetrics(each.metrics, metrics, 1e-8);
      expect(each.meetsTargets).toBe(count >= 10);
    }
  });

  it('finds the demand at which Erlang B reaches the target', () => {
    const file = fileOf({ servers: 2, arrivals: { rate: 0.25 }, 'newUsers.returnProbability': 0 });
    // Two servers lose a fifth at a load of 1, which is twice this one.
    const { demandFactor, servers } = holdbackJson('size', file, '--max-loss-new', '0.2');
    expect([servers, demandFactor <= 2, demandFactor > 1.98]).toEqual([2, true, true]);
  });

  it.each(['optimize', 'size', 'what-if'])('%s refuses to reserve more servers than there are', (command) => {
    const { status, stderr } = holdback(command, EXPERIMENT_1, '--reserve', '7', '--max-loss-new', '0.05');
    expect([status, stderr]).toEqual([2, expect.stringContaining('--reserve: is 7, but the scenario has 6 servers')]);
  });

  it('finds the most profitable number under a server cost', () => {
    const richest = byServers.reduce((a, b) => (b.profit - b.servers > a.profit - a.servers ? b : a));
    expect(holdbackJson('size', fileOf({ 'economics.serverCost': 1 }), '--reserve', '0')).toMatchObject({
      servers: richest.servers,
      fewest: null,
    });
  });

  it('says why a target is out of reach, and asks for one where there is none', () => {
    expect(holdbackJson('size', EXPERIMENT_1, '--max-loss-returning', '0.005')).toMatchObject({
      servers: null,
      obstacle: expect.stringMatching(/0\.99\s% .* drift away/),
    });
    expect(holdback('size', EXPERIMENT_1)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--max-loss-new/),
    });
  });
});

describe('holdback what-if', () => {
  it('gives each cell of a map the policy that the optimiser gives that scenario', () => {
    const { points } = holdbackJson(
      'what-if',
      EXPERIMENT_1,
      '--across',
      'penaltyReturning=0:20:3',
      '--up',
      'servers=4:6:2',
    );
    expect(points[4]).toMatchObject({ changes: { penaltyReturning: 10, servers: 6 }, best: { thresholds: [8, 14] } });
    for (const { changes, best } of points) {
      const file = fileOf({ servers: changes.servers, 'economics.penaltyReturning': changes.penaltyReturning });
      expectClose(best.metrics.profit, holdbackJson('optimize', file).best.metrics.profit, 1e-8);
    }
  });

  it('marks a cell that has no steady state', () => {
    const file = fileOf({ servers: 2, 'returningUsers.impatienceRate': 0 });
    const { points } = holdbackJson(
      'what-if',
      file,
      '--across',
      'giveUpProbability=0:1:2',
      '--up',
      'returnProbabilityReturning=0.5:1:2',
    );
    expect(points.map(({ best }) => best === null)).toEqual([false, false, true, false]);
  });

  it('varies each input in turn', () => {
    const { points } = holdbackJson('what-if', EXPERIMENT_1, '--reserve', '0');
    const profitIf = (changes) =>
      points.find((point) => JSON.stringify(point.changes) === JSON.stringify(changes)).best.metrics.profit;
    expectClose(profitIf({ servers: 7 }), byServers[1].profit, 1e-8);
    expectClose(profitIf({ revenueNew: 2.4 }) - profitIf({}), 0.4 * byServers[0].throughputNew, 1e-7);
  });
});
