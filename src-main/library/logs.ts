import { createHash } from 'node:crypto';
import type { LoggedVisits } from '../../src-shared/logs/logged-visits';
import type { Connection } from './database';

interface Row {
  open_seconds: number;
  drawn: number;
  ceiling: number | null;
  times: Buffer;
  offsets: Buffer;
  durations: Buffer;
  is_return: Buffer;
}

/** Every machine that Electron runs on is little-endian, so the bytes of an array serve as they are. */
const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);
const aligned = (bytes: Buffer): ArrayBuffer => new Uint8Array(bytes).buffer;

/** The visits of fitted logs, under the hash that `source.log` names. So an edit or a copy of a scenario keeps its log. */
export class LogStore {
  constructor(private readonly connection: Connection) {}

  put({ times, offsets, durations, isReturn, openSeconds, drawn, ceiling }: LoggedVisits): string {
    const columns = [times, offsets, durations, isReturn].map(bytesOf);
    const hash = createHash('sha256').update(JSON.stringify([openSeconds, drawn, ceiling]));
    const key = columns.reduce((each, column) => each.update(column), hash).digest('hex');
    this.connection.transaction(() => {
      this.prune(key);
      this.connection
        .prepare('INSERT OR IGNORE INTO logs VALUES (?, ?, ?, ?, ?, ?, ?, ?)')
        .run(key, openSeconds, drawn, ceiling, ...columns);
    })();
    return key;
  }

  get(key: string | undefined): LoggedVisits | undefined {
    const row = this.connection.prepare<[string], Row>('SELECT * FROM logs WHERE key = ?').get(key ?? '');
    return (
      row && {
        times: new Float64Array(aligned(row.times)),
        offsets: new Int32Array(aligned(row.offsets)),
        durations: new Float64Array(aligned(row.durations)),
        isReturn: new Uint8Array(row.is_return),
        openSeconds: row.open_seconds,
        drawn: row.drawn,
        ceiling: row.ceiling,
      }
    );
  }

  /** Deletes those that no scenario names, finished or not, except `kept`. */
  prune(kept = ''): void {
    this.connection
      .prepare(
        `DELETE FROM logs WHERE key != ?
           AND key NOT IN (SELECT coalesce(document ->> '$.source.log', '') FROM scenarios)
           AND NOT EXISTS (SELECT 1 FROM settings WHERE instr(value, logs.key))`,
      )
      .run(kept);
  }
}
