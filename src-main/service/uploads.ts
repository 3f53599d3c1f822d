import { appendFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { refuse } from '../../src-shared/errors';
import { LIMITS } from '../../src-shared/limits';
import { formatBytes } from '../../src-shared/words/format';

interface Upload {
  /** Shared, so that workers read it without a copy. Null for an upload that goes to the disk. */
  bytes: Uint8Array | null;
  size: number;
  received: number;
}

const KEPT_UPLOADS = 3;

function checkSize(size: number, limit: number): void {
  if (size > limit)
    refuse('', `The file has ${formatBytes(size)}, and the limit is ${formatBytes(limit)}. Choose a smaller one.`);
}

/** Files that the user chose, sent in pieces. No request ever names a path on disk. */
export class Uploads {
  private readonly uploads = new Map<number, Upload>();
  private lastId = 0;

  /** A backup may be of any size, so it is collected in `spoolFile`, one at a time. */
  constructor(private readonly spoolFile: string) {
    this.dropBackup();
  }

  begin(size: number, isBackup = false): number {
    if (isBackup) {
      this.dropBackup();
      writeFileSync(this.spoolFile, '');
    } else checkSize(size, LIMITS.uploadBytes);
    this.uploads.delete(this.lastId + 1 - KEPT_UPLOADS);
    const bytes = isBackup ? null : new Uint8Array(new SharedArrayBuffer(size));
    this.uploads.set(++this.lastId, { bytes, size, received: 0 });
    return this.lastId;
  }

  append(id: number, base64: string): void {
    const upload = this.find(id);
    const piece = Buffer.from(base64, 'base64');
    try {
      if (upload.received + piece.length > upload.size)
        refuse('', 'The file changed while it was read. Choose it again.');
      if (upload.bytes) upload.bytes.set(piece, upload.received);
      else appendFileSync(this.spoolFile, piece);
    } catch (error) {
      // A backup that has filled the disk must give the room back.
      if (!upload.bytes) this.dropBackup();
      throw error;
    }
    upload.received += piece.length;
  }

  bytes(id: number, limit: number): Uint8Array {
    checkSize(this.find(id).size, limit);
    return this.whole(id).bytes ?? refuse('', 'The file was sent as a backup. Choose it again.');
  }

  /** Ends the upload, and leaves it at `path`, which must be on the disk of the spool file. */
  moveTo(id: number, path: string): void {
    const { bytes } = this.whole(id);
    if (bytes) writeFileSync(path, bytes);
    else renameSync(this.spoolFile, path);
    this.uploads.delete(id);
  }

  dropBackup(): void {
    for (const [id, { bytes }] of this.uploads) if (!bytes) this.uploads.delete(id);
    rmSync(this.spoolFile, { force: true });
  }

  private whole(id: number): Upload {
    const upload = this.find(id);
    return upload.received === upload.size ? upload : refuse('', 'The file was not read to its end. Choose it again.');
  }

  private find(id: number): Upload {
    return this.uploads.get(id) ?? refuse('', 'The file is no longer open. Choose it again.');
  }
}
