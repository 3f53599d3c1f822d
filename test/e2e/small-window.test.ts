import { expect, it } from 'vitest';
import { changed, experiment1 } from '../support';
import { describeInBrowser, follow, fromMenu, giveFile, openApp, press } from './support';

/** The controls that cannot be scrolled into view, or that something else then covers. */
const unreachable = (scope) =>
  scope.locator('a, button, input:not([type=radio], [type=checkbox], [readonly]), textarea').evaluateAll((controls) =>
    controls
      .filter((control) => control.checkVisibility())
      .filter((control) => {
        control.scrollIntoView({ block: 'nearest' });
        // The first line, for a link that wraps.
        const [{ left, top, right, bottom }] = control.getClientRects();
        const isInside = left >= 0 && top > -1 && right <= innerWidth && bottom < innerHeight + 1;
        return !isInside || !control.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2));
      })
      .map((control) => control.outerHTML.slice(0, 200)),
  );

describeInBrowser('the smallest window', () => {
  it('shows the whole sidebar, and every control of every screen within reach', async () => {
    const { page, main } = await openApp({ viewport: { width: 1100, height: 620 } });
    const name = 'The northern depot and its two outstations, in the winter timetable, with the new chargers';
    const scenario = JSON.stringify(changed(experiment1(), { name }));
    await giveFile(page, () => fromMenu(page, 'Import and export', 'Import scenarios'), 'plan.json', scenario);
    await follow(page, name);
    await page.getByRole('alert').filter({ hasText: 'Imported' }).waitFor({ state: 'detached' });
    const sidebar = page.getByRole('navigation', { name: 'Screens' });
    const screens = await sidebar.locator('a.item').allInnerTexts();
    expect(screens.length).toBeGreaterThanOrEqual(10);
    for (const screen of screens) {
      await follow(sidebar, screen.trim());
      await sidebar.locator('[aria-current=page]', { hasText: screen.trim() }).waitFor();
      if (screen.includes('Thresholds')) {
        await press(page, 'Compute heatmap');
        await page.getByText('Best on this map').waitFor();
      }
      await main.getByRole('progressbar').first().waitFor({ state: 'detached' });
      const hidden = {
        sidebar: await sidebar.evaluate((nav) => nav.scrollHeight - nav.clientHeight),
        sideways: await main.evaluate((element) => element.scrollWidth - element.clientWidth),
        controls: await unreachable(main),
      };
      expect(hidden, screen).toEqual({ sidebar: 0, sideways: 0, controls: [] });
    }
    await follow(sidebar, 'Import a log');
    await press(page, 'Matrices fitted elsewhere…');
    await page.getByRole('button', { name: 'Use them' }).waitFor();
    await expect.poll(() => unreachable(page.getByRole('dialog'))).toEqual([]);
    const overflowWithTwelve = await sidebar.evaluate((nav) => {
      const entries = nav.querySelectorAll('a.item');
      for (let count = entries.length; count < 12; count++) entries[0].after(entries[0].cloneNode(true));
      return nav.scrollHeight - nav.clientHeight;
    });
    expect(overflowWithTwelve).toBe(0);
  });
});
