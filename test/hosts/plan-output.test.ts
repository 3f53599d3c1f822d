import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { holdback, reference, scratchFile, scratchFolder } from '../support';

const [{ scenario }] = reference('plans');
const QUICKLY = ['--method', 'estimate'];

function planWithCsv(file, ...options) {
  const path = join(scratchFolder(), 'plan.csv');
  const { stdout } = holdback('plan', file, ...QUICKLY, '--csv', path, ...options);
  const { data } = Papa.parse(readFileSync(path, 'utf8').trim(), { header: true, dynamicTyping: true });
  return { stdout, rows: data };
}

describe('what holdback plan prints and writes', () => {
  it('sets the plan beside Erlang, whose 706 server-hours miss 15 intervals and lose 63 % in the worst', () => {
    const { stdout, rows } = planWithCsv(scratchFile('bays.json', scenario), '--shrinkage', '50%');
    const hours = rows.reduce((total, { servers }) => total + servers, 0);
    expect(stdout).toContain(`Plan about ${hours} server-hours a day`);
    expect(stdout).toContain(`roster ${(2 * hours).toLocaleString('en')} hours a day`);
    expect(stdout).toMatch(
      /706 server-hours[^]*in 15 of 24 open intervals[^]*: 6[23](\.\d)? %, against a target of 5 %/,
    );
    expect(stdout).toMatch(/best plan found.*estimates/);
    // 8 an hour, times 2.1.
    expect(rows[10]).toMatchObject({ day: null, start: '10:00', users: 16.8, meetsTargets: true, method: 'estimate' });
    expect(rows.map(({ rostered }) => rostered)).toEqual(rows.map(({ servers }) => 2 * servers));
    expect(rows[0]).not.toHaveProperty('lossReturning');
  });

  it('lays out a week with days across, and leaves out the hours that are always closed', () => {
    const { stdout, rows } = planWithCsv('examples/support-week.json');
    expect(stdout).toMatch(/agent-hours a week[^]*From +Mon +Tue.*Sun\n +07:00 /);
    expect(stdout).not.toMatch(/^ +21:00/m);
    expect(rows).toHaveLength(336);
    expect(rows[335]).toMatchObject({ day: 'Sunday', start: '23:30', users: 0, servers: 0, meetsTargets: null });
  });
});

describe('holdback solve with a schedule', () => {
  it('gives the targeted measure by interval, and names the worst', () => {
    const { servers } = reference('plans')[0].erlangByInterval;
    const file = scratchFile('bays.json', { ...scenario, schedule: { ...scenario.schedule, servers } });
    expect(holdback('solve', file, ...QUICKLY).stdout).toMatch(
      /by interval:[^]* 6[23] %[^]*The worst interval is .*: 6[23]/,
    );
  });
});
