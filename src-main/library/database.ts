import Database from 'better-sqlite3';
import { mkdirSync, statSync } from 'node:fs';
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

export function checkIntact(connection: Connection, check: string): void {
  if (connection.pragma(check, { simple: true }) !== 'ok')
    throw new Database.SqliteError('The check failed.', 'SQLITE_CORRUPT');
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
    const opened = (connection = new Database(file, { timeout: LOCK_WAIT_MS }));
    opened.exec(
      'PRAGMA locking_mode = EXCLUSIVE; PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; BEGIN EXCLUSIVE; ROLLBACK',
    );
    const version = versionOf(opened, file, migrations.length);
    if (version > 0)
      checkIntact(opened, statSync(file).size <= FULLY_CHECKED_BYTES ? 'quick_check' : 'quick_check(scenarios)');
    checkWritable(opened, version);
    if (version === migrations.length) return opened;
    if (version > 0) opened.prepare('VACUUM INTO ?').run(copyName(file, `version-${version}`));
    opened.transaction(() => {
      for (const migration of migrations.slice(version)) opened.exec(migration);
      opened.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
      if (version === 0) onCreate(opened);
    })();
    return opened;
  } catch (error) {
    connection?.close();
    throw explain(error, file);
  }
}
