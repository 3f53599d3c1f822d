import { expect, it } from 'vitest';
import { changed, experiment1, reference } from '../support';
import {
  choose,
  count,
  describeInBrowser,
  download,
  expectAccessible,
  expectText,
  follow,
  openApp,
  openScenario,
  press,
} from './support';

async function computed(page, policies) {
  await press(page, 'Compute heatmap');
  await page.getByRole('img', { name: new RegExp(`of ${policies} policies`) }).waitFor();
  await page.getByRole('progressbar').waitFor({ state: 'detached' });
}

describeInBrowser('the Thresholds screen', () => {
  it("fills in the paper's heatmap at the press of one button, and has it after a restart", async () => {
    const { page, main, restart } = await openApp();
    await press(page, /Heatmap of .*experiment 2/);
    await press(page, 'Compute heatmap');
    await expectText(main, /Best on this map: \(7, 16\)[^]*5\.361 per minute/);
    await restart();
    await press(page, /Heatmap of .*experiment 2/);
    await page.getByRole('img', { name: /of 435 policies/ }).waitFor();
    expect(await page.getByRole('progressbar').count()).toBe(0);
  });

  it('lets a policy be inspected and adopted by keyboard, mouse and table, and exported', async () => {
    const { page, main } = await openApp();
    await press(page, /Heatmap of .*experiment 1/);
    await computed(page, 435);
    await expectAccessible(page);
    const chosen = page.getByRole('region', { name: 'Chosen policy' });
    for (const key of ['Home', 'ArrowRight', 'ArrowUp']) await page.getByRole('application').press(key);
    await expectText(chosen, /Policy: \(9, 15\)/);
    await press(page, 'Adopt this policy');
    await expectText(chosen, /Policy in use/);
    await page.locator('canvas').click({ position: { x: 70, y: 60 } });
    await expectText(chosen, /Policy: \([1-3], 2\d\)/);

    await choose(page, 'Show', 'Users deciding to return');
    await page.getByText('Table', { exact: true }).click();
    await expectText(main.locator('tbody tr').first(), /\(13, 19\)\s+2\.10358/);
    await expectAccessible(page);

    const lines = String((await download(page, () => press(page, 'Export CSV'))).bytes)
      .trim()
      .split('\r\n');
    expect(lines).toHaveLength(436);
    expect(Number(lines[1].split(',')[2])).toBeCloseTo(reference('paper-profit-grids').exponential[0][2], 9);
    expect((await download(page, () => press(page, /Save as PNG/))).bytes.toString('latin1', 1, 4)).toBe('PNG');
  });

  it('warns of the edge, and sweeps one threshold or a slice through three', async () => {
    const { page, main } = await openApp();
    await press(page, /Heatmap of .*experiment 1/);
    await count(page, 'To', 10);
    await computed(page, 45);
    await press(page, 'Widen the range');
    await expectText(main, /Best on this map: \(8, 14\)/);
    expect(await main.innerText()).not.toContain('edge of the range');
    await count(page, 'Servers held back', 1);
    await computed(page, 19);
    await expectText(main, /Best on this map: \(8\)/);
    await count(page, 'Servers held back', 3);
    await count(page, 'Fix No. 3 at', 18);
    await computed(page, 153);
    await expectText(main, /Best on this map: \(8, 14, 18\)/);
  });

  it('stays usable during long work, which can be cancelled', async () => {
    // Minutes of work, so that it cannot end before the test has cancelled it.
    const service = {
      initial: [0.9, 0.1],
      S: [
        [-5, 0],
        [0, -0.05],
      ],
    };
    const { page, main } = await openScenario(
      changed(experiment1(), {
        name: 'Slow',
        servers: 16,
        arrivals: { rate: 2 },
        'newUsers.service': service,
        'returningUsers.service': service,
      }),
    );
    await follow(page, 'Thresholds');
    await count(page, 'To', 110);
    // Past the policy in use, which could not be adopted anyway.
    await count(page, 'From', 9);
    await press(page, 'Compute heatmap');
    await expectText(main, /Showing a quick estimate[^]*about .* left/);
    for (const name of ['Export CSV', 'Adopt this policy'])
      expect(await page.getByRole('button', { name }).isDisabled()).toBe(true);
    await follow(page, 'Library');
    await follow(page, /Working, \d+/);
    await press(page, 'Cancel');
    await expectText(main, /was cancelled/);
  });
});
