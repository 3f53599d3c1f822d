import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readJson, ROOT, scratchFile, scratchFolder } from '../support';

const SQLITE = 'node_modules/better-sqlite3';
const node = (args, options) => spawnSync(process.execPath, args, { encoding: 'utf8', ...options });

describe('the lockfile', () => {
  const { packages } = readJson('package-lock.json');

  it('keeps node-gyp from running, and names no registry', () => {
    expect(readJson(`${SQLITE}/package.json`).gypfile).toBe(false);
    expect(packages[SQLITE].gypfile, 'Run "npm run dependencies".').toBe(false);
    expect(Object.values(packages).filter(({ resolved }) => /:\/\//.test(resolved))).toEqual([]);
  });

  it('gives the scripts a Node that an install can do without, and that users of the package do not get', () => {
    expect(packages['node_modules/node']).toMatchObject({ dev: true, optional: true });
  });

  it('is mended after npm has rewritten it', () => {
    const file = scratchFile('package-lock.json', { packages: { [SQLITE]: { version: '13.2.0' } } });
    node([join(ROOT, 'scripts/mend-lockfile.ts')], { cwd: dirname(file) });
    expect(JSON.parse(readFileSync(file, 'utf8')).packages[SQLITE]).toEqual({ version: '13.2.0', gypfile: false });
  });
});

it.each([
  ['20.20.2', 1, /this is Node 20\.20\.2.*Install Node 24/],
  ['24.0.0', 0, /^$/],
])('tells a system Node %s whether it will do', (version, status, message) => {
  const pretend = scratchFile('old.cjs', `Object.defineProperty(process.versions, 'node', { value: '${version}' })`);
  expect(node(['--require', pretend, join(ROOT, 'scripts/check-node.js')])).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

it("shows the progress of Electron's download and why it failed, then serves the browser", () => {
  const root = scratchFolder();
  const files = {
    'package.json': '{"type": "module"}',
    'node_modules/electron/install.js': 'console.error("42 %\\nno route to host"); process.exit(1)',
    'dist/cli/holdback.cjs': 'console.log("ran", process.argv[2])',
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  cpSync(join(ROOT, 'scripts/start.ts'), join(root, 'scripts/start.ts'));
  const { stdout, stderr } = node([join(root, 'scripts/start.ts')], { env: { ...process.env, DISPLAY: 'unused' } });
  expect(stderr).toContain('42 %\nno route to host');
  expect(stdout).toMatch(/could not be downloaded[^]*ran ui/);
});
