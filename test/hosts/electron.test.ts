import { randomBytes } from 'node:crypto';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { clientOf } from '../service/support';
import { paperGrid, ROOT, scratchFile, scratchFolder } from '../support';
import { launchOnStandIn, settled } from './electron-stand-in';

async function launch(library = join(scratchFolder(), 'library.sqlite'), options = {}) {
  vi.stubEnv('HOLDBACK_LIBRARY', library);
  const electron = await launchOnStandIn(join(ROOT, 'dist/electron/main.cjs'), options);
  onTestFinished(() => electron.app.quit());
  return { ...electron, window: electron.windows[0], library };
}

const click = (menu, keys) =>
  menu
    .flatMap(({ submenu = [] }) => submenu)
    .find(({ accelerator }) => accelerator === keys)
    .click();

describe('the built Electron bundles, on a stand-in for Electron', () => {
  it('open one locked-down window on the app scheme', async () => {
    const { window, schemes, fetch, errors } = await launch();
    expect(errors).toEqual([]);
    expect(window.isShown).toBe(true);
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
    });
    expect(window.openHandler()).toEqual({ action: 'deny' });
    expect(schemes[0].privileges.standard).toBe(true);
    expect(await fetch(window.url).text()).toContain('<title>Holdback');
    expect(fetch(`${window.url}..%2f..%2fpackage.json`).status).toBe(404);
  });

  it('run a sweep through the preload, and find it after a restart', async () => {
    const first = await launch();
    const sweep = await clientOf(first.window.exposed.holdback).analyse(1, 'sweep', { grid: paperGrid() });
    expect(sweep.best.thresholds).toEqual([8, 14]);
    first.app.quit();
    const { call } = clientOf((await launch(first.library)).window.exposed.holdback);
    expect((await call('analysis.latest', { scenarioId: 1, kind: 'sweep' })).result).toEqual(sweep);
  });

  it('keep the field of an input error, and answer no other page', async () => {
    const { window } = await launch();
    const { failure } = await window.exposed.holdback.call('job.cancel', { jobId: 'x' });
    expect(failure).toMatchObject({ kind: 'input', problems: [{ path: 'jobId' }] });
    window.url = 'https://elsewhere.example/';
    await expect(window.exposed.holdback.call('job.list', null)).rejects.toThrow(/own page/);
  });

  it('pass menu commands to the page', async () => {
    const { window, menu } = await launch();
    const commands = [];
    window.exposed.holdback.onCommand((command) => commands.push(command));
    click(menu, 'CmdOrCtrl+N');
    await settled();
    expect(commands).toEqual(['new']);
  });

  it('open a window for a command that finds none, and keep the command until the page listens', async () => {
    const { windows, menu } = await launch();
    windows.pop().emit('closed');
    click(menu, 'CmdOrCtrl+N');
    await new Promise(setImmediate);
    click(menu, 'CmdOrCtrl+I');
    await settled();
    const commands = [];
    windows[0].exposed.holdback.onCommand((command) => commands.push(command));
    expect([windows.length, commands]).toEqual([1, ['new', 'import']]);
  });

  it('show a window that never paints while hidden, as on Wayland', async () => {
    expect((await launch(undefined, { paints: false })).window.isShown).toBe(true);
  });

  it.each([
    ['150 %', { width: 1280, height: 672 }, { minWidth: 1100, minHeight: 620 }],
    ['200 %', { width: 960, height: 492 }, { minWidth: 960, minHeight: 492 }],
  ])('fit a 1080p screen at %s', async (_, workAreaSize, least) => {
    expect((await launch(undefined, { workAreaSize })).window.options).toMatchObject({ ...workAreaSize, ...least });
  });

  it("give the page the region's decimal mark", async () => {
    for (const name of ['LC_ALL', 'LC_NUMERIC', 'LANG']) vi.stubEnv(name, '');
    const { window, fetch } = await launch(undefined, { locale: 'de-DE' });
    expect(await fetch(window.url).text()).toContain('<html data-decimal-mark=","');
  });

  it('ask before overwriting, and start each dialog in the last folder, even after a restart', async () => {
    const first = await launch();
    const file = { name: 'plan.json', bytes: new Uint8Array(1) };
    const [saved, opened] = [join(scratchFolder(), 'a.json'), scratchFile('b.json', '{}')];
    first.dialogPaths.push(saved, opened);
    await first.window.exposed.holdback.saveFile(file);
    await first.window.exposed.holdback.openFile({ name: 'Scenarios', extensions: ['json'], limit: 10 });
    first.app.quit();
    const second = await launch(first.library);
    await second.window.exposed.holdback.saveFile(file);
    expect([...first.dialogs, ...second.dialogs].map(({ defaultPath }) => defaultPath)).toEqual([
      join('/documents', 'plan.json'),
      dirname(saved),
      join(dirname(opened), 'plan.json'),
    ]);
    expect(first.dialogs[0].properties).toContain('showOverwriteConfirmation');
  });

  it('read a large file in pieces', async () => {
    const { window, dialogPaths } = await launch();
    const { openLargeFile, readPiece } = window.exposed.holdback;
    const bytes = randomBytes(3_000_007);
    expect((await readPiece(0)).failure.message).toMatch(/Choose it again/);
    dialogPaths.push(scratchFile('big.sqlite', bytes));
    const { value } = await openLargeFile({ name: 'Backups', extensions: ['sqlite'], limit: Infinity });
    expect(value).toEqual({ name: 'big.sqlite', size: 3_000_007 });
    const pieces = [await readPiece(0), await readPiece(3_000_000)].map(({ value }) => Buffer.from(value, 'base64'));
    expect(Buffer.concat(pieces).equals(bytes)).toBe(true);
  });

  it('save and open only the files that the user picks', async () => {
    const { window, dialogPaths } = await launch();
    const { saveFile, openFile } = window.exposed.holdback;
    const file = { name: 'plan.json', bytes: new TextEncoder().encode('{}') };
    const kind = { name: 'Scenarios', extensions: ['json'], limit: 10 };
    const path = join(scratchFolder(), 'plan.json');
    dialogPaths.push(path, path, path);
    expect([await saveFile(file), await openFile(kind)]).toEqual([
      { ok: true, value: true },
      { ok: true, value: file },
    ]);
    expect((await openFile({ ...kind, limit: 1 })).failure.message).toMatch(/larger than the limit/);
    expect([(await saveFile(file)).value, (await openFile(kind)).value]).toEqual([false, null]);
  });

  it("remember the window's size, within the screen", async () => {
    const first = await launch();
    Object.assign(first.window.options, { width: 1234, height: 3000 });
    first.window.emit('close');
    first.app.quit();
    expect((await launch(first.library)).window.options).toMatchObject({ width: 1234, height: 1040 });
  });

  it('leave a second launch to the first, whose window comes forward', async () => {
    const { app, window, permissionCheck } = await launch();
    expect((await launchOnStandIn(join(ROOT, 'dist/electron/main.cjs'), { isFirstInstance: false })).windows).toEqual(
      [],
    );
    app.emit('second-instance');
    expect([window.isFocused, permissionCheck()]).toEqual([true, false]);
  });

  it('explain a library that cannot be opened', async () => {
    const { errors, windows } = await launch(scratchFile('library.sqlite', 'These are my notes, and not a database.'));
    expect([errors, windows]).toEqual([[expect.stringMatching(/Holdback cannot start: .* is damaged/)], []]);
  });
});
