import { expect, it } from 'vitest';
import { describeInBrowser, expectText, openApp } from './support';

describeInBrowser("the paper's heatmap", () => {
  it('fills in at the press of one button, and is still there after a restart', async () => {
    const { page, restart } = await openApp();
    const open = () => page.getByRole('link', { name: /experiment 2/ }).click();
    await open();
    await page.getByRole('button', { name: 'Compute heatmap' }).click();
    await page.getByRole('img', { name: /of [1-3]?\d\d policies/ }).waitFor();
    await expectText(page.getByRole('main'), /once 7 users are due to return, and two from 16[^]*5\.361 per minute/);
    await restart();
    await open();
    await page.getByRole('img', { name: /of 435 policies/ }).waitFor();
    expect(await page.getByRole('progressbar').count()).toBe(0);
  });
});
