import axe from 'axe-core';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../support';
import { browserPath, launchBrowser, startHost } from './app';

const NO_BROWSER = 'No Chromium was found on PATH or in HOLDBACK_BROWSER';
let browser;

/** Tests that drive the real app in Chromium. Without a browser they are skipped in words, or fail under CI. */
export function describeInBrowser(name, tests) {
  if (!browserPath && process.env.CI) return it(name, () => expect.fail(NO_BROWSER));
  if (!browserPath) process.stderr.write(`${NO_BROWSER}, so the end-to-end tests of ${name} were skipped.\n`);
  return describe.skipIf(!browserPath)(name, () => {
    beforeAll(async () => void (browser = await launchBrowser()));
    afterAll(() => browser.close());
    tests();
  });
}

/** The app on a new library. The test fails on any error in the page, and on any request to another origin. */
export async function openApp({ region, ...options } = {}) {
  const library = join(scratchFolder(), 'library.sqlite');
  const context = await browser.newContext({ viewport: { width: 1100, height: 620 }, locale: 'en-US', ...options });
  const page = await context.newPage();
  const faults = [];
  let host = await startHost(library, region);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'request',
    (request) => /^(http:\/\/127\.0\.0\.1:|blob:|data:)/.test(request.url()) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    await host.stop();
    expect(faults).toEqual([]);
  });
  await page.goto(host.url);
  async function restart() {
    await page.goto('about:blank');
    await host.stop();
    host = await startHost(library, region);
    await page.goto(host.url);
  }
  return { page, main: page.getByRole('main'), restart };
}

export const expectText = (locator, pattern) =>
  expect.poll(() => locator.innerText(), { timeout: 60_000 }).toMatch(pattern);

const exactly = (name) => ({ name, exact: typeof name === 'string' });
export const press = (scope, name) => scope.getByRole('button', exactly(name)).click();
export const follow = (page, name) => page.getByRole('link', exactly(name)).first().click();
export const type = (scope, name, text) => scope.getByRole('textbox', exactly(name)).fill(text);

export async function count(page, name, value) {
  await page.getByRole('spinbutton', exactly(name)).fill(String(value));
  await page.keyboard.press('Tab');
}

export async function choose(page, name, option) {
  await page.getByRole('combobox', exactly(name)).click({ force: true });
  await page.getByRole('option', exactly(option)).click();
}

export async function withOptions(page, change) {
  await press(page, 'Options');
  await change();
  await press(page, 'Done');
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
}

export async function fromMenu(page, menu, item) {
  await press(page, menu);
  await page.getByRole('menuitem', { name: item }).click();
}

export async function download(page, action) {
  const [file] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

export async function giveFile(page, action, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

export async function openScenario(scenario) {
  const app = await openApp();
  const pick = () => fromMenu(app.page, 'Import and export', 'Import scenarios');
  await giveFile(app.page, pick, 'plan.json', JSON.stringify(scenario));
  await follow(app.page, scenario.name);
  return app;
}

/** No serious finding by axe in either theme, and nothing that reaches past the side of the window. */
export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  // Colours that are fading would be measured halfway.
  await page.addStyleTag({
    content: '*, *::before, *::after { transition: none !important; animation: none !important }',
  });
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await page.waitForFunction(
      (isDark) => document.documentElement.classList.contains('dark') === isDark,
      colorScheme === 'dark',
    );
    const { violations } = await page.evaluate(() => window.axe.run());
    const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
    expect(
      serious.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${colorScheme} ${id}: ${node.html} ${node.failureSummary}`),
      ),
    ).toEqual([]);
  }
  expect(await page.getByRole('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
}
