import { readFileSync } from 'node:fs';
import { join } from 'node:path';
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
  scratchFolder,
} from '../support';

const EXPERIMENT_1 = 'examples/paper-exponential.json';

describe('holdback solve', () => {
  it("prints the measures of the scenario's policy as JSON", () => {
    const { method, thresholds, metrics, accuracy } = holdbackJson('solve', EXPERIMENT_1);
    expect([method, thresholds]).toEqual(['exact', [8, 14]]);
    expectMetrics(metrics, reference('cases')[0].metrics, 1e-8);
    expect(accuracy.neglectedProbability).toBeLessThan(1e-12);
  });

  it('takes another policy', () => {
    expectClose(holdbackJson('solve', EXPERIMENT_1, '--thresholds', 'none').metrics.profit, 4.40967975257546, 1e-8);
  });

  it('prints a summary with units and corrections', () => {
    const { stdout } = holdback('solve', 'examples/paper-phase-type.json');
    expect(stdout).toMatch(/Corrected newUsers\.service\.initial[^]*Profit +5\.360841 per minute[^]*Solved exactly/);
  });
});

describe('holdback sweep', () => {
  it.each(['1', '3'])('gives the same grid on %s workers', (workers) => {
    const { cells, best, seconds } = holdbackJson('sweep', EXPERIMENT_1, '--workers', workers);
    const expected = reference('paper-profit-grids').exponential;
    expect(cells.map((cell) => cell.thresholds)).toEqual(expected.map(([g1, g2]) => [g1, g2]));
    cells.forEach((cell, i) => expectClose(cell.metrics.profit, expected[i][2], 1e-8));
    expect(best.thresholds).toEqual([8, 14]);
    expect(seconds).toBeGreaterThan(0);
  });

  it('writes a CSV, and warns of a best policy on the edge', () => {
    const csv = join(scratchFolder(), 'grid.csv');
    expect(holdback('sweep', EXPERIMENT_1, '--max', '3', '--csv', csv).stdout).toContain('edge of the range');
    expect(readFileSync(csv, 'utf8')).toMatch(/^G1,G2,profit,.*\r\n1,2,4\.6596676\d+,.*\r\n1,3,.*\r\n2,3,.*\r\n$/);
  });

  it('varies one threshold for one server', () => {
    const file = scratchFile('one.json', changed(experiment1(), { servers: 1, thresholds: [] }));
    expect(holdbackJson('sweep', file, '--max', '2').cells.map((cell) => cell.thresholds)).toEqual([[1], [2]]);
  });
});

describe('holdback compare', () => {
  it('gives the table of what simpler assumptions cost in experiment 2', () => {
    const { rows } = holdbackJson('compare', 'examples/paper-phase-type.json');
    expect(
      rows.map((row) => [
        row.arrivals,
        row.service,
        row.thresholds,
        row.forecastProfit.toFixed(6),
        row.realProfit.toFixed(6),
      ]),
    ).toEqual([
      ['map', 'phase-type', [7, 16], '5.360841', '5.360841'],
      ['map', 'exponential', [8, 14], '4.897112', '5.345868'],
      ['poisson', 'phase-type', [8, 17], '6.358935', '5.356429'],
      ['poisson', 'exponential', [9, 14], '5.902086', '5.338048'],
    ]);
  });

  it('says so where an assumption holds already', () => {
    expect(holdback('compare', EXPERIMENT_1, '--reserve', '1').stdout).toMatch(
      /as it is +always 1 +4\.820797[^]*exponential service changes nothing/,
    );
  });
});

describe('the command line', () => {
  it.each([
    'solve',
    'sweep',
    'optimize',
    'size',
    'what-if',
    'compare',
    'plan',
    'fit',
    'replay',
    'import',
    'simulate',
    'ui',
  ])('has an example in the help of %s', (command) => {
    expect(holdback(command, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`holdback ${command} `),
    });
  });

  it.each([
    ['a missing file', () => ['solve', 'nowhere.json'], /nowhere\.json: cannot be read: there is no such file/],
    ['a folder', () => ['solve', 'examples'], /it is a folder/],
    ['an oversized file', () => ['solve', scratchFile('big.json', ' '.repeat(5_000_001))], /limit of 5 MB/],
    [
      'a bad field',
      () => ['solve', scratchFile('s.json', changed(experiment1(), { servers: 0 }))],
      /s\.json: servers: is 0/,
    ],
    ['thresholds out of order', () => ['solve', EXPERIMENT_1, '--thresholds', '9,3'], /--thresholds: 3 comes after 9/],
    ['unreadable thresholds', () => ['solve', EXPERIMENT_1, '--thresholds', '8,x'], /--thresholds.*8,x.*such as 8,14/],
    ['an empty range', () => ['sweep', EXPERIMENT_1, '--max', '1'], /--max: is 1.*Give 2 or more/],
    ['too wide a range', () => ['sweep', EXPERIMENT_1, '--max', '3000'], /step of 11 or more/],
    [
      'an output that would replace the input',
      () => ['sweep', EXPERIMENT_1, '--csv', EXPERIMENT_1],
      /is the input file/,
    ],
    ['an unknown option', () => ['sweep', EXPERIMENT_1, '--maks', '3'], /unknown option '--maks'/],
  ])('exits with 2 and no stack trace on %s', (_, args, message) => {
    const { status, stdout, stderr } = holdback(...args());
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});
