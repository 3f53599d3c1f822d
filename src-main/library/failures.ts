import { InputError } from '../../src-shared/errors';

const DAMAGED =
  'is damaged, or is not a Holdback library. It was left as it is. Put a backup in its place, or move it away to start a new library.';
const READ_ONLY =
  'cannot be written to, so nothing was changed. Make the file and its folder writable, or choose another place.';
const FULL =
  'is on a full disk, so the last change was not saved. All earlier ones are safe. Free some space, then try again.';

/** By the start of SQLite's or the system's error code. */
const EXPLANATIONS: [RegExp, string][] = [
  [/^SQLITE_(BUSY|LOCKED)/, 'is open in another Holdback. Close that one first, or choose another library.'],
  [/^SQLITE_(NOTADB|CORRUPT)/, DAMAGED],
  [/^(SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EPERM|EROFS|ENOTDIR|EEXIST)/, READ_ONLY],
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, FULL],
  [
    /^SQLITE_IOERR/,
    'could not be read or written, so the last change was not saved. Check that its disk is connected and has room.',
  ],
];

export const codeOf = (error: unknown): string => (error instanceof Error && 'code' in error ? String(error.code) : '');

/** A failure of the disk or the database in the planner's words. Any other error comes back as it is. */
export function explain(error: unknown, file: string): unknown {
  const [, words] = EXPLANATIONS.find(([pattern]) => pattern.test(codeOf(error))) ?? [];
  return words ? new InputError([{ path: '', message: `The library ${file} ${words}` }]) : error;
}
