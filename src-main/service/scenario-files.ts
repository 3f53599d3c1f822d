import { checkScenario } from '../../src-shared/scenario/check';
import type { CheckedScenario } from '../../src-shared/scenario/scenario';
import { decodeText } from '../importing/decode';
import { parseJson } from '../importing/json';

export function parseScenarioFile(bytes: Uint8Array): CheckedScenario {
  return checkScenario(parseJson(decodeText(bytes).text));
}
