import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { hasSharedLogs, sharedLog } from '../support';
import { choose, describeInBrowser, expectAccessible, expectText, follow, giveFile, openApp, press } from './support';

describeInBrowser('the Period step', () => {
  it.skipIf(!hasSharedLogs)('narrows the charging log, and survives a reload', { timeout: 120_000 }, async () => {
    const { page, main } = await openApp();
    const log = readFileSync(sharedLog('ev-charging-norway.csv'));
    const give = () => giveFile(page, () => press(page, 'Choose a file…'), 'charging.csv', log);
    const firstDay = () => page.getByRole('textbox', { name: 'First day' }).inputValue();
    await follow(page, 'Import a log');
    await give();
    await press(page, 'Next');
    await expectText(main, /Demand has grown/);
    const { x, y, width } = await page.getByRole('img', { name: /Visits by week/ }).boundingBox();
    await page.mouse.move(x + width / 2, y + 30);
    await page.mouse.down();
    await page.mouse.move(x + width + 10, y + 30);
    await page.mouse.up();
    await expectText(main, /outside the dates/);
    expect(await firstDay()).toMatch(/^2019-0[67]/);
    await expectAccessible(page);
    await press(page, 'Use the recent dates');
    await choose(page, 'Site or queue', 'Bl2');
    await expectText(main, /filtered out/);
    const chosen = await firstDay();
    expect(chosen).toMatch(/^2019-1[01]/);

    await page.reload();
    await expectText(main, /Garage_ID is Bl2/);
    expect(await firstDay()).toBe(chosen);

    await page.evaluate(
      () => (sessionStorage.import = sessionStorage.import.replace(/"uploadId":\d+/, '"uploadId":99')),
    );
    await page.reload();
    await expectText(main, /charging.csv is no longer open/);
    await give();
    await expectText(main, /Garage_ID is Bl2/);
    expect(await firstDay()).toBe(chosen);
  });
});
