import type { ResultOf } from '../../src-shared/contract/api';
import { canonicalJson } from '../../src-shared/scenario/inputs';
import { parseLibraryFile } from '../importing/scenario-file';
import type { Library } from '../library/library';

/** Importing a library into itself, or into a new one that has the same examples, must not double them. */
export function importScenarios(library: Library, bytes: Uint8Array): ResultOf<'scenario.import'> {
  const incoming = parseLibraryFile(bytes);
  const present = library.scenarios.list().filter(({ isTrashed }) => !isTrashed);
  const known = new Set(present.map(({ scenario }) => canonicalJson(scenario)));
  const fresh = incoming.filter(({ scenario }) => !known.has(canonicalJson(scenario)));
  library.scenarios.create(fresh.map(({ scenario }) => scenario));
  return {
    added: fresh.length,
    known: incoming.length - fresh.length,
    corrections: fresh.flatMap(({ corrections }) => corrections),
  };
}
