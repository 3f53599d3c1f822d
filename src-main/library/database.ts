import Database from 'better-sqlite3';
import { existsSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { refuse } from '../../src-shared/errors';
import { codeOf, explain } from './failures';
import { MIGRATIONS } from './migrations';

export type Connection = Database.Database;

/** "Hold" in ASCII. It marks a file as our library. */
const APPLICATION_ID = 0x486f6c64;
/** Checking all of a larger file would delay every start, so there only the scenarios are checked. */
const FULLY_CHECKED_BYTES = 30e6;
/** For a Holdback that is just closing. */
const LOCK_WAIT_MS = 1500;

/** A name beside the library that no earlier copy has. */
export const copyName = (file: string, reason: string): string =>
  `${file}.${reason}-${new Date().toISOString().replace(/[:.]/g, '-')}.backup`;

function versionOf(connection: Connection, file: string, latest: number): number {
  const version = connection.pragma('user_version', { simple: true }) as number;
  const isEmpty = !connection.prepare('SELECT 1 FROM sqlite_schema').get();
  if (!isEmpty && connection.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    refuse(
      '',
      `${file} is another program's database, and was left as it is. Choose a different file for the library.`,
    );
  }
  if (version > latest) {
    const versions = `library version ${version}; this one reads up to ${latest}`;
    refuse(
      '',
      `The library ${file} was saved by a newer Holdback (${versions}), and was left as it is. Update Holdback.`,
    );
  }
  return version;
}

const damage = (): Error => new Database.SqliteError('The check failed.', 'SQLITE_CORRUPT');

/** SQLite reads the missing end of a last page as zeros, which its own checks may pass. So the length is checked too. */
export function checkIntact(connection: Connection, check: string): void {
  const answer = (pragma: string): unknown => connection.pragma(pragma, { simple: true });
  const length = Number(answer('page_count')) * Number(answer('page_size'));
  if (statSync(connection.name).size < length || answer(check) !== 'ok') throw damage();
}

/**
 * SQLite takes a file of 0 or 1 byte for a new database. Only a first start that was interrupted may leave one, and it also
 * leaves `marker`. Any other is a library that has lost its contents.
 */
function checkNotEmptied(file: string, marker: string): void {
  if (!existsSync(file)) writeFileSync(marker, '', { flush: true });
  else if (statSync(file).size <= 1 && !existsSync(marker)) throw damage();
}

/** Tries a write and undoes it, so that a read-only place shows now, and not after an hour's work. A full disk can still be read. */
function checkWritable(connection: Connection, version: number): void {
  try {
    connection.exec(`BEGIN; PRAGMA user_version = ${version}; ROLLBACK`);
  } catch (error) {
    if (connection.inTransaction) connection.exec('ROLLBACK');
    if (codeOf(error) !== 'SQLITE_FULL') throw error;
  }
}

/**
 * Opens or creates the library, and keeps it locked against other processes. An older one is copied, then brought up to date in
 * one transaction. `onCreate` fills a new one in the same.
 */
export function openDatabase(
  file: string,
  onCreate: (connection: Connection) => void,
  migrations = MIGRATIONS,
): Connection {
  let connection: Connection | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true });
    const marker = `${file}.creating`;
    checkNotEmptied(file, marker);
    const opened = (connection = new Database(file, { timeout: LOCK_WAIT_MS }));
    // On macOS only `fullfsync` gets a write past the drive's own cache.
    opened.exec(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
      BEGIN EXCLUSIVE; ROLLBACK`);
    const version = versionOf(opened, file, migrations.length);
    if (version > 0)
      checkIntact(opened, statSync(file).size <= FULLY_CHECKED_BYTES ? 'quick_check' : 'quick_check(scenarios)');
    checkWritable(opened, version);
    if (version < migrations.length) {
      if (version > 0) opened.prepare('VACUUM INTO ?').run(copyName(file, `version-${version}`));
      opened.transaction(() => {
        for (const migration of migrations.slice(version)) opened.exec(migration);
        opened.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
        if (version === 0) onCreate(opened);
      })();
    }
    rmSync(marker, { force: true });
    return opened;
  } catch (error) {
    connection?.close();
    throw explain(error, file);
  }
}
