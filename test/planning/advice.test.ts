import { describe, expect, it } from 'vitest';
import { recommend } from '../../src-main/planning/advice';
import { runCompare } from '../../src-main/planning/compare';
import { runSweep } from '../../src-main/planning/sweep';
import {
  changed,
  expectClose,
  experiment1,
  holdbackJson,
  modelOf,
  paperGrid,
  plannerFile,
  reference,
} from '../support';
import { inThisThread } from './support';

describe('the recommendation', () => {
  const policy = (thresholds, profit, lossNew = 0, profitSamples = undefined) => ({
    thresholds,
    metrics: { profit, lossNew },
    accuracy: {},
    profitSamples,
  });
  const advised = (policies, targets = {}) => recommend(policies, targets).thresholds;

  it('is the simplest rule within 0.25 % of the best', () => {
    const others = [policy([0, 0], 99.9), policy([5], 99.95), policy([5, 9], 100)];
    expect(advised([policy([], 99.76), policy([0], 99.8), ...others])).toEqual([]);
    expect(advised([policy([], 99.74), policy([0], 99.8), ...others])).toEqual([0]);
    expect(advised([policy([], 99.74), policy([0], 99), ...others])).toEqual([0, 0]);
    expect(advised([policy([], 90), policy([4], 99.8), ...others.slice(1)])).toEqual([5]);
  });

  it('meets the targets, even where a simpler rule earns more', () => {
    expect(advised([policy([], 100, 0.2), policy([0], 80, 0.05), policy([3], 90, 0.1)], { maxLossNew: 0.1 })).toEqual([
      3,
    ]);
  });

  it('takes no gain that is within the noise', () => {
    const none = policy([], 100, 0, [100, 100, 100, 100, 100, 100, 100, 100]);
    expect(advised([none, policy([7], 101, 0, [99, 103, 99, 103, 99, 103, 99, 103])])).toEqual([]);
    expect(advised([none, policy([7], 101, 0, [101, 101.1, 100.9, 101, 101, 101, 101, 101])])).toEqual([7]);
  });

  it.each([
    [plannerFile('bank'), []],
    [plannerFile('support-line'), [0]],
    ['examples/paper-exponential.json', [8, 14]],
    ['examples/paper-phase-type.json', [7, 16]],
  ])('for %s is %j, confirmed exactly', (file, thresholds) => {
    const { recommended, best, withoutCount } = holdbackJson('optimize', file);
    expect(recommended).toMatchObject({ thresholds, method: 'exact' });
    expect(best.metrics.profit).toBeGreaterThanOrEqual(recommended.metrics.profit);
    expect(withoutCount?.thresholds ?? null).toEqual(thresholds.length === 2 ? [0] : null);
  });

  it('is the same in optimize, size, what-if and compare', () => {
    const file = 'examples/charging-site.json';
    const { thresholds } = holdbackJson('optimize', file).recommended;
    const others = [
      holdbackJson('size', file).tried.find(({ servers }) => servers === 6).recommended,
      holdbackJson('what-if', file, '--across', 'servers=5:6:2', '--up', 'demand=3:3.5:2').points[3].best.recommended,
      holdbackJson('compare', file).recommended[0],
    ];
    expect(others.map((each) => each.thresholds)).toEqual([thresholds, thresholds, thresholds]);
  });
});

it('compares a textbook scenario by one search and one sweep', async () => {
  const tasks = [];
  const context = inThisThread({}, (name, { work }) => tasks.push(work?.grid ? 'sweep' : name));
  const model = modelOf(changed(experiment1(), { arrivals: { rate: 0.8 } }));
  const { isTextbook, sweeps, rows } = await runCompare(context, model, { reserve: 2, targets: {} }, paperGrid(5));
  const counts = ['search', 'sweep'].map((name) => tasks.filter((each) => each === name).length);
  expect([isTextbook, sweeps.length, rows.length, counts]).toEqual([true, 4, 4, [1, 1]]);
});

it('fills the cells that a sweep does not solve with labelled estimates near the exact ones', async () => {
  const { cells, estimates } = await runSweep(
    inThisThread({ method: 'iteration' }),
    modelOf(experiment1()),
    paperGrid(),
  );
  const exact = new Map(reference('paper-profit-grids').exponential.map(([g1, g2, profit]) => [`${g1},${g2}`, profit]));
  expect(cells.length + estimates.length).toBe(435);
  for (const { thresholds, metrics, method } of estimates) {
    expect(method).toBe('estimate');
    expectClose(metrics.profit, exact.get(thresholds.join()), 0.005, thresholds.join());
  }
});
