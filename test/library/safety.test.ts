import Database from 'better-sqlite3';
import { chmodSync, copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { Random } from '../../src-shared/laws/random';
import { startHost } from '../e2e/app';
import { openService } from '../service/support';
import { changed, expectClose, experiment1, holdback, holdbackJson, paperGrid, ROOT, scratchFolder } from '../support';

function closedLibrary() {
  const { service, libraryFile } = openService();
  service.close();
  return libraryFile;
}

async function give({ call }, bytes) {
  const { uploadId } = await call('upload.begin', { size: bytes.length });
  await call('upload.append', { uploadId, base64: Buffer.from(bytes).toString('base64') });
  return { uploadId };
}

it('holds every acknowledged save after being killed at 50 random moments', { timeout: 400_000 }, async () => {
  const file = join(scratchFolder(), 'library.sqlite');
  const random = new Random(50);
  const acknowledged = [];
  for (let kill = 0; kill < 50; kill++) {
    const host = await startHost(file);
    const call = async (method, request) =>
      (await fetch(`${host.url}api/${method}`, { method: 'POST', body: JSON.stringify(request) })).json();
    const request = { grid: paperGrid(5 + (kill % 26)) };
    await call('analysis.start', { scenarioId: 1, kind: 'sweep', request });
    const saving = (async () => {
      for (let save = 0; save < 2000; save++) {
        const name = `${kill} ${save}`;
        const { value } = await call('scenario.save', {
          id: null,
          scenario: changed(experiment1(), { name, notes: 'x'.repeat((save * 97) % 9000) }),
        });
        acknowledged.push([value.id, name]);
      }
    })().catch((error) => expect(error.message).toMatch(/fetch failed|terminated/));
    // A slow machine would never finish a sweep in time, so some kills come just after one has been reported.
    const awaitsSweep = kill % 10 === 9;
    while (awaitsSweep && (await call('job.list', null)).value.length) await sleep(5);
    await sleep(awaitsSweep ? 20 * random.uniform() : 30 + 600 * random.uniform());
    await Promise.all([host.stop('SIGKILL'), saving]);
    // Every other time it is the next host that finds the file as the kill left it.
    if (kill % 2 === 0) continue;
    const database = new Database(file);
    expect(database.pragma('integrity_check', { simple: true })).toBe('ok');
    const saved = new Map(database.prepare("SELECT id, document ->> 'name' FROM scenarios").raw().all());
    expect(acknowledged.filter(([id, name]) => saved.get(id) !== name)).toEqual([]);
    const sweeps = database.prepare('SELECT request FROM results WHERE json_valid(result)').pluck().all();
    if (awaitsSweep) expect(sweeps.map((text) => JSON.parse(text).grid)).toContainEqual(request.grid);
    database.close();
  }
  expect(acknowledged.length).toBeGreaterThan(200);
});

describe('a library in trouble gets a clear message, and is not overwritten', () => {
  function expectRefused(file, message) {
    const before = readFileSync(file);
    expect(() => openService(file)).toThrow(message);
    expect(readFileSync(file).equals(before)).toBe(true);
  }

  it.each([
    ['not a database', () => Buffer.from('Dear diary. '.repeat(500))],
    ['cut short', (bytes) => bytes.subarray(0, bytes.length - 9000)],
    ['cut short by one byte', (bytes) => bytes.subarray(0, -1)],
    ['cut to one byte', (bytes) => bytes.subarray(0, 1)],
    ['cut to two bytes', (bytes) => bytes.subarray(0, 2)],
    ['cut to nothing', (bytes) => bytes.subarray(0, 0)],
    ['overwritten in the middle', (bytes) => bytes.fill(0xa5, 4096, 8192)],
  ])('when it is %s', (_, damage) => {
    const file = closedLibrary();
    writeFileSync(file, damage(readFileSync(file)));
    expectRefused(file, /is damaged.*Put a backup in its place/);
  });

  it.skipIf(process.platform === 'win32')('when its folder is read-only', () => {
    const file = closedLibrary();
    chmodSync(file, 0o666);
    chmodSync(dirname(file), 0o555);
    // Permissions do not bind root.
    const isRoot = process.geteuid() === 0;
    try {
      if (isRoot) process.seteuid(65_534);
      expectRefused(file, /cannot be written to/);
    } finally {
      if (isRoot) process.seteuid(0);
      chmodSync(dirname(file), 0o755);
    }
  });

  it('when another process has it open', async () => {
    const { libraryFile, call } = openService();
    expect(holdback('ui', '--library', libraryFile)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/is open in another Holdback/),
    });
    expect(await call('scenario.list')).toHaveLength(7);
  });

  it('when its disk is full, and it goes on once there is room', async () => {
    const { service, call, analyse } = openService();
    // With its pages capped, SQLite fails just as it does on a full disk.
    service.library.connection.pragma('max_page_count = 1');
    const large = { id: 1, scenario: changed(experiment1(), { notes: 'x'.repeat(19_000) }) };
    await expect(call('scenario.save', large)).rejects.toThrow(/full disk.*not saved/);
    await expect(analyse(1, 'sweep', { grid: paperGrid() })).rejects.toThrow(/full disk/);
    expect((await call('scenario.get', { id: 1 })).scenario).toEqual(experiment1());
    service.library.connection.pragma('max_page_count = 1000000');
    expect((await call('scenario.save', large)).scenario.notes).toHaveLength(19_000);
  });
});

