import type { ResultOf } from '../../src-shared/contract/api';
import { refuse } from '../../src-shared/errors';
import type { Library } from '../library/library';

const PIECE_BYTES = 3_000_000;

/** Hands out a backup in pieces, all of one snapshot, which is taken when the first is asked for. */
export class Backups {
  private snapshot: Buffer | undefined;

  piece(library: Library, offset: number): ResultOf<'library.backup'> {
    if (offset === 0) this.snapshot = Buffer.from(library.backup());
    const snapshot = this.snapshot ?? refuse('', 'The backup was interrupted. Start it again.');
    const next = offset + PIECE_BYTES < snapshot.length ? offset + PIECE_BYTES : null;
    if (next === null) this.snapshot = undefined;
    return { base64: snapshot.toString('base64', offset, offset + PIECE_BYTES), next };
  }
}
