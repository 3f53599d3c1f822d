import Database from 'better-sqlite3';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { refuse } from '../../src-shared/errors';
import { MIGRATIONS } from './migrations';

export type Connection = Database.Database;

/** "Hold" in ASCII. It marks a file as our library. */
const APPLICATION_ID = 0x486f6c64;

function versionOf(connection: Connection, file: string, latest: number): number {
  const version = connection.pragma('user_version', { simple: true }) as number;
  const isEmpty = !connection.prepare('SELECT 1 FROM sqlite_schema').get();
  if (!isEmpty && connection.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    refuse(file, "is another program's database, and was left as it is. Choose a different file for the library.");
  }
  if (version > latest) {
    refuse(
      file,
      `was saved by a newer Holdback (library version ${version}; this one reads up to ${latest}), and was left as it is. Update Holdback.`,
    );
  }
  return version;
}

/** Opens or creates the library, and brings it up to date in one transaction. `onCreate` fills a new one in the same. */
export function openDatabase(
  file: string,
  onCreate: (connection: Connection) => void,
  migrations = MIGRATIONS,
): Connection {
  mkdirSync(dirname(file), { recursive: true });
  const connection = new Database(file);
  try {
    const version = versionOf(connection, file, migrations.length);
    connection.pragma('foreign_keys = ON');
    connection.pragma('synchronous = FULL');
    if (version < migrations.length) {
      connection.transaction(() => {
        for (const migration of migrations.slice(version)) connection.exec(migration);
        connection.pragma(`application_id = ${APPLICATION_ID}`);
        connection.pragma(`user_version = ${migrations.length}`);
        if (version === 0) onCreate(connection);
      })();
    }
    return connection;
  } catch (error) {
    connection.close();
    throw error;
  }
}
