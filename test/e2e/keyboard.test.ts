import { it } from 'vitest';
import { describeInBrowser, expectText, openApp } from './support';

/** Presses Tab until the focus is on a control with this name, as someone without a mouse would. */
async function tabTo(page, name) {
  for (let presses = 0; presses < 80; presses++) {
    await page.keyboard.press('Tab');
    const label = await page.evaluate(() => {
      const focused = document.activeElement;
      return (
        focused.getAttribute('aria-label') ??
        focused.labels?.[0]?.innerText ??
        (focused === document.body ? '' : focused.innerText)
      );
    });
    if (name.test(label.trim())) return;
  }
  throw new Error(`Tab never reaches ${name}`);
}

describeInBrowser('the keyboard alone', () => {
  it('leads from a new scenario through every screen and back to the library', async () => {
    const { page, main } = await openApp();
    const keys = async (...presses) => {
      for (const key of presses) await page.keyboard.press(key);
    };
    const activate = async (name) => (await tabTo(page, name), keys('Enter'));
    const enter = async (name, text) => (await tabTo(page, name), page.keyboard.type(text));
    await main.waitFor();
    await activate(/^New scenario/);
    await enter(/^Number of servers/, '4');
    await activate(/^Next/);
    await enter(/^New users/, '15');
    await activate(/^Save and get/);
    await expectText(main, /more profit/);
    await activate(/^Adopt this policy/);
    await expectText(main, /Policy in use/);

    await keys('Control+2');
    await page.getByRole('button', { name: 'Compute heatmap' }).waitFor();
    await activate(/^Compute heatmap/);
    await expectText(main, /Best on this map/);
    await tabTo(page, /arrow keys/);
    await keys('Home', 'ArrowDown', 'ArrowLeft');
    await expectText(main, /less than the best/);

    await keys('Control+4');
    await enter(/^Most new users/, '10');
    await activate(/^Find the number/);
    await expectText(main, /You need \d+ servers/);
    await keys('Control+5');
    await activate(/^Compute map/);
    await expectText(main, /The best policy in each case/);
    await keys('Control+6');
    await page.getByRole('button', { name: 'Compare assumptions' }).waitFor();
    await activate(/^Compare assumptions/);
    await expectText(main, /changes nothing here/);

    await keys('Control+l');
    await activate(/^Actions for My scenario/);
    // The menu takes the focus once it has faded in.
    await page.locator('[role=menuitem]:focus').waitFor();
    await keys('ArrowDown', 'ArrowDown', 'Enter');
    await expectText(main, /My scenario \(copy\)/);
  });
});
