import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { clientOf } from '../service/support';
import { paperGrid, ROOT, scratchFile, scratchFolder } from '../support';
import { launchOnStandIn } from './electron-stand-in';

async function launch(library = join(scratchFolder(), 'library.sqlite')) {
  vi.stubEnv('HOLDBACK_LIBRARY', library);
  const electron = await launchOnStandIn(join(ROOT, 'dist/electron/main.cjs'));
  onTestFinished(() => electron.app.quit());
  return { ...electron, window: electron.windows[0], library };
}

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
    menu
      .flatMap(({ submenu = [] }) => submenu)
      .find(({ accelerator }) => accelerator === 'CmdOrCtrl+N')
      .click();
    expect(commands).toEqual(['new']);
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
