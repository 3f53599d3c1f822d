import { expect, it } from 'vitest';
import { choose, describeInBrowser, expectAccessible, expectText, giveFile, openApp, press, type } from './support';

describeInBrowser('demand that follows the clock', () => {
  it('is described by hours, a pasted block and a file', async () => {
    const { page, main } = await openApp();
    const cell = (name) => page.getByRole('textbox', { name, exact: true });
    await press(page, 'New scenario');
    await page.getByRole('radio', { name: /Call centre/ }).check();
    await press(page, 'Next');
    await page.getByRole('radio', { name: /follows the clock/ }).check();
    await type(page, 'New callers a week', '5000');
    await expectAccessible(page);
    await choose(page, 'Intervals of', '60 minutes');
    await page.getByText('Grid', { exact: true }).click();
    expect(await cell('Fri 17:00').inputValue()).toBe('100');
    await cell('Mon 08:00').evaluate((input) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', '\tSat\tSun\n9:00 AM\t10\t20\n10:00 AM\t30\t40\n');
      input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    });
    await press(page, 'Set the rest to 0');
    await cell('Sat 09:00').click();
    await page.keyboard.type('15\n35\n');
    expect(await cell('New callers a week').inputValue()).toBe('110');
    await expectAccessible(page);
    await giveFile(page, () => press(page, /Read a forecast/), 'calls.csv', 'Time,Calls\n08:00,50\n08:30,70\n');
    await expectText(main, /Read calls.csv/);
    await press(page, 'Review');
    await expectText(main, /120 a day[^]*70, 08:30/);
  });
});
