import { closeSync, copyFileSync, fsyncSync, mkdtempSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, refuse } from '../../src-shared/errors';
import { LIMITS } from '../../src-shared/limits';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { formatBytes } from '../../src-shared/words/format';
import { checkIntact, copyName, openDatabase, type Connection } from './database';
import { codeOf, explain } from './failures';
import { LogStore } from './logs';
import { ResultStore } from './results';
import { ScenarioStore } from './scenarios';
import { SettingStore } from './settings';
import { UnfinishedStore } from './unfinished';

/** The planner's scenarios and results, in one SQLite file. */
export class Library {
  private connection: Connection;

  /** A new library starts with `examples`. */
  constructor(
    private readonly file: string,
    private readonly examples: () => Scenario[],
  ) {
    this.connection = this.open();
  }

  get scenarios(): ScenarioStore {
    return new ScenarioStore(this.connection);
  }

  get results(): ResultStore {
    return new ResultStore(this.connection);
  }

  get logs(): LogStore {
    return new LogStore(this.connection);
  }

  get settings(): SettingStore {
    return new SettingStore(this.connection);
  }

  get unfinished(): UnfinishedStore {
    return new UnfinishedStore(this.connection);
  }

  /** Runs `work`, and puts a failure of the disk or the database into words. Once damage has shown, nothing more is written. */
  async guarded<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (codeOf(error).startsWith('SQLITE_CORRUPT')) this.connection.pragma('query_only = ON');
      throw explain(error, this.file);
    }
  }

  /** A whole library file, results and trash included. */
  backup(): Buffer {
    const { size } = statSync(this.file);
    if (size > LIMITS.backupBytes) {
      const sizes = `${formatBytes(size)}, and Back up takes at most ${formatBytes(LIMITS.backupBytes)}`;
      refuse('', `The library ${this.file} has ${sizes}. Close Holdback and copy that file: the copy is a backup.`);
    }
    return this.connection.serialize();
  }

  /**
   * Replaces the library by the backup that `putAt` leaves at the given path, once that has proved sound. Returns the file in
   * which the replaced one is kept.
   */
  restore(putAt: (path: string) => void): string {
    const folder = mkdtempSync(`${this.file}.restoring-`);
    const incoming = join(folder, 'backup');
    try {
      putAt(incoming);
      flush(incoming);
      checkBackup(incoming);
      const kept = copyName(this.file, 'replaced');
      // Before the copy, since closing any other handle on the file would drop SQLite's lock unnoticed.
      this.connection.close();
      try {
        copyFileSync(this.file, kept);
        flush(kept);
        renameSync(incoming, this.file);
      } finally {
        this.connection = this.open();
      }
      return kept;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  close(): void {
    this.connection.close();
  }

  private open(): Connection {
    return openDatabase(this.file, (connection) => new ScenarioStore(connection).create(this.examples()));
  }
}

function flush(file: string): void {
  const handle = openSync(file, 'r+');
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

function checkBackup(file: string): void {
  let connection: Connection | undefined;
  try {
    connection = openDatabase(file, () => refuse('', 'It is empty.'));
    checkIntact(connection, 'integrity_check');
  } catch (error) {
    const isNewer = error instanceof InputError && error.message.includes('newer Holdback');
    const fault = isNewer
      ? 'was made by a newer Holdback. Update Holdback to restore it'
      : 'is damaged, or is not a backup of a Holdback library';
    refuse('', `That file ${fault}. Your library is unchanged.`);
  } finally {
    connection?.close();
  }
}