describe('a backup', () => {
  it('brings scenarios and results back, and the replaced library is kept', async () => {
    const client = openService();
    const sweep = await client.analyse(1, 'sweep', { grid: paperGrid(4) });
    const backup = Buffer.from((await client.call('library.backup', { offset: 0 })).base64, 'base64');
    await client.call('scenario.save', { id: 1, scenario: changed(experiment1(), { servers: 7 }) });
    const { kept } = await client.call('library.restore', await give(client, backup));
    expect(await client.call('analysis.latest', { scenarioId: 1, kind: 'sweep' })).toMatchObject({
      isCurrent: true,
      result: sweep,
    });
    expect((await openService(kept).call('scenario.get', { id: 1 })).scenario.servers).toBe(7);
  });

  it('of over 300 MB is restored, by way of the disk', async () => {
    const file = closedLibrary();
    const database = new Database(file);
    database.exec(`CREATE TABLE ballast (x); UPDATE scenarios SET document = json_set(document, '$.name', 'Large')`);
    for (let row = 0; row < 31; row++) database.exec('INSERT INTO ballast VALUES (zeroblob(10000000))');
    database.close();
    const [source, { call, libraryFile }] = [openService(file), openService()];
    const { size } = statSync(file);
    await expect(call('upload.begin', { size })).rejects.toThrow(/310 MB, and the limit is 300 MB/);
    const { uploadId } = await call('upload.begin', { size, isBackup: true });
    for (let offset = 0; offset !== null;) {
      const { base64, next } = await source.call('library.backup', { offset });
      await call('upload.append', { uploadId, base64 });
      offset = next;
    }
    const { kept } = await call('library.restore', { uploadId });
    expect((await call('scenario.get', { id: 1 })).scenario.name).toBe('Large');
    const left = readdirSync(dirname(libraryFile)).filter((name) => !name.endsWith('-journal'));
    expect(left.sort()).toEqual(['library.sqlite', basename(kept)]);
  });

  it.each([
    ['empty', () => Buffer.alloc(0)],
    ['cut short by one byte', () => readFileSync(closedLibrary()).subarray(0, -1)],
    ['cut short within its last page', () => readFileSync(closedLibrary()).subarray(0, -300)],
    ['damaged', () => readFileSync(closedLibrary()).fill(7, 8192, 12_288)],
  ])('that is %s is refused, and changes nothing', async (_, bytes) => {
    const client = openService();
    await expect(client.call('library.restore', await give(client, bytes()))).rejects.toThrow(
      /Your library is unchanged/,
    );
    expect(await client.call('scenario.list')).toHaveLength(7);
  });
});

describe('files saved by the first release', () => {
  const FIXTURES = join(ROOT, 'test/fixtures/version-1');

  it('open whole: the library', async () => {
    const file = join(scratchFolder(), 'library.sqlite');
    copyFileSync(join(FIXTURES, 'library.sqlite'), file);
    const { call } = openService(file);
    const entries = await call('scenario.list');
    expect(entries.map(({ isTrashed }) => isTrashed)).toEqual([false, false, false, false, true, false]);
    expect(entries[5].scenario).toEqual(JSON.parse(readFileSync(join(FIXTURES, 'scenario.json'), 'utf8')));
    const latest = async (kind) => (await call('analysis.latest', { scenarioId: 1, kind })).result;
    expect([(await latest('sweep')).cells.length, (await latest('optimise')).best.thresholds]).toEqual([10, [8, 14]]);
    expect(await call('analysis.latest', { scenarioId: 1, kind: 'sweep' })).toMatchObject({
      isCurrent: true,
      method: null,
      result: { best: { method: 'exact', algorithm: 'elimination' } },
    });
    expectClose((await latest('bound')).upperBound, 4.903999, 1e-6);
    expect(await call('settings.all')).toEqual({ theme: 'dark' });
  });

  it('open whole: the scenario', () => {
    expectClose(holdbackJson('solve', join(FIXTURES, 'scenario.json')).metrics.profit, 4.897111544 - 6 * 0.25, 1e-8);
  });
});
