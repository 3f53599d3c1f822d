/** Migration n takes a library from version n − 1 to n. A released one is never edited: add the next. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE scenarios (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     document TEXT NOT NULL,
     inputs_hash TEXT NOT NULL,
     updated_at TEXT NOT NULL,
     trashed_at TEXT
   ) STRICT;

   CREATE TABLE results (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     scenario_id INTEGER NOT NULL REFERENCES scenarios (id) ON DELETE CASCADE,
     kind TEXT NOT NULL,
     inputs_hash TEXT NOT NULL,
     solver_version INTEGER NOT NULL,
     time_unit TEXT NOT NULL,
     finished_at TEXT NOT NULL,
     request TEXT NOT NULL,
     headline TEXT,
     result TEXT NOT NULL
   ) STRICT;
   CREATE INDEX results_by_scenario ON results (scenario_id, kind);

   CREATE TABLE unfinished (
     scenario_id INTEGER NOT NULL REFERENCES scenarios (id) ON DELETE CASCADE,
     kind TEXT NOT NULL,
     position INTEGER NOT NULL,
     inputs_hash TEXT NOT NULL,
     solver_version INTEGER NOT NULL,
     request TEXT NOT NULL,
     method TEXT NOT NULL,
     point TEXT NOT NULL,
     PRIMARY KEY (scenario_id, kind, position)
   ) STRICT;

   CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;`,

  `ALTER TABLE results ADD method TEXT;`,

  `CREATE TABLE logs (
     key TEXT PRIMARY KEY,
     open_seconds REAL NOT NULL,
     drawn INTEGER NOT NULL,
     ceiling INTEGER,
     times BLOB NOT NULL,
     offsets BLOB NOT NULL,
     durations BLOB NOT NULL,
     is_return BLOB NOT NULL
   ) STRICT;`,
];
