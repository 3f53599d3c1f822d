import { homedir } from 'node:os';
import { join } from 'node:path';

// Each host is bundled into a folder of its own under dist.
export const WORKER_SCRIPT = join(__dirname, '../worker/worker.cjs');
export const RENDERER_FOLDER = join(__dirname, '../renderer');

/** Where Electron's `appData` is, so that the desktop app and the browser host open the same library. */
function dataFolder(): string {
  if (process.platform === 'win32') return process.env.APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

export function defaultLibraryFile(): string {
  return process.env.HOLDBACK_LIBRARY || join(dataFolder(), 'Holdback', 'library.sqlite');
}
