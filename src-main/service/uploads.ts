import { refuse } from '../../src-shared/errors';
import { formatBytes } from '../../src-shared/words/format';

interface Upload {
  /** Shared, so that workers read it without a copy. */
  bytes: Uint8Array;
  received: number;
}

const KEPT_UPLOADS = 3;

/** Files that the user chose, sent in pieces. No request ever names a path on disk. */
export class Uploads {
  private readonly uploads = new Map<number, Upload>();
  private lastId = 0;

  begin(size: number): number {
    this.uploads.delete(this.lastId + 1 - KEPT_UPLOADS);
    this.uploads.set(++this.lastId, { bytes: new Uint8Array(new SharedArrayBuffer(size)), received: 0 });
    return this.lastId;
  }

  append(id: number, base64: string): void {
    const upload = this.find(id);
    const piece = Buffer.from(base64, 'base64');
    if (upload.received + piece.length > upload.bytes.length)
      refuse('', 'The file changed while it was read. Choose it again.');
    upload.bytes.set(piece, upload.received);
    upload.received += piece.length;
  }

  bytes(id: number, limit: number): Uint8Array {
    const { bytes, received } = this.find(id);
    if (bytes.length > limit) refuse('', `The file is larger than the limit of ${formatBytes(limit)}.`);
    return received === bytes.length ? bytes : refuse('', 'The file was not read to its end. Choose it again.');
  }

  private find(id: number): Upload {
    return this.uploads.get(id) ?? refuse('', 'The file is no longer open. Choose it again.');
  }
}
