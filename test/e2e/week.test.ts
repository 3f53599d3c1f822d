import { expect, it } from 'vitest';
import { reference } from '../support';
import {
  describeInBrowser,
  download,
  expectAccessible,
  expectText,
  fromMenu,
  giveFile,
  openApp,
  press,
} from './support';

const [{ scenario, erlangByInterval }] = reference('plans');

describeInBrowser('the Week screen', () => {
  it('plans a day, prices a pasted staffing, and saves it without losing the plan', { timeout: 240_000 }, async () => {
    const { page, main } = await openApp();
    const importing = () => fromMenu(page, 'Import and export', 'Import scenarios');
    await giveFile(page, importing, 'bays.json', JSON.stringify(scenario));
    // The Overview would start searches of its own.
    const overview = await page.getByRole('link', { name: scenario.name }).getAttribute('href');
    await page.evaluate((hash) => (location.hash = hash), `${overview}/week`);
    const answer = page.getByRole('region', { name: 'Answer' });
    await answer.getByText('are simulated').waitFor({ timeout: 150_000 });
    await expectText(answer, /Plan 7\d\d server-hours a day[^]*all 24 open intervals/);
    // Of the 15 intervals that are missed, those nearest the target may be within the noise.
    await expectText(main, /Erlang, hour by hour\s+706\s+56\s+1[345] of 24\s+6[234]/);
    const { bytes } = await download(page, () => press(page, 'Export CSV'));
    expect(String(bytes).trim().split('\n')).toHaveLength(25);
    await expectAccessible(page);

    await page.getByText('My own staffing').click();
    await page.getByRole('textbox', { name: '00:00' }).focus();
    await page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    }, erlangByInterval.servers.join('\n'));
    await expectText(answer, /706 server-hours a day[^]*1[345] of 24 open intervals/);
    await press(page, 'Save in the scenario');
    await expectText(answer, /In use on every screen/);
    expect(await page.getByRole('textbox', { name: '10:00' }).inputValue()).toBe('56');
    await page.getByText('The plan', { exact: true }).first().click();
    expect(await page.getByRole('button', { name: 'Export CSV' }).isEnabled()).toBe(true);
  });
});
