import { extractAll, listPackage } from '@electron/asar';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { launchOnStandIn } from '../hosts/electron-stand-in';
import { clientOf } from '../service/support';
import { paperGrid, readJson, ROOT, scratchFolder } from '../support';

/** In Electron's binary this marker is followed by a version, a count, and one "0" or "1" for each fuse. */
const FUSE_MARKER = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX';

it.skipIf(process.platform !== 'linux')(
  'packs an app whose bundles run a sweep in a real worker and real SQLite',
  { timeout: 300_000 },
  async () => {
    const folder = scratchFolder();
    const standIn = join(folder, 'electron');
    mkdirSync(join(standIn, 'resources'), { recursive: true });
    writeFileSync(join(standIn, 'electron'), `${FUSE_MARKER}\x01\x08${'10110001'}`, { mode: 0o755 });
    writeFileSync(join(standIn, 'version'), readJson('node_modules/electron/package.json').version);
    const builder = join(ROOT, 'node_modules/electron-builder/cli.js');
    execFileSync(
      process.execPath,
      [builder, '--linux', '--x64', '--dir', `-c.electronDist=${standIn}`, `-c.directories.output=${folder}`],
      { cwd: ROOT },
    );

    // Off: running as Node, NODE_OPTIONS, --inspect and extra rights for file://. On: checking the asar, and loading only it.
    expect(readFileSync(join(folder, 'linux-unpacked/holdback'), 'latin1').slice(-8)).toBe('00001100');
    const asar = join(folder, 'linux-unpacked/resources/app.asar');
    expect(
      listPackage(asar).filter(
        (path) =>
          !/^\/(dist|node_modules|LICENSE|package\.json)($|\/(electron|renderer|worker|better-sqlite3)\b)/.test(path),
      ),
    ).toEqual([]);
    const app = join(folder, 'app');
    extractAll(asar, app);

    vi.stubEnv('HOLDBACK_LIBRARY', join(folder, 'library.sqlite'));
    const electron = await launchOnStandIn(join(app, JSON.parse(readFileSync(join(app, 'package.json'), 'utf8')).main));
    onTestFinished(() => electron.app.quit());
    expect(electron.errors).toEqual([]);
    const [window] = electron.windows;
    const [, script] = /src="\.\/([^"]+)"/.exec(await electron.fetch(window.url).text());
    expect(electron.fetch(window.url + script).headers.get('content-type')).toMatch(/javascript/);
    expect(
      (await clientOf(window.exposed.holdback).analyse(1, 'sweep', { grid: paperGrid() })).best.thresholds,
    ).toEqual([8, 14]);
  },
);
