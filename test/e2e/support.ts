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
export async function openApp(options = {}) {
  const library = join(scratchFolder(), 'library.sqlite');
  const context = await browser.newContext({ viewport: { width: 1100, height: 700 }, locale: 'en-US', ...options });
  const page = await context.newPage();
  const faults = [];
  let host = await startHost(library);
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
    host = await startHost(library);
    await page.goto(host.url);
  }
  return { page, restart };
}

export const expectText = (locator, pattern) =>
  expect.poll(() => locator.innerText(), { timeout: 60_000 }).toMatch(pattern);
