import { expect, it } from 'vitest';
import { choose, describeInBrowser, expectAccessible, expectText, follow, openApp, press } from './support';

describeInBrowser('the Compare screen', () => {
  it('gives the four-row table of experiment 2 in one click', async () => {
    const { page, main } = await openApp();
    await press(page, /Heatmap of .*experiment 2/);
    await follow(page, 'Compare');
    await press(page, 'Compare assumptions');
    await expectText(main, /Assuming exponential service understates the profit by 0\.449 per minute/);
    expect(await main.locator('tbody td').allInnerTexts()).toEqual([
      ...['(7, 16)', '5.360841', '5.360841'],
      ...['(8, 14)', '4.897112', '5.345868'],
      ...['(8, 17)', '6.358935', '5.356429'],
      ...['(9, 14)', '5.902086', '5.338048'],
    ]);
    await page.getByRole('application').first().press('Home');
    await expectText(main, /Thresholds \(7, 16\)[^]*5\.3608 per minute[^]*4\.8732 per minute[^]*-0\.488 per minute/);
    await expectAccessible(page);
  });

  it('marks the inputs in which two scenarios differ', async () => {
    const { page, main } = await openApp();
    await press(page, /Heatmap of .*experiment 1/);
    await page.keyboard.press('Control+6');
    await page.getByText('Another scenario').click();
    await choose(page, 'Other scenario', /experiment 2/);
    await press(page, 'Compare scenarios');
    await expectText(main, /and two from 14[^]*and two from 16[^]*4\.897 per minute\s+5\.361 per minute/);
    expect(await main.locator('tr.differs th').allInnerTexts()).toEqual([
      'Service variability, new users differs',
      'Service variability, returning users differs',
    ]);
    await expectAccessible(page);
  });
});
