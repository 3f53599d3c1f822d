import { expect, it } from 'vitest';
import {
  choose,
  describeInBrowser,
  expectAccessible,
  expectText,
  follow,
  openApp,
  press,
  withOptions,
} from './support';

describeInBrowser('the methods in the app', () => {
  it('checks an exact result by simulation', async () => {
    const { page } = await openApp();
    await follow(page, /experiment 1/);
    await press(page, 'Check by simulation');
    await expectText(
      page.getByRole('region', { name: 'Check by simulation' }),
      /of 17 exact values lie inside[^]*4\.897 per minute\s+4\.8\d* to 4\.9/,
    );
    await expectAccessible(page);
  });

  it('lets the user override the method, and says which one ran', async () => {
    const { page, main } = await openApp();
    await press(page, /Heatmap of .*experiment 1/);
    await withOptions(page, () => choose(page, 'Method', 'Simulation'));
    await press(page, 'Compute heatmap');
    await page.getByText('Best on this map').waitFor({ timeout: 100_000 });
    await expectText(main, /a coarse grid[^]*cannot be told from the best[^]*±[^]*Simulated/);
    expect(await page.getByRole('img', { name: /simulated of 435 policies/ }).count()).toBe(1);
  });
});
