import { expect, it } from 'vitest';
import { changed, experiment1 } from '../support';
import {
  describeInBrowser,
  download,
  expectAccessible,
  expectText,
  follow,
  fromMenu,
  giveFile,
  openApp,
  press,
  type,
} from './support';

const names = (page) => page.getByRole('list', { name: 'Scenarios' }).getByRole('heading').allInnerTexts();
const importFile = (page, content) =>
  giveFile(page, () => fromMenu(page, 'Import and export', 'Import scenarios'), 'plan.json', content);

describeInBrowser('the library', () => {
  it('duplicates, renames, tags, finds, trashes and restores', async () => {
    const { page, main, restart } = await openApp();
    await expect.poll(() => names(page)).toHaveLength(7);
    await expectAccessible(page);
    await fromMenu(page, 'Actions for Hire fleet', 'Duplicate');
    await fromMenu(page, 'Actions for Hire fleet (copy)', 'Rename');
    await type(page, 'Name', 'Dépôt north');
    await type(page, 'Tags, separated by commas', 'vans, 2027');
    await expectAccessible(page);
    await press(page, 'Save');
    await press(page, 'Search for the tag vans');
    await expect.poll(() => names(page)).toEqual(['Dépôt north']);
    await type(page, 'Search', 'DEPOT');
    await fromMenu(page, 'Actions for Dépôt north', 'Move to the trash');
    await expectText(main, /Nothing matches/);
    await press(page, 'Dark theme');
    await restart();
    await page.getByRole('button', { name: 'Light theme' }).waitFor();
    await page.getByText('Trash (1)').click();
    await press(page, 'Restore');
    await expectText(main, /Scenarios \(8\)[^]*The trash is empty/);
  });

  it('exports and imports the whole library, and names the fault in a bad file', async () => {
    const { page, main } = await openApp();
    const library = JSON.parse(
      (await download(page, () => fromMenu(page, 'Import and export', 'Export the whole library'))).bytes,
    );
    library.scenarios[2].name = 'Call centre, edited';
    await importFile(page, JSON.stringify(library));
    await page.getByText('Imported 1 scenario. The library already had 6.').waitFor();
    library.scenarios[3].servers = -1;
    await importFile(page, JSON.stringify(library));
    await expectText(page.getByRole('dialog'), /plan\.json was not imported[^]*scenarios\[3\]\.servers: is -1/);
    await expectText(main, /Scenarios \(8\)/);
  });

  it('backs up, and restores after a loss', async () => {
    const { page, main } = await openApp();
    const { bytes } = await download(page, () => fromMenu(page, 'Import and export', 'Back up'));
    await fromMenu(page, 'Actions for Call centre', 'Move to the trash');
    await page.getByText('Trash (1)').click();
    await press(page, 'Empty the trash');
    await press(page, 'Delete for good');
    await expectText(main, /Scenarios \(6\)\s+Trash \(0\)/);
    await giveFile(page, () => fromMenu(page, 'Import and export', 'Restore from'), 'backup.sqlite', bytes);
    await press(page, 'Restore');
    await expectText(main, /Scenarios \(7\)/);
  });

  it('keeps markup and formulas in a name as text, on every screen and in every export', async () => {
    const name = '=1+1 <img src=x onerror="throw 1"></title>';
    const { page, main } = await openApp();
    await importFile(page, JSON.stringify(changed(experiment1(), { name, notes: name })));
    await follow(page, name);
    await expectText(main, /once 8 users are due to return, and two from 14: 11\s% more profit/);
    const csv = await download(page, () => fromMenu(page, 'Export', 'Measures'));
    expect(String(csv.bytes)).toContain(`,"'=1+1 <img`);
    expect(csv.name).toBe('=1+1 img src=x onerror= throw 1 title measures.csv');
    const report = String((await download(page, () => fromMenu(page, 'Export', 'Report'))).bytes);
    for (const link of await page.getByRole('navigation', { name: 'Screens' }).getByRole('link').all()) {
      if (/^Working/.test(await link.innerText({ timeout: 500 }).catch(() => 'Working'))) continue;
      await link.click();
      expect(await page.locator('img[src=x]').count()).toBe(0);
    }
    await page.goto('about:blank');
    await page.setContent(report);
    expect([await page.title(), await page.locator('h1').innerText()]).toEqual([name, name]);
    await expectText(page.locator('body'), /11\s% more profit[^]*Servers\s+6/);
    expect(await page.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth > 1000))).toEqual(
      [true, true],
    );
  });
});
