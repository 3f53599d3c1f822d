// better-sqlite3 ships its binaries, and says `gypfile: false`. npm drops that whenever it writes the lockfile, and an install
// from the lockfile then runs node-gyp, which needs Python and a compiler. This puts it back.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

interface Lockfile {
  packages: Record<string, { gypfile?: boolean } | undefined>;
}

const FILE = 'package-lock.json';

if (existsSync(FILE)) {
  const lockfile = JSON.parse(readFileSync(FILE, 'utf8')) as Lockfile;
  const sqlite = lockfile.packages['node_modules/better-sqlite3'];
  if (sqlite && sqlite.gypfile !== false) {
    sqlite.gypfile = false;
    writeFileSync(FILE, `${JSON.stringify(lockfile, null, 2)}\n`);
  }
}
