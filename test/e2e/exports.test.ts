import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { choose, describeInBrowser, expectAccessible, expectText, follow, giveFile, openApp, press } from './support';

async function openLog(name) {
  const app = await openApp();
  await follow(app.page, 'Import a log');
  await giveFile(app.page, () => press(app.page, 'Choose a file…'), name, readFileSync(`test/fixtures/inputs/${name}`));
  return app;
}

describeInBrowser('the exports of other systems', () => {
  it('pairs the events of a queue at one press, and lets the start be changed', async () => {
    const { page, main } = await openLog('pbx-queue-log.txt');
    await expectText(main, /They seem to be events of one visit/);
    await press(page, 'Join the rows');
    await expectText(main, /20 of 60 rows used[^]*include any wait before "CONNECT"/);
    await expectAccessible(page);
    await press(page, /Remove Start/);
    await press(page, 'Mark starts');
    await choose(page, 'A visit starts where', 'Column 5');
    await choose(page, 'Value', 'CONNECT');
    await expectText(main, /Start: Column 5 is CONNECT/);
    await expect.poll(() => main.innerText()).not.toContain('include any wait');
    await press(page, /Fit$/);
    await page.getByRole('region', { name: 'Service times' }).getByText('Details').click();
    // 207.6 seconds.
    await expectText(main, /3\.46 minutes/);
  });

  it("takes a report's handling time and hang-ups to the fit", async () => {
    const { page, main } = await openLog('interval-report-aht.csv');
    await expectText(main, /Mean handling time\s+AHT \(s\)/);
    await expectAccessible(page);
    await press(page, /Fit$/);
    await expectText(main, /mean handling time is 5\.212 minutes[^]*81 users hung up/);
  });
});
