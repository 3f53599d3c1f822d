import Database from 'better-sqlite3';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openDatabase } from '../../src-main/library/database';
import { MIGRATIONS } from '../../src-main/library/migrations';
import { scratchFolder } from '../support';

const nothing = () => undefined;

function savedLibrary(migrations = MIGRATIONS) {
  const file = join(scratchFolder(), 'new folder', 'library.sqlite');
  openDatabase(file, (connection) => connection.exec("INSERT INTO settings VALUES ('kept', '1')"), migrations).close();
  return file;
}

describe('opening a library', () => {
  it('applies only the migrations that it lacks, and keeps its contents', () => {
    const connection = openDatabase(savedLibrary(), expect.unreachable, [
      ...MIGRATIONS,
      'ALTER TABLE settings ADD extra TEXT',
    ]);
    expect(connection.prepare('SELECT name, extra FROM settings').all()).toEqual([{ name: 'kept', extra: null }]);
    expect(connection.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length + 1);
    connection.close();
  });

  it('first copies a library that it will migrate', () => {
    const file = savedLibrary();
    openDatabase(file, nothing, [...MIGRATIONS, 'DELETE FROM settings']).close();
    const [copy] = readdirSync(dirname(file)).filter((name) => name.includes(`version-${MIGRATIONS.length}`));
    const connection = openDatabase(join(dirname(file), copy), expect.unreachable);
    expect(connection.prepare('SELECT name FROM settings').pluck().all()).toEqual(['kept']);
    connection.close();
  });

  it('undoes a migration that fails halfway', () => {
    const file = savedLibrary();
    expect(() => openDatabase(file, nothing, [...MIGRATIONS, 'DELETE FROM settings; SELECT nonsense'])).toThrow();
    const connection = openDatabase(file, nothing);
    expect(connection.prepare('SELECT count(*) FROM settings').pluck().get()).toBe(1);
    connection.close();
  });

  it('starts again after a first start that was interrupted', () => {
    const file = join(scratchFolder(), 'library.sqlite');
    expect(() => openDatabase(file, () => expect.fail('power cut'))).toThrow('power cut');
    expect(readFileSync(file)).toHaveLength(0);
    let starts = 0;
    openDatabase(file, () => starts++).close();
    expect([starts, readdirSync(dirname(file))]).toEqual([1, ['library.sqlite']]);
  });

  it("has each write flushed past the drive's cache", () => {
    const connection = openDatabase(savedLibrary(), nothing);
    expect(['synchronous', 'fullfsync'].map((name) => connection.pragma(name, { simple: true }))).toEqual([2, 1]);
    connection.close();
  });

  it('refuses one from a newer version, and leaves it as it is', () => {
    const file = savedLibrary([...MIGRATIONS, 'CREATE TABLE later (x)']);
    const before = readFileSync(file);
    expect(() => openDatabase(file, nothing)).toThrow(/newer Holdback/);
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  it("refuses another program's database", () => {
    const file = join(scratchFolder(), 'other.sqlite');
    new Database(file).exec('CREATE TABLE theirs (x)').close();
    expect(() => openDatabase(file, nothing)).toThrow(/another program/);
  });
});
