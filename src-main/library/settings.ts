import type { Connection } from './database';

/** Small JSON values by name: the theme, the window's size, unfinished scenarios. */
export class SettingStore {
  constructor(private readonly connection: Connection) {}

  all(): Record<string, unknown> {
    const rows = this.connection.prepare<[], { name: string; value: string }>('SELECT name, value FROM settings').all();
    return Object.fromEntries(rows.map(({ name, value }) => [name, JSON.parse(value)]));
  }

  /** Null removes the setting. */
  set(name: string, value: unknown): void {
    if (value === null || value === undefined) this.connection.prepare('DELETE FROM settings WHERE name = ?').run(name);
    else this.connection.prepare('REPLACE INTO settings (name, value) VALUES (?, ?)').run(name, JSON.stringify(value));
  }
}
