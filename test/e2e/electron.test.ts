import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, chromium } from 'playwright-core';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ROOT, scratchFolder } from '../support';

// Not require('electron'), which would start a download.
const pointer = join(ROOT, 'node_modules/electron/path.txt');
const binary = existsSync(pointer) && join(ROOT, 'node_modules/electron/dist', readFileSync(pointer, 'utf8'));
const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;

async function expectHeatmap(page) {
  await page.getByRole('button', { name: /Heatmap of .*experiment 1/ }).click();
  await page.getByRole('button', { name: 'Compute heatmap' }).click();
  await page.getByRole('img', { name: /of 435 policies/ }).waitFor();
  expect(await page.evaluate(() => [typeof window.holdback.call, typeof window.require])).toEqual([
    'function',
    'undefined',
  ]);
}

it('computes a heatmap in real Electron', async ({ skip }) => {
  if ((!binary || !hasDisplay) && !process.env.HOLDBACK_REQUIRE_ELECTRON) {
    process.stderr.write("The smoke test in real Electron was skipped: it needs Electron's binary and a display.\n");
    skip();
  }
  const folder = scratchFolder();
  const env = { ...process.env, HOLDBACK_LIBRARY: join(folder, 'library.sqlite') };
  const app = await _electron.launch({ executablePath: binary, args: [ROOT, `--user-data-dir=${folder}`], env });
  onTestFinished(() => app.close());
  await expectHeatmap(await app.firstWindow());
});

// Playwright's launcher needs the inspector, which the packaged app's fuses turn off. Chromium's own debugging port remains.
it.runIf(process.env.HOLDBACK_APP)('computes a heatmap in the packaged app', async () => {
  const folder = scratchFolder();
  const app = spawn(process.env.HOLDBACK_APP, ['--remote-debugging-port=0', `--user-data-dir=${folder}`], {
    env: { ...process.env, HOLDBACK_LIBRARY: join(folder, 'library.sqlite') },
    stdio: 'inherit',
  });
  const exited = once(app, 'exit');
  onTestFinished(() => (app.kill(), exited));
  const port = await vi.waitUntil(() => {
    const file = join(folder, 'DevToolsActivePort');
    return existsSync(file) && parseInt(readFileSync(file, 'utf8'));
  }, 60_000);
  const [context] = (await chromium.connectOverCDP(`http://127.0.0.1:${port}`)).contexts();
  await expectHeatmap(context.pages()[0] ?? (await context.waitForEvent('page')));
});
