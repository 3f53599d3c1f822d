import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { axisValues, pairGrid } from '../../src-shared/results/grid';
import { changed, expectClose, experiment1, paperGrid, planner, readJson } from '../support';
import { openService } from './support';

describe('a stored result', () => {
  async function withRecommendation() {
    const client = openService();
    await client.analyse(1, 'optimise', { reserve: 1 });
    const isCurrent = async () => (await client.call('analysis.latest', { scenarioId: 1, kind: 'optimise' })).isCurrent;
    const save = (changes) => client.call('scenario.save', { id: 1, scenario: changed(experiment1(), changes) });
    return { ...client, isCurrent, save };
  }

  it('stays current through a new name or policy, and not through a new input', async () => {
    const { isCurrent, save } = await withRecommendation();
    expect([(await save({ name: 'Renamed', thresholds: [3] })).headline.thresholds, await isCurrent()]).toEqual([
      [0],
      true,
    ]);
    expect([(await save({ 'economics.penaltyNew': 4 })).headline, await isCurrent()]).toEqual(['out of date', false]);
    expect([(await save({})).headline.thresholds, await isCurrent()]).toEqual([[0], true]);
  });

  it('is out of date under another solver version', async () => {
    const { service, libraryFile } = await withRecommendation();
    service.close();
    new Database(libraryFile).exec('UPDATE results SET solver_version = solver_version - 1').close();
    expect(
      (await openService(libraryFile).call('analysis.latest', { scenarioId: 1, kind: 'optimise' })).isCurrent,
    ).toBe(false);
  });

  it('survives the trash, until that is emptied', async () => {
    const { call, isCurrent } = await withRecommendation();
    await call('scenario.setTrashed', { id: 1, isTrashed: true });
    expect(await isCurrent()).toBe(true);
    await call('scenario.emptyTrash');
    expect(await call('analysis.latest', { scenarioId: 1, kind: 'optimise' })).toBeNull();
    expect(await call('scenario.list')).toHaveLength(6);
  });
});

describe('the service', () => {
  it('saves no invalid scenario', async () => {
    const { call } = openService();
    await expect(
      call('scenario.save', { id: 1, scenario: changed(experiment1(), { thresholds: [2, 1] }) }),
    ).rejects.toThrow(/thresholds/);
    expect((await call('scenario.get', { id: 1 })).scenario).toEqual(experiment1());
  });

  it("compares a scenario in another time unit in the first one's", async () => {
    const other = changed(experiment1(), { timeUnit: 'hour' });
    const { optima } = await openService().analyse(1, 'contrast', {
      reserve: 2,
      grid: paperGrid(3),
      otherId: 2,
      other,
    });
    expectClose(optima[1].best.metrics.profit, 4.897111544 / 60, 1e-9);
  });

  it("suggests the paper's range for its experiments, and a wide one for a large orbit", async () => {
    const { call } = openService();
    const rangeOf = async (changes) =>
      (await call('scenario.estimate', { scenarios: [changed(experiment1(), changes)] })).range;
    expect(await rangeOf({})).toEqual({ min: 1, max: 30, step: 1 });
    const { min, max, step } = await rangeOf({
      servers: 4,
      'returningUsers.retryRate': 0.0008,
      'returningUsers.impatienceRate': 1e-5,
    });
    // The reference case has a mean orbit of 1,747.
    expect([min > 1000 && min < 1700, max > 1800 && max < 2600, (max - min) / step <= 40]).toEqual([true, true, true]);
  });
});

it.each([
  ['charging site', readJson('examples/charging-site.json')],
  ['support line', planner('support-line')],
  ['call centre', readJson('examples/call-centre.json')],
])('offers the %s a heatmap that holds its recommendation, and a cell that earns as much', async (_, scenario) => {
  const { call, analyse } = openService();
  const { id } = await call('scenario.save', { id: null, scenario });
  const values = axisValues((await call('scenario.estimate', { scenarios: [scenario] })).range);
  const { recommended } = await analyse(id, 'optimise', { reserve: 2 });
  for (const threshold of recommended.thresholds)
    expect(threshold === 0 ? values[0] === 0 : values[0] < threshold && threshold < values.at(-1)).toBe(true);
  const { best } = await analyse(id, 'sweep', { grid: pairGrid(values, 2) });
  expect(best.metrics.profit).toBeGreaterThan(0.9999 * recommended.metrics.profit);
});
