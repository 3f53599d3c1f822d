import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it, expect } from 'vitest';
import { regularBursts, slightSwell } from '../planning/made-up-logs';
import { ROOT } from '../support';
import {
  choose,
  count,
  describeInBrowser,
  download,
  expectAccessible,
  expectText,
  follow,
  fromMenu,
  giveFile,
  openApp,
  press,
} from './support';

const verdictAt = (percent) =>
  new RegExp(`at most ${percent}\\s% of visits, your log needs \\d+ servers.*this scenario says \\d+`);

describeInBrowser('the check against the log', () => {
  it(
    'ends the import, follows an edit without the file, and reaches the Overview and the report',
    { timeout: 180_000 },
    async () => {
      const { page, main, restart } = await openApp();
      const content = readFileSync(join(ROOT, 'examples/simulated-visits.csv'));
      await follow(page, 'Import a log');
      await giveFile(page, () => press(page, 'Choose a file…'), 'visits.csv', content);
      await press(page, 'Fit');
      await main.getByText('Details').click();
      await choose(page, 'Method', 'Quick: match moments');
      await press(page, 'Check against the log');
      await expectText(main, verdictAt(5));
      await press(page, 'Continue in the wizard');
      await press(page, /^Save and/);
      await follow(page, 'Overview');
      await expectText(main, verdictAt(5));

      await restart();
      await follow(page, 'visits');
      await follow(page, 'Capacity');
      await page.getByRole('textbox', { name: /new users/i }).fill('10');
      await page.keyboard.press('Tab');
      await page.getByText('Saved in the scenario.', { exact: true }).waitFor();
      await follow(page, 'Check against the log');
      await expectText(main, verdictAt(10));
      await count(page, 'Most visits lost', 2);
      await expectText(main, verdictAt(2));
      await page.getByRole('progressbar').waitFor({ state: 'hidden' });
      await expectAccessible(page);
      await follow(page, 'Overview');
      await expectText(main, verdictAt(2));
      const report = await download(page, () => fromMenu(page, 'Export', 'Report'));
      expect(String(report.bytes)).toMatch(verdictAt(2));
    },
  );
});

describeInBrowser('a fit that the replay chose', () => {
  async function fitWithOnePhase(content, pickers) {
    const { page, main } = await openApp();
    await follow(page, 'Import a log');
    await giveFile(page, () => press(page, 'Choose a file…'), 'visits.csv', content);
    await press(page, 'Fit');
    await main.getByText('Details of the method').click();
    for (const name of pickers) {
      await page.getByRole('combobox', { name }).click({ force: true });
      await page.getByRole('listbox', { name }).getByRole('option', { name: '1 phase', exact: true }).click();
    }
    return { page, main };
  }

  it('gives way to steady demand again at one click', async () => {
    const { page, main } = await fitWithOnePhase(slightSwell(), ['Arrival phases', 'Service phases']);
    await expectText(main, /took the fit that follows the clock.*needs 68 and 79 servers.*An average week/s);
    await expectAccessible(page);
    await press(page, 'Use one steady level instead');
    await expectText(main, /^(?!.*(Holdback took|An average week)).*The log and the fit/s);
  });

  it('gives way to the likeliest phases again at one click', async () => {
    const { page, main } = await fitWithOnePhase(regularBursts(), ['Service phases']);
    await expectText(main, /took the fit with simpler arrivals.*needs 95 and 105 servers/);
    await press(page, 'Use the other fit');
    const arrivals = main.getByRole('region', { name: 'Arrivals' });
    await arrivals.getByText('Details').click();
    expect(await arrivals.getByRole('radio', { name: '2 phases' }).isChecked()).toBe(true);
    expect(await main.innerText()).not.toContain('Holdback took');
  });
});
