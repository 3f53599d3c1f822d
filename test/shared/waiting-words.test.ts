import { describe, expect, it } from 'vitest';
import { policyRows, stacked } from '../../src-shared/export/csv';
import { leadMeasure } from '../../src-shared/results/best';
import { tornadoChanges } from '../../src-shared/results/parameters';
import { checkScenario } from '../../src-shared/scenario/check';
import { formatResult } from '../../src-shared/words/result';
import { longRunNote } from '../../src-shared/words/wait';
import { changed, experiment1, planner, readJson } from '../support';

const line = (changes = {}) => checkScenario(changed(planner('erlang-c'), changes));
const redial = { probability: 0.5, delay: 0.1 };

it.each([
  [20 / 3600, undefined, '20 s'],
  [0.05, undefined, '3 min'],
  [1e-9, undefined, 'under 0.01 s'],
  [0.01, [0.009, 0.011], '36 ± 3.6 s'],
])('writes a wait of %f hours in the unit that suits it', (meanWait, interval, text) => {
  const result = { metrics: { meanWait }, intervals: { meanWait: interval } };
  expect(formatResult('meanWait', result, { timeUnit: 'hour' }).replaceAll('\u00a0', ' ')).toBe(text);
});

it.each([
  [{}, 'wait their turn, for as long as it takes.'],
  [{ 'newUsers.waiting': { patience: 1, places: 2 } }, 'hangs up or finds the line full does not try again.'],
  [{ 'newUsers.waiting': { patience: 1 }, 'newUsers.redial': redial }, 'One who hangs up may try again.'],
  [{ 'newUsers.waiting': undefined, 'newUsers.redial': redial }, 'does not queue, but may try again.'],
  [{ 'newUsers.waiting': { places: 0 } }, 'does not queue, and does not try again.'],
])('states the assumptions of %j', (changes, ending) => expect(longRunNote(line(changes).scenario)).toContain(ending));

it.each([
  [{ targets: {} }, 'serviceLevel'],
  [{ targets: { maxMeanWait: 1 } }, 'meanWait'],
  [{ targets: { maxLossNew: 0.1 }, 'newUsers.waiting.patience': 1 }, 'lossNew'],
  [{ economics: { serverCost: 1 } }, 'profit'],
])('leads %j with %s', (changes, key) => expect(leadMeasure(line(changes).scenario)).toBe(key));

it('varies only the inputs that apply', () => {
  const varied = ({ model }) => [...new Set(tornadoChanges(model, 0.2).flat().flatMap(Object.keys))];
  const basic = ['demand', 'servers', 'serviceNew'];
  expect(varied(line())).toEqual(basic);
  const full = line({ 'newUsers.waiting.patience': 1, 'newUsers.redial': redial, economics: { waitingCost: 2 } });
  expect(varied(full)).toEqual([...basic, 'patience', 'redialProbability', 'waitingCost']);
});

describe('a CSV file of policies', () => {
  const policy = { thresholds: [], method: 'simulate', metrics: { profit: 3, serviceLevel: 0.9 }, intervals: {} };
  const [plain, waiting] = [experiment1(), readJson('examples/support-line.json')].map((each) =>
    policyRows(each, [policy]),
  );

  it('adds the measures of waiting after all other columns', () => {
    expect(plain[0]).not.toContain('serviceLevel');
    expect(waiting[0].slice(0, plain[0].length + 1)).toEqual([...plain[0], 'serviceLevel']);
  });

  it('lines up scenarios that have different columns', () => {
    const exact = policyRows(line().scenario, [{ ...policy, intervals: undefined }]);
    const [head, ...rows] = stacked([plain, exact]);
    expect(rows.map((row) => row[head.indexOf('serviceLevel')])).toEqual([null, 0.9]);
  });

  it('gives an overloaded number of servers no figures', () => {
    const [, row] = policyRows(line().scenario, [{ ...policy, metrics: { profit: 3, meanWaiting: null } }]);
    expect(row.filter((cell) => cell !== null)).toEqual(['hour', 'overloaded', 'Hundred calls a half hour']);
  });
});
