import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, scratchFolder } from '../support';

// Not require('electron'), which would start a download.
const pointer = join(ROOT, 'node_modules/electron/path.txt');
const binary = existsSync(pointer) && join(ROOT, 'node_modules/electron/dist', readFileSync(pointer, 'utf8'));
const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;

it('computes a heatmap in real Electron', async ({ skip }) => {
  if ((!binary || !hasDisplay) && !process.env.HOLDBACK_REQUIRE_ELECTRON) {
    process.stderr.write("The smoke test in real Electron was skipped: it needs Electron's binary and a display.\n");
    skip();
  }
  const folder = scratchFolder();
  const env = { ...process.env, HOLDBACK_LIBRARY: join(folder, 'library.sqlite') };
  const app = await _electron.launch({ executablePath: binary, args: [ROOT, `--user-data-dir=${folder}`], env });
  onTestFinished(() => app.close());
  const page = await app.firstWindow();
  await page.getByRole('button', { name: /Heatmap of .*experiment 1/ }).click();
  await page.getByRole('button', { name: 'Compute heatmap' }).click();
  await page.getByRole('img', { name: /of 435 policies/ }).waitFor();
  expect(await page.evaluate(() => [typeof window.holdback.call, typeof window.require])).toEqual([
    'function',
    'undefined',
  ]);
});
