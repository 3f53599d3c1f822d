import { describe, expect, it } from 'vitest';
import { recut } from '../../src-renderer/wizard/clock';
import { newDraft } from '../../src-renderer/wizard/draft';
import { shapedDemand } from '../../src-renderer/wizard/opening-hours';
import { readDraft } from '../../src-renderer/wizard/read-draft';
import { sum } from '../../src-shared/laws/matrix';
import { checkScenario } from '../../src-shared/scenario/check';
import { describeInputs } from '../../src-shared/scenario/describe';
import { offeredVisits } from '../../src-shared/scenario/offered';
import { peakLoad } from '../../src-shared/scenario/peak-load';
import { describeOddLoad, describeOverload } from '../../src-shared/words/load';
import { readJson } from '../support';

const read = (base, changes) => readDraft({ ...newDraft(base), ...changes }, '.');
const hourly = (schedule, mean = 1, more = {}) =>
  checkScenario({
    timeUnit: 'hour',
    arrivals: { rate: 10, scv: 3 },
    newUsers: { service: { mean } },
    schedule,
    ...more,
  });
const planned = hourly({
  intervalMinutes: 360,
  demand: [0, 1, 2, 0.5],
  returns: [0, 2, 1, 1],
  servers: [0, 14, 25, 9],
  reserved: [0, 1, 2, 0],
  service: [
    { from: '6:00', newUsers: { mean: 1 } },
    { from: '18:00', newUsers: { mean: 3 } },
  ],
}).scenario;
const line = readJson('examples/support-line.json');

describe('demand by the clock', () => {
  it('comes back to the last digit where nothing is typed', () => {
    for (const scenario of [planned, checkScenario(readJson('examples/support-week.json')).scenario])
      expect(read(scenario, {}).checked.scenario).toEqual(scenario);
    expect(read(planned, {}).clock.clock.users.map(Math.round)).toEqual([0, 60, 120, 30]);
  });

  it('keeps the total, the burstiness and the plan under another interval', () => {
    const clock = recut(read(planned, {}).clock.clock, 720, 1);
    const { arrivals, schedule } = read(planned, { clock, dropped: ['reserved'] }).checked.scenario;
    expect(arrivals).toEqual({ rate: 210 / 24, scv: 3 });
    expect(schedule).toMatchObject({
      returns: [1, 1],
      servers: [14, 25],
      service: [{ from: '00:00' }, { from: '12:00' }],
    });
    expect(schedule.reserved).toBeUndefined();
    expect(sum(recut(clock, 45, 7).users)).toBeCloseTo(7 * 210, 6);
  });

  it('gives each interval the typed total, with return visits', () => {
    const clock = { intervalMinutes: 480, users: [0, 800, 4000] };
    const { model } = read(line, { clock, parts: { clock: true, totals: true } }).checked;
    expect(offeredVisits(model).map(({ rate }) => Number(rate.toFixed(6)))).toEqual([0, 100, 500]);
  });

  it('carries Sunday night into Monday', () => {
    const hours = [0, 1, 2, 3, 4, 5, 6].map((day) => ({ isOpen: day === 6, from: '22:30', to: '02:00' }));
    const minutes = shapedDemand(hours, 'flat', { intervalMinutes: 60, length: 168 });
    expect([...minutes.slice(0, 3), ...minutes.slice(-3)]).toEqual([60, 60, 0, 0, 30, 60]);
  });

  it('is refused with nobody in it', () => {
    const { errors } = read(line, { clock: { intervalMinutes: 720, users: [0, 0] }, parts: { clock: true } });
    expect(errors['schedule.total']).toMatch(/Every interval is 0/);
  });

  it('is described in users', () => {
    const rows = Object.fromEntries(describeInputs(checkScenario(planned)).map(({ label, text }) => [label, text]));
    expect(rows).toMatchObject({
      Servers: 'up to 25, by interval',
      'New users': '210 a day',
      Open: '18 hours a day',
      'New users in the busiest interval': '120, 12:00',
      'Mean service time, new users from 18:00': '3 hours',
    });
  });
});

describe('the load of a day', () => {
  const rush = { intervalMinutes: 60, demand: Array.from({ length: 24 }, (_, hour) => Number(hour === 8)) };

  it('peaks as the infinite-server formula says, and sets the default of servers', () => {
    const { model } = hourly(rush, 3);
    expect(peakLoad(model)).toBeCloseTo((30 * (1 - Math.exp(-1 / 3))) / (1 - Math.exp(-8)), 9);
    expect(model.servers).toBe(9);
  });

  it('is judged by the peak, but an endless line by the average', () => {
    expect(describeOddLoad(hourly(rush, 1, { servers: 12 }))).toBeNull();
    expect(describeOddLoad(hourly(rush, 1, { servers: 2 }))).toMatch(/6.3 servers busy at the peak/);
    const waits = (mean) => hourly(rush, 1, { servers: 2, newUsers: { service: { mean }, waiting: {} } });
    expect(describeOverload(waits(4))).toBeNull();
    expect(describeOverload(waits(6))).toMatch(/2.5 servers busy on average/);
  });
});
