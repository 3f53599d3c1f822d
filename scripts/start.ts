import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');
const ELECTRON = join(ROOT, 'node_modules/electron');
/** An exit as early as this means that no window opened, as where the system forbids Electron's sandbox. */
const FAILED_LAUNCH_MS = 10_000;

function installedBinary(): string | null {
  const pointer = join(ELECTRON, 'path.txt');
  const binary = existsSync(pointer) ? join(ELECTRON, 'dist', readFileSync(pointer, 'utf8')) : '';
  return existsSync(binary) ? binary : null;
}

/** Runs the desktop app until it is closed, or returns the reason why it cannot run. */
function runDesktopApp(): string | null {
  if (process.argv.length > 2) return 'Options were given';
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display';
  if (!installedBinary()) {
    console.log('Downloading Electron, once only. If that takes more than 30 s, its progress is shown…');
    // No time limit: a slow link must finish, and Node's fetch gives up by itself on one that has stalled.
    spawnSync(process.execPath, [join(ELECTRON, 'install.js')], { stdio: 'inherit' });
  }
  const binary = installedBinary();
  if (!binary) return "Electron's binary could not be downloaded, for the reason above";
  const started = Date.now();
  const { status, signal } = spawnSync(binary, [ROOT], { stdio: 'inherit' });
  const failed = status !== 0 && signal !== 'SIGINT' && Date.now() - started < FAILED_LAUNCH_MS;
  return failed ? 'Electron could not open a window' : null;
}

const obstacle = runDesktopApp();
if (obstacle) {
  console.log(`${obstacle}, so Holdback will run in your browser instead of its own window.`);
  process.argv.splice(2, 0, 'ui');
  await import(new URL('../dist/cli/holdback.cjs', import.meta.url).href);
}
