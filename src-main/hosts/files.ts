import { closeSync, fstatSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { refuse } from '../../src-shared/errors';
import { formatBytes } from '../../src-shared/words/format';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'part of the path is not a folder. Check the path.',
  EISDIR: 'it is a folder. Name a file.',
  EACCES: 'permission was denied. Check its permissions, or choose another place.',
  EPERM: 'permission was denied. Check its permissions, or choose another place.',
  EROFS: 'the disk is read-only. Choose another place.',
  EBUSY: 'another program has it open. Close it there.',
  ENOSPC: 'the disk is full. Free some space, or choose another place.',
};

function touching<T>(path: string, verb: 'read' | 'written', action: () => T): T {
  try {
    return action();
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    if (cause) refuse(path, `cannot be ${verb}: ${cause}`);
    throw error;
  }
}

function reading<T>(path: string, read: (file: number) => T): T {
  return touching(path, 'read', () => {
    const file = openSync(path, 'r');
    try {
      return read(file);
    } finally {
      closeSync(file);
    }
  });
}

/** Refuses a file past `limit` before reading it. A pipe has no size beforehand, so it is counted as it comes. */
export function readInput(path: string, limit: number): Buffer {
  return reading(path, (file) => {
    const { size } = fstatSync(file);
    const pieces: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= limit;) {
      const piece = Buffer.allocUnsafe(Math.max(size - total, 65_536));
      const length = readSync(file, piece);
      if (length === 0) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
      pieces.push(piece.subarray(0, length));
      total += length;
    }
    return refuse(
      path,
      `is larger than the limit of ${formatBytes(limit)}. Check that it is the right file, or split it.`,
    );
  });
}

export const sizeOf = (path: string): number => touching(path, 'read', () => statSync(path).size);

/** Up to `length` bytes from `offset` on. */
export function readPiece(path: string, offset: number, length: number): Buffer {
  return reading(path, (file) => {
    const piece = Buffer.alloc(length);
    return piece.subarray(0, readSync(file, piece, 0, length, offset));
  });
}

/** Called before long work, so that a slip in the path does not waste it or destroy the input. */
export function checkOutput(path: string, input: string): void {
  if (resolve(path) === resolve(input)) refuse(path, 'is the input file. Choose another name for the output.');
  touching(path, 'written', () => statSync(dirname(resolve(path))));
}

export function writeOutput(path: string, content: string | Uint8Array): void {
  touching(path, 'written', () => writeFileSync(path, content));
}
