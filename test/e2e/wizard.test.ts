import { expect, it } from 'vitest';
import {
  choose,
  describeInBrowser,
  download,
  expectAccessible,
  expectText,
  follow,
  fromMenu,
  openApp,
  press,
  type,
} from './support';

const exported = async (page) =>
  JSON.parse((await download(page, () => fromMenu(page, 'Export', 'Scenario file'))).bytes);

describeInBrowser('the wizard', () => {
  it.runIf(process.platform === 'linux')("takes the region's decimal mark, not the display language's", async () => {
    const { page, main } = await openApp({ locale: 'en-US', region: 'de_DE.UTF-8' });
    await press(page, 'New scenario');
    await press(page, 'Next');
    await type(page, 'New users', '1.200');
    await expectText(page.getByRole('alert'), /"1\.200" could be 1200 or 1,200/);
    await type(page, 'New users', '1,200');
    await expectText(main, /Read as a decimal, not as 1200/);
  });

  it('leads from plain figures, as people type them, to a recommendation', async () => {
    const { page, main } = await openApp();
    await press(page, 'New scenario');
    const next = async () => (await expectAccessible(page), press(page, 'Next'));
    await type(page, 'Number of servers', '5');
    await next();
    await type(page, 'New users', '30');
    await type(page, 'Burstiness', '2');
    await type(page, 'Correlation', '0,4');
    await expectText(page.getByRole('alert'), /must lie between -0\.\d+ and 0\.2499/);
    await type(page, 'Correlation', '0,2');
    await next();
    await type(page, 'Mean service time', '4:30');
    expect(await main.innerText()).not.toMatch(/States a level/);
    await page.getByRole('complementary').getByText('Details').click();
    await expectText(main, /Read as 4\.5 minutes[^]*States a level\s+42\s+One policy\s+exact/);
    await next();
    await type(page, 'New users who come back', '35 %');
    await type(page, 'Mean time until they come back', '2');
    await choose(page, 'Unit: Mean time until they come back', 'hours');
    await next();
    await next();
    await next();
    await type(page, 'Name', 'Front desk');
    await expectAccessible(page);
    await press(page, 'Save and get the recommendation');
    await expectText(main, /Hold \w+ servers? back .*more profit[^]*long-run averages[^]*does not queue/);
    await expectAccessible(page);
    expect(await exported(page)).toMatchObject({
      name: 'Front desk',
      timeUnit: 'hour',
      servers: 5,
      arrivals: { rate: 30, scv: 2, correlation: 0.2 },
      newUsers: { service: { mean: 0.075, scv: 1 }, returnProbability: 0.35 },
      returningUsers: { retryRate: 0.5 },
    });
  });

  it("asks a plain question in the trade's words, catches a slip of units, and leads to Capacity", async () => {
    const { page, main } = await openApp();
    await expectText(main, /Call centre[^]*Charging site[^]*Hire fleet[^]*experiment 1[^]*experiment 2/);
    await press(page, 'New scenario');
    await type(page, 'Number of servers', '8');
    await page.getByRole('radio', { name: /Call centre/ }).check();
    expect(await page.getByRole('textbox', { name: 'Number of agents' }).inputValue()).toBe('8');
    await type(page, 'Currency', '€');
    await press(page, 'Service');
    await type(page, 'Mean service time', '270');
    await expectText(main, /has a warning[^]*overloaded.*Did you mean 270 seconds, not 270 minutes/);
    await expectAccessible(page);
    await press(page, 'Make it seconds');
    await press(page, 'Returning callers');
    await page.getByRole('radio', { name: /No, skip/ }).check();
    expect(await page.getByRole('textbox').count()).toBe(0);
    await press(page, 'Next');
    await page.getByRole('radio', { name: /They leave/ }).check();
    await press(page, 'Next');
    await expectText(main, /Revenue per hour\s+€480/);
    await page.getByRole('radio', { name: /No, skip/ }).check();
    await page.getByRole('textbox').fill('5');
    await press(page, 'Next');
    await expectText(main, /Mean service time, new callers\s+4\.5 minutes/);
    expect(await main.innerText()).not.toMatch(/server|user|visit|revenue|overloaded/i);
    await press(page, 'Save and find the number of agents');
    await press(page, 'Find the number');
    await expectText(main, /You need 10 /);
  });

  it('goes back a step by every kind of Back, and leaves only from the first', async () => {
    const { page, main } = await openApp();
    const isAt = (step) => expectText(page.locator('[aria-current=step]'), step);
    await press(page, 'New scenario');
    await press(page, 'Returning users');
    await page.keyboard.press('Alt+ArrowLeft');
    await isAt(/Service/);
    const devtools = await page.context().newCDPSession(page);
    for (const event of ['mousePressed', 'mouseReleased'])
      await devtools.send('Input.dispatchMouseEvent', { type: event, button: 'back', x: 600, y: 20, clickCount: 1 });
    await isAt(/Arrivals/);
    await page.evaluate(() => history.back());
    await isAt(/Servers/);
    await page.waitForURL(/#\/new/);
    await page.evaluate(() => history.back());
    await expectText(main, /^Library/);
    await press(page, 'New scenario');
    await press(page, 'Review');
    await follow(page, 'Library');
    await expectText(main, /^Library/);
  });

  it('keeps an unfinished scenario, errors and all, over a restart', async () => {
    const { page, main, restart } = await openApp();
    await press(page, 'New scenario');
    await press(page, 'Arrivals');
    await Promise.all([
      page.waitForResponse((response) => response.request().postData()?.includes('1,200')),
      type(page, 'New users', '1,200'),
    ]);
    await restart();
    await press(page, 'Continue it');
    await expectText(main, /"1,200" could be 1200 or 1\.200/);
    await press(page, 'Save and get the recommendation');
    await page.getByText('Correct the marked field first.').waitFor();
  });

  it('takes a pasted matrix, and marks the old results out of date', async () => {
    const { page, main } = await openApp();
    await press(page, /Heatmap of .*experiment 1/);
    await press(page, 'Compute heatmap');
    await expectText(main, /Best on this map/);
    await follow(page, 'Edit inputs');
    await press(page, 'Arrivals');
    const paste = (label, text) =>
      page.getByLabel(`${label}, row 1, column 1`).evaluate((cell, block) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text', block);
        cell.dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true }));
      }, text);
    await paste('D0', '-1,5\t0,5\t\r\n0\t-1\t0,5\r\n0,25\t0\t-0,5\r\n');
    await expectText(page.getByRole('alert'), /Row 1 of D0 \+ D1 sums to/);
    await expectAccessible(page);
    await paste('D1', 'D1 = [1 0 0; 0 0.5 0; 0 0 0.25];');
    await press(page, 'Save and get the recommendation');
    await expectText(main, /The profit is/);
    expect((await exported(page)).arrivals.D0).toEqual([
      [-1.5, 0.5, 0],
      [0, -1, 0.5],
      [0.25, 0, -0.5],
    ]);
    await follow(page, 'Thresholds');
    await expectText(main, /Out of date/);
    expect(await page.getByRole('button', { name: 'Export CSV' }).isDisabled()).toBe(true);
    await expectAccessible(page);
  });
});
