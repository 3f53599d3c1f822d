import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';

const CLI = join(import.meta.dirname, '../../dist/cli/holdback.cjs');
const BROWSER_NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
  'msedge.exe',
];

export const browserPath =
  process.env.HOLDBACK_BROWSER ||
  BROWSER_NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))).find(
    existsSync,
  );

export function launchBrowser() {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath: browserPath, args });
}

/** Starts the built `holdback ui` on this library. Linux takes `region` for the system's. */
export async function startHost(library, region = 'C') {
  const host = spawn(process.execPath, [CLI, 'ui', '--library', library, '--json'], {
    env: { ...process.env, LC_ALL: region },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(host, 'exit');
  const [line] = await Promise.race([once(createInterface(host.stdout), 'line'), exited]);
  if (typeof line !== 'string') throw new Error(`holdback ui exited with status ${line}`);
  return { url: JSON.parse(line).url, stop: (signal = 'SIGTERM') => (host.kill(signal), exited) };
}
