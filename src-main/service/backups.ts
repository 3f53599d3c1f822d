import type { ResultOf } from '../../src-shared/contract/api';
import { refuse } from '../../src-shared/errors';
import { LIMITS } from '../../src-shared/limits';
import type { Library } from '../library/library';

/** Hands out a backup in pieces, all of one snapshot, which is taken when the first is asked for. */
export class Backups {
  private snapshot: Buffer | undefined;

  piece(library: Library, offset: number): ResultOf<'library.backup'> {
    if (offset === 0) this.snapshot = library.backup();
    const snapshot = this.snapshot ?? refuse('', 'The backup was interrupted. Start it again.');
    const end = offset + LIMITS.pieceBytes;
    const next = end < snapshot.length ? end : null;
    if (next === null) this.snapshot = undefined;
    return { base64: snapshot.toString('base64', offset, end), next };
  }
}
