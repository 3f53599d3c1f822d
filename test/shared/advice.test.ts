import { describe, expect, it } from 'vitest';
import { filledUp, isFlat, starOf } from '../../src-shared/results/best';
import { axisValues, pairGrid, widened } from '../../src-shared/results/grid';
import { formatMeasure } from '../../src-shared/results/measures';
import { adviceOf, describeDrawbacks } from '../../src-shared/words/recommendation';
import { describeMethods } from '../../src-shared/words/result';
import { experiment1, holdback } from '../support';

const scenario = { ...experiment1(), trade: 'call centre', currency: '£' };
const plain = (text) => text.replaceAll('\u00a0', ' ');
const cell = (threshold, profit, { lossNew = 0, method = 'exact' } = {}) => ({
  thresholds: [threshold],
  metrics: { profit, lossNew },
  accuracy: {},
  method,
});

describe('the advice', () => {
  const headline = {
    thresholds: [0],
    profit: 110,
    profitWithoutReservation: 100,
    lossNew: 0.2,
    gainUncertainty: 0,
    meetsTargets: true,
    method: 'exact',
  };
  const staffing = { servers: 9, thresholds: [], profit: 132, gainUncertainty: 0, fewest: null, method: 'exact' };
  const rule = 'Hold one agent back at all times: 10 % more profit.';

  it.each([
    [{}, {}, 'Go from 6 to 9 agents: 20 % more profit.'],
    [{}, { method: 'estimate' }, 'Go from 6 to about 9 agents: about 20 % more profit.'],
    [{}, { profit: 119 }, rule],
    [{}, { gainUncertainty: 30 }, rule],
    [{ meetsTargets: false }, { profit: 90, fewest: 9 }, 'You need 9 agents to meet your targets.'],
    [{ meetsTargets: false }, { fewest: 7 }, 'Go from 6 to 9 agents: 20 % more profit. Your targets need 7 or more.'],
    [{ profit: 95 }, { servers: 6 }, 'Hold one agent back at all times: that meets your targets, for 5 % less profit.'],
  ])('leads with the bigger decision: %j, %j', (today, sized, lead) => {
    expect(plain(adviceOf({ ...headline, ...today, staffing: { ...staffing, ...sized } }, scenario).lead)).toBe(lead);
  });

  it('warns of a policy that earns less than none', () => {
    const warnings = [99, 101].map((profit) => plain(describeDrawbacks(cell(3, profit), cell(0, 100), scenario)));
    expect(warnings).toEqual(['Earns £1 per minute (1 %) less than holding none back.', '']);
  });
});

describe('a figure', () => {
  it.each([
    ['profit', -12.5, '£', '-£12.5 per minute'],
    ['profit', 12.5, 'SEK', '12.5 SEK per minute'],
    ['lossNew', 1.7e-20, '£', 'under 0.001 %'],
    ['meanBusy', 3, '£', '3 agents'],
  ])('%s of %f', (key, value, currency, text) =>
    expect(plain(formatMeasure(key, value, { ...scenario, currency }))).toBe(text),
  );

  it('is counted under its own method', () => {
    expect(describeMethods(['estimate', 'exact', 'estimate'].map((method) => ({ method })))).toMatch(
      /1 of these 3 are exact.*2 of these 3 are quick estimates/,
    );
  });

  it.each([['solve'], ['sweep'], ['optimize'], ['compare'], ['what-if'], ['size', '--max-loss-new', '0.2']])(
    'is not called exact by %s when it is estimated',
    (...[command, ...options]) => {
      const { stdout } = holdback(command, 'examples/paper-exponential.json', '--method', 'estimate', ...options);
      expect(stdout).toContain('quick estimates');
      expect(stdout).not.toMatch(/exact/i);
    },
  );
});

describe('a heatmap', () => {
  it('stars a confirmed cell that meets the targets', () => {
    const estimates = [1, 2, 3].map((threshold) => cell(threshold, 20 + threshold, { method: 'estimate' }));
    const cells = filledUp([cell(1, 10), cell(2, 12, { lossNew: 0.5 })], estimates);
    expect(cells.map(({ metrics }) => metrics.profit)).toEqual([10, 12, 23]);
    expect([starOf(cells), starOf(cells, { maxLossNew: 0.1 }), starOf(estimates)]).toEqual([
      cells[1],
      cells[0],
      estimates[2],
    ]);
    expect(starOf([cells[1]], { maxLossNew: 0.1 })).toBeUndefined();
  });

  it('is flat within 0.25 %', () => {
    expect([99.8, 99.7].map((profit) => isFlat([cell(1, 100), cell(2, profit)]))).toEqual([true, false]);
  });

  it.each([
    [[20, 25], 10, 30],
    [[25, 30], 20, 40],
    [[20, 30], 10, 40],
  ])('widens towards the edge that %j lies on', (policy, min, max) => {
    const range = { min: 20, max: 30, step: 1 };
    expect(widened(range, pairGrid(axisValues(range), 6), policy)).toEqual({ min, max, step: 1 });
  });
});
