import { expect, test } from 'vitest';
import { expectClose, holdback, holdbackJson, readJson } from '../../support';

const fileOf = (name) => `test/fixtures/inputs/${name}`;
const QUICK = ['--arrival-phases', '1'];
const cases = readJson(fileOf('expected.json'));

function expectRead({ arrivals, service }, { count, meanGap, meanDuration }) {
  expect(arrivals.observed.count).toBe(count);
  expectClose(arrivals.observed.meanGap, meanGap, 1e-9);
  if (meanDuration === null) expect(service).toBeNull();
  else expectClose(service.observed.mean, meanDuration, 1e-9);
}

test.each(cases)('$file', ({ file, options, expect: values }) => {
  const fit = holdbackJson('fit', fileOf(file), ...options, ...QUICK);
  expectRead(fit, values);
  expect(fit.warnings.join('\n')).not.toMatch(/1970|is not used|seem to be/);
  if (file.startsWith('seconds')) expect(fit.warnings.join('\n')).not.toMatch(/busiest/);
});

test.each(['jobs-with-steps.txt', 'pbx-ring-group.csv', 'licence-out-in.log'])(
  'the options that the warning gives for %s lead to the right values',
  (file) => {
    const [warning] = holdbackJson('fit', fileOf(file), ...QUICK).warnings;
    const options = [...warning.split(': add ')[1].matchAll(/(--\S+) "([^"]+)"/g)].flatMap((match) => match.slice(1));
    expectRead(
      holdbackJson('fit', fileOf(file), ...options, ...QUICK),
      cases.find((each) => each.file === file).expect,
    );
  },
);

test("a report's handling time and hang-ups go into the scenario", () => {
  const { scenario, report, waiting } = holdbackJson('fit', fileOf('interval-report-aht.csv'), ...QUICK);
  expectClose(scenario.newUsers.service.mean, 312.7106109324759, 1e-9);
  expect([report.answered + report.abandoned, waiting.observed.hangUps]).toEqual([2258, report.abandoned]);
  expect(scenario.source.assumed).toContain('newUsers.waiting.patience');
  expect(scenario.source.assumed).not.toContain('newUsers.service');
});

test.each([
  ['ward-flag-as-duration.csv', '--duration none'],
  ['ward-flag-as-duration.csv', '--end none'],
  ['interval-report-aht.csv', '--duration none'],
])('%s has no service time with %s', (file, options) => {
  expect(holdbackJson('fit', fileOf(file), ...options.split(' '), ...QUICK).service).toBeNull();
});

test.each([
  ['interval-report-aht.csv', '--count 2 --user 3', /user column is not used/],
  ['jobs-days-in-elapsed.txt', '--unit min', /unit is not used/],
  [
    'jobs-days-in-elapsed.txt',
    '--wait-unit s --day-first --sheet x',
    /waits is not used[^]*dates is not used[^]*sheet is not used/,
  ],
  ['jobs-days-in-elapsed.txt', '--horizon 2h', /horizon is not used/],
  ['monthly-totals.csv', '--service-phases 2', /--service-phases is not used/],
])('%s says that %s has no effect', (file, options, warning) => {
  expect(holdback('fit', fileOf(file), ...options.split(' '), ...QUICK).stdout).toMatch(warning);
});
