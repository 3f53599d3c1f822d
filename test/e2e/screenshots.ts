// Draws the manual's screenshots from the real app, and the installers' icon from the app's.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchBrowser, startHost } from './app.ts';

const ROOT = join(import.meta.dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'holdback-'));
const [host, browser] = await Promise.all([startHost(join(folder, 'library.sqlite')), launchBrowser()]);
const page = await browser.newPage({ viewport: { width: 1200, height: 760 }, locale: 'en-US' });
page.setDefaultTimeout(120_000);

const press = (name) => page.getByRole('button', { name }).first().click();
const follow = (name) => page.getByRole('link', { name, exact: true }).click();
const type = (name, text) => page.getByRole('textbox', { name }).fill(text);

async function capture(name, sign) {
  await page.getByText(sign).first().waitFor();
  await page.getByRole('progressbar').waitFor({ state: 'detached' });
  await page.mouse.move(0, 0);
  await page.waitForTimeout(600);
  await page.screenshot({ path: join(ROOT, `docs/images/${name}.png`) });
}

try {
  await page.goto(host.url);
  await press(/Heatmap of .*experiment 2/);
  await press('Compute heatmap');
  await capture('thresholds', 'Best on this map');

  await follow('Import a log');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('Choose a file')]);
  await chooser.setFiles(join(ROOT, 'examples/simulated-visits.csv'));
  await press('Use it');
  await page.locator('[aria-busy=false]').waitFor();
  await press(/^Fit/);
  await page.getByLabel('Returning users who then give up').fill('60');
  await press('Yes, estimate the real demand');
  await capture('fit', 'Estimate again');
  await press('Check against the log');
  await capture('check', 'your log needs');

  await press('Continue in the wizard');
  await type('Number of servers', '8');
  await press('Returning users');
  await type('Give up when', '60');
  await type('Mean time until they drift', '20');
  await press('Money and targets');
  const money = {
    'Revenue per first': '4',
    'Revenue per return': '30',
    'Penalty per new': '1',
    'Penalty per returning': '25',
    'Cost of one server': '28',
  };
  for (const [name, text] of Object.entries(money)) await type(name, text);
  await press('Save and get');
  await capture('overview', 'Plan with');
  await follow('Capacity');
  await type('Most new users', '15');
  await press('Find the number');
  await capture('capacity', 'You need');

  await follow('Library');
  await follow('Support line, week');
  await follow('Week');
  await capture('week', "within the simulation's noise");

  await page.setViewportSize({ width: 1024, height: 1024 });
  await page.goto('about:blank');
  await page.setContent(`<body style="margin: 72px">${readFileSync(join(ROOT, 'src-renderer/app/icon.svg'), 'utf8')}`);
  await page.screenshot({ path: join(ROOT, 'build/icon.png'), omitBackground: true });
} finally {
  await Promise.all([browser.close(), host.stop()]);
  rmSync(folder, { recursive: true });
}
