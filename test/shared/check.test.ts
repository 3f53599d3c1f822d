import { describe, expect, it } from 'vitest';
import { checkScenario } from '../../src-shared/scenario/check';
import { describeInputs } from '../../src-shared/scenario/describe';
import { hasMoney, hasReturns } from '../../src-shared/scenario/parts';
import { changed, expectClose, experiment1, experiment2 } from '../support';

describe('an invalid scenario', () => {
  it.each([
    [
      'a row that does not sum to zero',
      { 'arrivals.D0.0.0': -1.2 },
      /^arrivals\.D0: row 1 of D0 \+ D1 sums to -0\.11792.*to -1\.08208/,
    ],
    ['a miss that its decimals do not explain', { 'arrivals.D0.0.0': -1.08508 }, /^arrivals\.D0: row 1/],
    ['a negative rate', { 'arrivals.D1.0.1': -0.0072 }, /^arrivals\.D1: row 1, column 2 is -0\.0072/],
    ['a negative retry rate', { 'returningUsers.retryRate': -1 }, /^returningUsers\.retryRate: is -1\. Give 0 or/],
    [
      'a reducible MAP',
      {
        arrivals: {
          D0: [
            [-1, 0],
            [0, -2],
          ],
          D1: [
            [1, 0],
            [1, 1],
          ],
        },
      },
      /^arrivals: .*reducible: phase 1 never leads to phase 2/,
    ],
    [
      'no arrivals',
      {
        arrivals: {
          D0: [
            [-1, 1],
            [1, -1],
          ],
          D1: [
            [0, 0],
            [0, 0],
          ],
        },
      },
      /^arrivals\.D1: is all 0/,
    ],
    ['matrices of two sizes', { 'arrivals.D1': [[1]] }, /^arrivals\.D1: has 1 row, but D0 has 2/],
    ['a ragged matrix', { 'arrivals.D0.1': [1] }, /^arrivals\.D0: row 2 has 1 entry/],
    [
      'a service that never ends',
      {
        'newUsers.service': {
          initial: [1, 0],
          S: [
            [-1, 1],
            [1, -1],
          ],
        },
      },
      /^newUsers\.service\.S: .*never ends/,
    ],
    [
      'a service row above zero',
      {
        'newUsers.service': {
          initial: [1, 0],
          S: [
            [-1, 2],
            [0, -1],
          ],
        },
      },
      /^newUsers\.service\.S: row 1 sums to 1/,
    ],
    ['a positive diagonal', { 'newUsers.service.S': [[0.5]] }, /^newUsers\.service\.S: row 1, column 1 is 0\.5/],
    [
      'initial probabilities that miss 1',
      { 'returningUsers.service.initial': [0.9] },
      /^returningUsers\.service\.initial: sums to 0\.9/,
    ],
    [
      'no steady state',
      {
        'returningUsers.returnProbability': 1,
        'returningUsers.giveUpProbability': 0,
        'returningUsers.impatienceRate': 0,
      },
      /^returningUsers\.returnProbability: .*no steady state/,
    ],
    ['thresholds out of order', { thresholds: [14, 8] }, /^thresholds: 8 comes after 14.*\[8,14\]/],
    ['more thresholds than servers', { servers: 1 }, /^thresholds: has 2 entries for 1 server/],
    ['a fractional threshold', { thresholds: [1.5] }, /^thresholds\[0\]: is 1\.5/],
    ['a misspelt field', { 'economics.servercost': 1 }, /^economics\.servercost: .*Did you mean "serverCost"/],
    ['a misspelt field of a short form', { arrivals: { rate: 1, scw: 2 } }, /^arrivals\.scw: .*Did you mean "scv"/],
    ['a percentage', { 'newUsers.returnProbability': 60 }, /^newUsers\.returnProbability: is 60.*0\.25 for 25 %/],
    ['a quoted number', { servers: '6' }, /^servers: is "6".*without quotation marks/],
    ['a missing field', { timeUnit: undefined }, /^timeUnit: is missing/],
    ['a newer format', { format: 2 }, /^format: is 2.*newer Holdback/],
    [
      'an infeasible correlation',
      { arrivals: { rate: 1, scv: 2, correlation: 0.4 } },
      /^arrivals\.correlation: is 0\.4.*between -0\.2\d+ and 0\.2499/,
    ],
  ])('is refused for %s', (_, changes, message) => {
    expect(() => checkScenario(changed(experiment1(), changes))).toThrow(message);
  });

  it('has all of its faults named at once', () => {
    expect(() => checkScenario(changed(experiment1(), { 'arrivals.D0.0.0': -2, thresholds: [2, 1] }))).toThrow(
      /arrivals\.D0.*\nthresholds/,
    );
  });
});

