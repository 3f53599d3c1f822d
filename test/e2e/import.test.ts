import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { hasSharedLogs, sharedLog } from '../support';
import {
  choose,
  describeInBrowser,
  download,
  expectAccessible,
  expectText,
  follow,
  fromMenu,
  giveFile,
  openApp,
  press,
  type,
} from './support';

async function importLog(page, name, content) {
  await follow(page, 'Import a log');
  await giveFile(page, () => press(page, 'Choose a file…'), name, content);
}

describeInBrowser('the Import screen', () => {
  it.skipIf(!hasSharedLogs)(
    "takes the bank's weekday mornings from file to heatmap",
    { timeout: 400_000 },
    async () => {
      const { page, main } = await openApp();
      await importLog(page, 'bank.txt', readFileSync(sharedLog('bank-calls-1999-02.txt')));
      await expectText(main, /of 33,344 rows used/);
      await press(page, 'Use it');
      await press(page, 'Next');
      await main.getByText('One steady level').click();
      for (const day of ['Sat', 'Sun'])
        await page.getByRole('group', { name: 'Days in the window' }).getByText(day).click();
      await type(page, 'From', '10:00');
      await type(page, 'To', '12:00');
      await page.keyboard.press('Tab');
      await page.locator('[aria-busy=false]').waitFor();
      await press(page, 'Next');
      await expectText(main, /Arrivals of first visits[^]*Service times of return visits[^]*The wizard will ask/);
      await press(page, 'Continue in the wizard');
      await press(page, 'Save and get the recommendation');
      await expectText(main, /mon-fri 10:00-12:00[^]*still has placeholders/);
      await follow(page, 'Thresholds');
      await press(page, 'Compute heatmap');
      await page.getByText('Best on this map').waitFor({ timeout: 300_000 });
    },
  );

  it('asks about ambiguous dates in a dropped file, filters, fits, and has the wizard ask for the rest', async () => {
    const { page, main } = await openApp();
    const rows = Array.from(
      { length: 240 },
      (_, i) =>
        `0${1 + (i % 3)}.04.2024 ${8 + (i % 10)}:${10 + ((i * 7) % 47)};${1 + (i % 9)},5;${i % 4 ? 'done' : 'test'}`,
    );
    await follow(page, 'Import a log');
    await expectAccessible(page);
    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], 'desk.csv'));
        return transfer;
      },
      ['Beginn;Dauer (min);Status', ...rows].join('\n').replaceAll('.04.', '/04/'),
    );
    await page.getByText('Drop a log here').dispatchEvent('drop', { dataTransfer });
    await choose(page, 'Dates', 'Day first');
    await press(page, 'Filter rows');
    await choose(page, 'Keep rows where', 'Status');
    await choose(page, 'Value', 'done');
    await expectText(main, /180 of 240 rows used[^]*60 skipped.*lines 2, 6, 10, 14 and more/);
    await expectAccessible(page);
    await press(page, 'Next');
    await expectText(main, /From 1 April 2024 to 3 April 2024[^]*one repeating day/);
    await expectText(main, /keeps reaching 2 servers/);
    await main.getByText('One steady level').click();
    await expectText(main, /Fit the whole week instead/);
    await expectAccessible(page);
    await press(page, 'Next');
    await expectText(main, /Arrivals[^]*A \w+ fit[^]*Service times[^]*cannot give/);
    await expectAccessible(page);
    expect(await main.innerText()).not.toMatch(/likelihood|phase/i);
    await main.getByText('Details').first().click();
    await expectText(main, /Log-likelihood/);
    await page.evaluate(() => history.back());
    await expectText(main, /From 1 April 2024/);
    await page.waitForURL(/#\/import/);
    await press(page, 'Next');
    await press(page, 'Continue in the wizard');
    await page.getByRole('radio', { name: /Beds/ }).check();
    const servers = /Number of beds.*Not in the log/;
    await type(page, servers, await page.getByRole('textbox', { name: servers }).inputValue());
    await press(page, 'Save and find the number of beds');
    await page.getByRole('heading', { name: 'Capacity' }).waitFor();
    await follow(page, 'Overview');
    const { source } = JSON.parse((await download(page, () => fromMenu(page, 'Export', 'Scenario file'))).bytes);
    expect(source).toMatchObject({ file: 'desk.csv', rows: 180, filters: ['Status is done'] });
    expect([source.assumed.includes('servers'), source.assumed.includes('economics')]).toEqual([false, true]);
  });

  it('offers the week for a report with a pattern, takes a handling time, and saves the schedule', async () => {
    const { page, main } = await openApp();
    const rows = Array.from(
      { length: 14 * 8 },
      (_, i) => `2024-04-${10 + (i >> 3)} ${10 + (i % 8)}:00,${20 + 10 * (i % 8) + (i % 5)}`,
    );
    await importLog(page, 'report.csv', ['Interval,Calls', ...rows].join('\n'));
    await press(page, 'Next');
    await expectText(main, /recommended[^]*168 intervals of 60 minutes, 112 of them closed/);
    await expectAccessible(page);
    await press(page, 'Next');
    await type(page, /average handling time/, '4:30');
    await expectAccessible(page);
    await press(page, 'Continue in the wizard');
    await press(page, /^Save and/);
    await follow(page, 'Overview');
    const saved = JSON.parse((await download(page, () => fromMenu(page, 'Export', 'Scenario file'))).bytes);
    expect(saved.schedule.demand).toHaveLength(168);
    expect(saved.newUsers.service.mean).toBeCloseTo(4.5 / 60, 9);
  });

  it('offers the waits and hang-ups of a log, and estimates patience once they are taken', async () => {
    const { page, main } = await openApp();
    const rows = Array.from(
      { length: 40 },
      (_, i) => `2024-03-13 10:${10 + i}:${10 + ((i * 7) % 47)},${60 + i},10,${i % 4 ? 'answered' : 'abandoned'}`,
    );
    await importLog(page, 'calls.csv', ['Start,Talk (s),Wait (s),Result', ...rows].join('\n'));
    await press(page, 'Include waiting');
    await expectText(main, /Hung up: Result is abandoned/);
    await expectAccessible(page);
    await press(page, 'Next');
    await expectText(main, /10 users hung up while waiting[^]*Mean patience is 40 s/);
  });

  it('brings pasted matrices into the wizard, in its time unit, and reports the correction', async () => {
    const { page } = await openApp();
    await follow(page, 'Import a log');
    await press(page, 'Matrices fitted elsewhere…');
    await type(page, /Paste them/, 'D0 =\n  -1.0821  0\n  0  -0.0351\nD1 =\n  1.0749  0.0072\n  0.0196  0.0156');
    await expectText(page.getByRole('dialog'), /An arrival process with 2 phases[^]*-0\.0352/);
    await expectAccessible(page);
    await choose(page, 'Their rates are', 'per minute');
    await press(page, 'Use them');
    expect(await page.getByLabel('D1, row 1, column 2').inputValue()).toBe('0.432');
  });
});
