import { InputError, refuse } from '../../src-shared/errors';
import { checkScenario } from '../../src-shared/scenario/check';
import { SCENARIO_FORMAT, type CheckedScenario } from '../../src-shared/scenario/scenario';
import { quote } from '../../src-shared/words/format';
import { decodeText } from './decode';
import { parseJson } from './json';

function libraryEntries(document: unknown): unknown[] | null {
  if (typeof document !== 'object' || !document || !('scenarios' in document) || !Array.isArray(document.scenarios))
    return null;
  if ('format' in document && document.format !== SCENARIO_FORMAT) {
    refuse('format', `is ${quote(document.format)}. This library file needs a newer Holdback.`);
  }
  return document.scenarios;
}

export function parseScenarioFile(bytes: Uint8Array): CheckedScenario {
  const document = parseJson(decodeText(bytes).text);
  if (libraryEntries(document))
    refuse('', 'This file holds a whole library. Export one scenario from the app, and name that file.');
  return checkScenario(document);
}

/** One scenario, or all those of an exported library. One invalid scenario refuses the file, and is named. */
export function parseLibraryFile(bytes: Uint8Array): CheckedScenario[] {
  const document = parseJson(decodeText(bytes).text);
  const entries = libraryEntries(document);
  if (!entries) return [checkScenario(document)];
  return entries.map((entry, index) => {
    try {
      return checkScenario(entry);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.problems.map(({ path, message }) => ({ path: `scenarios[${index}]${path && '.'}${path}`, message })),
      );
    }
  });
}
