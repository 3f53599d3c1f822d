import { describe, expect, it } from 'vitest';
import { solveChain } from '../../src-main/solver/chain/solve-chain';
import { range } from '../../src-shared/laws/matrix';
import { changed, expectClose, holdback, holdbackJson, modelOf, reference, scratchFile } from '../support';

/** 100 calls a half hour, of 3 minutes each. */
const ERLANG_C = {
  timeUnit: 'minute',
  servers: 10,
  arrivals: { rate: 100 / 30 },
  newUsers: { service: { mean: 3 }, waiting: {} },
  answerWithin: 1 / 3,
};
const fileOf = (scenario, changes = {}) => scratchFile('scenario.json', changed(scenario, changes));
const caseOf = (name) => reference('lines').find(({ scenario }) => scenario.name === name).scenario;

describe('sizing a line', () => {
  it('needs 14 agents for 80 % in 20 s, as 13 give 79.56 %, and starts from an overloaded number', () => {
    const { servers, tried, erlangC } = holdbackJson('size', fileOf(ERLANG_C), '--min-service-level', '80%');
    const at = (count) => tried.find((each) => each.servers === count);
    expect([servers, erlangC.servers, at(10).meetsTargets, at(10).metrics.meanWait]).toEqual([14, 14, false, null]);
    expectClose(at(13).metrics.serviceLevel, 0.7956, 1e-4);
    expectClose(erlangC.serviceLevel, 0.88835002, 1e-7);
  });

  it.each([['5s'], ['0.08333']])('takes a mean wait of %s', (wait) => {
    // Erlang C gives 7.8 s with 14 agents, and 3.7 s with 15.
    expect(holdbackJson('size', fileOf(ERLANG_C), '--max-mean-wait', wait).servers).toBe(15);
  });

  it('finds the most profitable number past the overloaded ones', () => {
    const { mostProfitable, fewest } = holdbackJson(
      'size',
      fileOf(ERLANG_C, { servers: 4, economics: { serverCost: 1, waitingCost: 1 } }),
    );
    // Erlang C has 2.25, 0.95 and 0.44 waiting with 12, 13 and 14 agents.
    expect([mostProfitable, fewest]).toEqual([13, null]);
  });

  it('needs fewer agents than Erlang C where callers hang up', () => {
    const { fewest, erlangC, best } = holdbackJson('size', 'examples/support-line.json');
    // On the whole load of 33.75, Erlang C gives 80.5 % with 39 agents, and Erlang A 79.3 % with 34.
    // Here a caller who hangs up does not come back tomorrow.
    expect([[33, 34, 35].includes(fewest), erlangC.servers, best.method]).toEqual([true, 39, 'simulate']);
  });

  it("gives a rule that needs no count beside the paper's (8, 14)", () => {
    const { tried } = holdbackJson('size', 'examples/paper-exponential.json', '--max-loss-new', '50%');
    const { recommended, withoutCount } = tried.find(({ servers }) => servers === 6);
    expect([recommended.thresholds, withoutCount.thresholds.some(Boolean)]).toEqual([[8, 14], false]);
  });

  it('takes a service level where nobody waits as the share served at once', () => {
    const file = fileOf(ERLANG_C, { 'newUsers.waiting': undefined, answerWithin: undefined });
    // Erlang B for a load of 10 loses 5.7 % with 14 servers, and 3.6 % with 15.
    expect(holdbackJson('size', file, '--min-service-level', '95%').servers).toBe(15);
    expect(holdback('size', file, '--min-service-level', '95%').stdout).toContain('Nobody waits in this scenario');
  });
});

describe('an overloaded line', () => {
  it.each(['solve', 'optimize', 'sweep', 'compare'])('is refused in words by %s', (command) => {
    expect(holdback(command, fileOf(ERLANG_C))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/overloaded.*3\.333 new users.*10 servers.*Add servers/),
    });
  });

  it.each([
    ['servers that are held back', { servers: 12, thresholds: [0, 0] }],
    ['users who always redial', { 'newUsers.waiting': undefined, 'newUsers.redial': { probability: 1, delay: 5 } }],
    [
      'returning users',
      {
        servers: 14,
        'newUsers.returnProbability': 0.5,
        returningUsers: {
          service: { mean: 3 },
          returnProbability: 0,
          retryRate: 0.1,
          giveUpProbability: 1,
          impatienceRate: 0,
          waiting: {},
        },
      },
    ],
  ])('is refused where the cause is %s', (_, changes) => {
    expect(holdback('solve', fileOf(ERLANG_C, changes))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('overloaded'),
    });
  });

  it('is a cell without an answer in a map', () => {
    const { points } = holdbackJson(
      'what-if',
      fileOf(ERLANG_C, { servers: 14 }),
      '--across',
      'servers=10:11:2',
      '--up',
      'demand=3:3.5:2',
    );
    expect(points.map(({ best }) => best === null)).toEqual([false, false, true, false]);
  });
});

describe('policies with lines', () => {
  const scenario = changed(caseOf('New users wait under thresholds'), { 'economics.penaltyReturning': 20 });

  it.each([[[]], [['--min-service-level', '0.62']]])(
    'are searched to within 0.05 %% of the best of a full sweep, with %j',
    (targets) => {
      const model = modelOf(scenario);
      const all = range(10).flatMap((second) => [[second], ...range(second + 1).map((first) => [first, second])]);
      const allowed = [[], ...all]
        .map((policy) => solveChain(model, policy, 1e-5).metrics)
        .filter(({ serviceLevel }) => serviceLevel >= (targets[1] ?? 0));
      const { best, upperBound, upperBoundNote } = holdbackJson('optimize', fileOf(scenario), ...targets);
      expectClose(best.metrics.profit, Math.max(...allowed.map(({ profit }) => profit)), 5e-4);
      expect([best.method, upperBound, upperBoundNote]).toEqual(['exact', null, expect.stringContaining('wait')]);
    },
  );

  it('are swept and compared', () => {
    expect(holdbackJson('sweep', fileOf(scenario), '--max', '5').cells).toHaveLength(10);
    expect(
      holdbackJson('compare', fileOf(scenario)).rows.map(({ realMetrics }) => realMetrics.serviceLevel > 0),
    ).toEqual([true, true, true, true]);
  });

  it('are not given to an engine that would ignore the line', () => {
    expect(holdback('solve', fileOf(scenario), '--method', 'elimination')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('users who wait'),
    });
  });
});

it('leaves the measures of waiting out of a scenario that does not speak of it', () => {
  expect(holdbackJson('solve', 'examples/paper-exponential.json').metrics).not.toHaveProperty('serviceLevel');
});
