import { describe, expect, it } from 'vitest';
import { checkScenario } from '../../src-shared/scenario/check';
import { inputsOf } from '../../src-shared/scenario/inputs';
import { intervalStart, withStaffing } from '../../src-shared/scenario/schedule';
import { describeStaffing } from '../../src-shared/words/plan';
import { changed, experiment1 } from '../support';

const schedule = { intervalMinutes: 360, demand: [0, 1, 2, 1] };
const scenarioWith = (changes = {}) =>
  checkScenario(changed(experiment1(), { schedule, trade: 'call centre', ...changes })).scenario;

function wordsFor(reserved, changes) {
  const byInterval = [0, 7, 14, 7].map((servers, index) => ({
    start: intervalStart(schedule, index),
    servers,
    reserved: reserved[index],
    metrics: { lossNew: [null, 0.01, 0.2, 0.02][index] },
    meetsTargets: index !== 2,
  }));
  const result = { method: 'simulate', thresholds: [], metrics: { profit: 3 }, serverHours: 168, byInterval };
  const { lead, rest } = describeStaffing({ name: 'own', result }, scenarioWith(changes), 0.3);
  return [lead, ...rest].join(' ').replaceAll('\u00a0', ' ');
}

describe('a staffing in words', () => {
  it('gives the peak, the miss, the spells of holding back and the people to roster', () => {
    const words = wordsFor([0, 1, 2, 2], { targets: { maxLossNew: 0.05 } });
    expect(words).toContain('168 agent-hours a day, with a peak of 14 agents at 12:00');
    expect(words).toMatch(/in 1 of 3 open intervals\. The worst interval is 12:00–18:00 .*20 %/);
    expect(words).toContain('1 agent at 06:00–12:00 and 2 agents at 12:00–00:00');
    // 10, 20 and 10 people, for six hours each.
    expect(words).toContain('roster 240 hours a day, and 20 people at the peak');
  });

  it('gives the profit where there are no targets', () => {
    expect(wordsFor([0, 0, 0, 0], { targets: {} })).toMatch(/Its profit is 3 per.*No agents are held back/);
  });
});

describe('what a plan rests on', () => {
  it("includes the demand and the targets, but not the schedule's own servers", () => {
    const [usual, ...others] = [
      scenarioWith(),
      withStaffing(scenarioWith(), { servers: [0, 1, 2, 3], reserved: [0, 0, 1, 0] }),
      scenarioWith({ schedule: { ...schedule, demand: [1, 1, 2, 1] } }),
      scenarioWith({ targets: { maxLossNew: 0.123 } }),
    ].map((scenario) => inputsOf(scenario, 'staffing'));
    expect(others.map((inputs) => inputs === usual)).toEqual([true, false, false]);
  });
});