describe('rounding errors', () => {
  it('are repaired and reported in a printed MAP, which is kept as typed', () => {
    const arrivals = {
      D0: [
        [-1.0821, 0],
        [0, -0.0351],
      ],
      D1: [
        [1.0749, 0.0072],
        [0.0196, 0.0156],
      ],
    };
    const { scenario, model, corrections } = checkScenario(changed(experiment1(), { arrivals }));
    expectClose(model.arrivals.D0[1][1], -0.0352, 1e-14);
    expect(corrections).toEqual([expect.stringMatching(/^arrivals\.D0: row 2 .*-0\.0351 became -0\.0352/)]);
    expect(scenario.arrivals).toEqual(arrivals);
  });

  it("are reported for the paper's initial vectors, and not for exact input", () => {
    expect(checkScenario(experiment2()).corrections).toHaveLength(2);
    expect(checkScenario(experiment1()).corrections).toEqual([]);
  });
});

describe('a file that leaves parts out', () => {
  const plain = { timeUnit: 'minute', arrivals: { rate: 3.2 }, newUsers: { service: { mean: 3 } } };
  const { returningUsers } = experiment1();

  it('has no returns, no money and about as many servers as the load, and says so', () => {
    const { scenario, model, corrections } = checkScenario(plain);
    expect([hasReturns(scenario), hasMoney(scenario), model.servers]).toEqual([false, false, 10]);
    expect(corrections).toEqual(['servers: was not given; 10 was used, since the load is 9.6.']);
    expect(checkScenario(scenario)).toEqual({ scenario, model, corrections: [] });
  });

  it('counts return visits in that load, and reports a revenue that is given for first visits only', () => {
    const changes = { 'newUsers.returnProbability': 0.5, economics: { revenueNew: 4 } };
    const once = { ...returningUsers, returnProbability: 0, impatienceRate: 0 };
    const { scenario, corrections } = checkScenario(changed({ ...plain, returningUsers: once }, changes));
    expect(scenario).toMatchObject({ servers: 12, economics: { revenueNew: 4, revenueReturning: 0, serverCost: 0 } });
    expect(corrections[0]).toMatch(/^economics\.revenueReturning: was not given/);
  });

  it.each([
    [{ 'newUsers.returnProbability': 0.3 }, /^returningUsers: is missing, but newUsers\.returnProbability is 0\.3/],
    [{ returningUsers }, /^newUsers\.returnProbability: is missing.*remove returningUsers/],
    [{ 'arrivals.rate': 3000 }, /^servers: is missing, and the load of 9,000 is over the limit/],
    [
      {
        'newUsers.returnProbability': 1,
        returningUsers: { ...returningUsers, returnProbability: 1, impatienceRate: 0 },
      },
      /^servers: is missing, and users who return for ever/,
    ],
  ])('is refused where a default would mislead: %j', (changes, message) => {
    expect(() => checkScenario(changed(plain, changes))).toThrow(message);
  });

  it('is described without them, in rows that line up with those of a full scenario', () => {
    const rows = describeInputs(
      checkScenario({ ...plain, trade: 'beds', currency: '€', economics: { serverCost: 2 } }),
    );
    const shown = rows.filter(({ applies }) => applies).map(({ label, text }) => `${label}: ${text}`);
    expect(shown).toContain('Cost of a bed: €2 per minute');
    expect(shown.join()).not.toMatch(/returning|server|user|visit|phase/i);
    expect(rows).toHaveLength(describeInputs(checkScenario(experiment1())).length);
  });
});

it.each([
  ['Call\u00a0Center', 'call centre'],
  ['licenses ', 'licences'],
])('reads the trade %j as %s', (trade, meant) => {
  expect(checkScenario({ ...experiment1(), trade }).scenario.trade).toBe(meant);
});
